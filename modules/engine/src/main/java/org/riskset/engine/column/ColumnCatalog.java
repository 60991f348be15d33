package org.riskset.engine.column;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.DataAccount;
import org.riskset.design.Span;
import org.riskset.design.eligibility.DesignPlan;
import org.riskset.engine.history.Histories;
import org.riskset.engine.history.PastValue;
import org.riskset.engine.history.RecordedRows;
import org.riskset.engine.record.RecordCounts;
import org.riskset.engine.record.StudyRecords;
import org.riskset.engine.rows.ColumnSources;
import org.riskset.engine.rows.PanelLayout;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.table.ColumnNeed;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.ReadingLog;
import org.riskset.engine.table.StudyTables;
import org.riskset.study.Data;
import org.riskset.study.DerivedColumn;
import org.riskset.study.RowFilter;
import org.riskset.study.Study;

/** Every name that a study can use for a column: those of the panel and its joined tables, and the derived ones. */
public final class ColumnCatalog {
    /**
     * Rows are stored after a chain of this many definitions. An optimizer writes each definition into the next, which
     * multiplies a query's size with every link, and a parser limits how deep a query nests.
     */
    private static final int LONGEST_CHAIN = 8;

    final Sql sql;
    final StudyRecords records;
    final ReadingLog log;
    final Study study;
    final Definitions definitions;
    final PanelFilters filters = new PanelFilters(this);

    private final StudyTables tables;
    private final CodedCategories coded;
    private final ColumnSources sources = new ColumnSources();
    private final Map<Derivation, PanelColumn> used = new LinkedHashMap<>();
    private final Map<PanelColumn, Derivation> derivations = new HashMap<>();
    private final Map<Derivation, Integer> links = new HashMap<>();
    private final Map<PanelColumn, CategoryLevels> categories = new HashMap<>();
    private @Nullable PanelLayout layout;
    private @Nullable RecordedRows recordedRows;
    private @Nullable Histories histories;
    private @Nullable UnitConditions conditions;
    private int lag;

    /** Checks the definitions against each other, and against the tables, which are open. */
    public ColumnCatalog(Sql sql, Study study, StudyTables tables, StudyRecords records, ReadingLog log) {
        this.sql = sql;
        this.study = study;
        this.tables = tables;
        this.records = records;
        this.log = log;
        coded = new CodedCategories(this, study);
        coded.checkNames();
        definitions = new Definitions(this);
        definitions.checkNames();
        definitions.checkNeeds(study);
    }

    /** The panel and its joined tables. */
    public StudyTables tables() {
        return tables;
    }

    /** The categories that are coded in numbers. */
    public CodedCategories coded() {
        return coded;
    }

    /** Where each column comes from. */
    public ColumnSources sources() {
        return sources;
    }

    /** Whether the study defines a name. */
    public boolean isDerived(String name) {
        return definitions.find(name) != null;
    }

    /** Whether a name is that of a history or a propensity, or is made from one. */
    public boolean isKnownAtBaselineOnly(String name) {
        return definitions.isKnownAtBaselineOnly(name);
    }

    /** Asks for a column. If it is missing, that is reported with the other problems, from the given place in the study. */
    public void want(String name, ColumnNeed need, String where) {
        Derivation derivation = definitions.find(name);
        if (derivation == null) {
            tables.want(name, coded.narrowed(name, need), where);
        } else {
            use(derivation);
            derivation.neededAs(need);
        }
    }

    /** Asks for a column that must have a value in every period. */
    public void wantInEveryPeriod(String name, ColumnNeed need, String where) {
        refuseBaselineOnly(name, where);
        want(name, need, where);
    }

    /** Asks for what a filter on the panel reads, and gives the column that is 1 where it holds. */
    public PanelColumn wantFilter(RowFilter filter, String key) {
        filter.alternatives()
                .forEach(conditions -> conditions
                        .keySet()
                        .forEach(pattern -> definitions
                                .fitting(pattern, null)
                                .forEach(name ->
                                        refuseBaselineOnly(name, study.origin().where(key)))));
        return filters.want(filter, key, PanelColumn.derived(sql, key, "passes"), null);
    }

    /** A column that was asked for. */
    public PanelColumn column(String name) {
        Derivation derivation = definitions.find(name);
        return derivation == null ? tables.column(name) : Objects.requireNonNull(used.get(derivation), name);
    }

    /** The columns of some names. */
    public List<PanelColumn> columns(Collection<String> names) {
        return names.stream().map(this::column).toList();
    }

    /** The derived columns that are in use, each after those that it reads. */
    public List<PanelColumn> derived() {
        return List.copyOf(used.values());
    }

    /** Once the tables are loaded, says how the columns that need no time are worked out. */
    public void bind() {
        used.replaceAll(Derivation::typed);
        used.forEach((derivation, column) -> derivations.put(column, derivation));
        filters.bind();
        bind(Derivation.Needs.ROW);
    }

    /** Once the periods are known, says how the columns that need them are worked out. */
    public void bindPeriods(PanelLayout periods) {
        layout = periods;
        recordedRows = new RecordedRows(
                sql,
                sources,
                tables,
                records,
                tables.column(Objects.requireNonNull(study.data()).unit()));
        bind(Derivation.Needs.PERIODS);
    }

    /** For each design, says how the columns that are known at its baselines are worked out. */
    public void bindBaselines(DesignPlan plan, UnitConditions asked) {
        lag = plan.lag();
        conditions = asked;
        histories = new Histories(sql, layout(), recordedRows());
        bind(Derivation.Needs.BASELINE);
        asked.bind();
    }

    /** The periods in which units have records. */
    public RecordedRows recordedRows() {
        return Objects.requireNonNull(recordedRows);
    }

    /** Whether a column takes a pass over records or over other periods, and so is worked out only where it is needed. */
    public boolean isCostly(PanelColumn column) {
        return sources.anyBehind(List.of(column), source -> source.looksBack() || source.equals(records));
    }

    /** Says which columns will be read for the units of a table, so that their records are gone through once. */
    public void expect(Collection<PanelColumn> columns, String units) {
        List<PanelColumn> read = fromRecords(columns, histories().among(sources.behind(columns)).stream());
        records.expect(read, read, units, layout().grid().masks());
    }

    /**
     * As {@link #expect}, for columns that will be read at some baselines only. Records that none of those can see are passed over.
     *
     * @param baselines a relation with their {@code unit_key} and {@code period}
     * @return a new table of their units
     */
    public String expectAt(Collection<PanelColumn> columns, String baselines) {
        List<PastValue> pasts = histories().among(sources.behind(columns));
        String units = histories().keepReach(pasts, baselines);
        records.expect(
                fromRecords(columns, pasts.stream()),
                fromRecords(List.of(), pasts.stream().filter(PastValue::isEver)),
                units,
                layout().grid().masks());
        return units;
    }

    private List<PanelColumn> fromRecords(Collection<PanelColumn> columns, Stream<PastValue> pasts) {
        List<PanelColumn> read = Stream.concat(
                        columns.stream(), pasts.map(PastValue::input).filter(Objects::nonNull))
                .toList();
        return sources.behind(read).stream().filter(records::makes).toList();
    }

    /** Gives back the memory of the histories so far, and of the records of some units. No relation may still need them. */
    public void discard(String units) {
        histories().discard();
        records.discard(units);
    }

    /** Null unless a column counts the years since a date. */
    public @Nullable YearsSinceSql yearsSince(PanelColumn column) {
        return derivations.get(column) instanceof YearsSinceSql years ? years : null;
    }

    /** The covariates of a propensity; none for any other column. */
    public List<PanelColumn> covariatesOf(PanelColumn column) {
        return derivations.get(column) instanceof PropensityScore score ? columns(score.reads()) : List.of();
    }

    /** The offsets of each history behind some columns, by its name, but for those from the beginning. */
    public Map<String, Span> boundedHistories(List<PanelColumn> columns) {
        Map<String, Span> offsets = new LinkedHashMap<>();
        behind(columns, LookBackSql.class).stream()
                .filter(history -> history.over().from() != DerivedColumn.LookBack.EVER)
                .forEach(history -> offsets.put(history.name, history.over()));
        return offsets;
    }

    /** The formulas in use that can be undefined. */
    public List<PanelColumn> fallibleFormulas() {
        return derived().stream()
                .filter(column -> derivations.get(column) instanceof FormulaSql formula && formula.canBeUndefined())
                .toList();
    }

    /** Whether a column is made from the date in {@code data.death}. */
    public boolean readsDeath(String name) {
        return behind(List.of(column(name)), SinceSql.class).stream().anyMatch(SinceSql::isDeath);
    }

    /** The columns of dates from which on some column is 1. */
    public List<PanelColumn> eventDates() {
        return used.keySet().stream()
                .filter(SinceSql.class::isInstance)
                .flatMap(since -> columns(since.reads()).stream())
                .toList();
    }

    /** The tables of records from which a column is made, directly or through others. */
    public Set<String> recordTables(String name) {
        Set<Derivation> seen = new HashSet<>();
        Deque<Derivation> waiting =
                new ArrayDeque<>(Stream.ofNullable(definitions.find(name)).toList());
        while (!waiting.isEmpty()) {
            Derivation next = waiting.pop();
            if (seen.add(next)) {
                waiting.addAll(definitions.inputs(next));
            }
        }
        return seen.stream().flatMap(each -> each.recordTables().stream()).collect(Collectors.toUnmodifiableSet());
    }

    /** The levels of a column of categories, which must be few. */
    public CategoryLevels levels(PanelColumn column, String where) {
        return categories.computeIfAbsent(
                column,
                absent -> new CategoryLevels(sql, tables, sources, column, coded.hasLevels(column.header()), where));
    }

    /** What each derived column in use is, and what it caught. */
    public List<DataAccount.Definition> account(@Nullable RecordCounts counts) {
        filters.warnOfUnusedValues();
        return used.entrySet().stream()
                .map(each -> each.getKey().account(each.getValue(), counts))
                .toList();
    }

    PanelLayout layout() {
        return Objects.requireNonNull(layout);
    }

    /** The definitions of one kind from which some columns are made within a row. */
    <D extends Derivation> List<D> behind(List<PanelColumn> columns, Class<D> kind) {
        return sources.behind(columns).stream()
                .map(derivations::get)
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    Histories histories() {
        return Objects.requireNonNull(histories);
    }

    /** What the present design asks of its units. */
    UnitConditions conditions() {
        return Objects.requireNonNull(conditions);
    }

    /** How many periods before an exposure the present design reads its baseline. */
    int lag() {
        return lag;
    }

    /** Its inputs come first, so that a long chain is followed by this one method. */
    private void use(Derivation derivation) {
        if (used.containsKey(derivation)) {
            return;
        }
        int chain = 0;
        for (Derivation input : definitions.inputs(derivation)) {
            use(input);
            chain = Math.max(chain, links.getOrDefault(input, 0));
        }
        chain += derivation.needs == Derivation.Needs.ROW ? derivation.doublings() : 0;
        links.put(derivation, chain < LONGEST_CHAIN ? chain : 0);
        PanelColumn column = derivation.want();
        used.put(derivation, column);
        if (chain >= LONGEST_CHAIN) {
            sources.storeAfter(column, sql);
        }
    }

    private void bind(Derivation.Needs needs) {
        used.forEach((derivation, column) -> {
            if (derivation.needs == needs) {
                sources.register(column, derivation.source(column));
            }
        });
    }

    private void refuseBaselineOnly(String name, String where) {
        if (isKnownAtBaselineOnly(name)) {
            log.problem(where + ": \"" + name
                    + "\" comes from a history or a propensity, which is known at baseline only. It can be"
                    + " matched on and described, but not used here.");
        }
    }

    @Nullable
    String dateFormat() {
        Data data = study.data();
        return data == null ? null : data.dateFormat();
    }
}
