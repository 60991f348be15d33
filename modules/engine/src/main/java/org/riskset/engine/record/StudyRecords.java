package org.riskset.engine.record;

import java.time.LocalDate;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.riskset.design.DataAccount;
import org.riskset.engine.rows.ColumnSource;
import org.riskset.engine.rows.PanelLayout;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.sql.PeriodMaskSql;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.ColumnNeed;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.ReadingLog;
import org.riskset.engine.table.StudyTables;
import org.riskset.notation.DateColumn;
import org.riskset.study.Data;
import org.riskset.study.DerivedColumn;
import org.riskset.study.Origin;
import org.riskset.study.spelling.NameSearch;

/** A study's tables of records, as the source of all the columns that are made from them. */
public final class StudyRecords implements ColumnSource {
    private final Sql sql;
    private final ReadingLog log;
    private final Origin origin;
    private final Map<String, RecordTable> tables = new LinkedHashMap<>();
    private final Map<String, RecordColumn> columns = new LinkedHashMap<>();
    private final RecordTotals totals;
    private final boolean hasDeaths;
    private int alternatives;
    private @Nullable UnitIds unitIds;

    /** Opens the tables. Data matched elsewhere have none. */
    public StudyRecords(Sql sql, ReadingLog log, @Nullable Data data, Origin origin) {
        this.sql = sql;
        this.log = log;
        this.origin = origin;
        hasDeaths = data != null && data.death() != null;
        totals = new RecordTotals(sql, hasDeaths);
        if (data != null) {
            data.records()
                    .forEach(source -> tables.put(source.name(), new RecordTable(sql, log, data, source, origin)));
        }
    }

    /** Asks the tables for what a definition reads, and gives its column; null if a table is unknown. */
    public @Nullable PanelColumn want(DerivedColumn.FromRecords definition) {
        List<String> unknown = definition.tables().stream()
                .filter(name -> !tables.containsKey(name))
                .toList();
        unknown.forEach(name -> log.problem(origin.where("columns." + definition.name())
                + ": data.records has no table \"" + name + "\". " + NameSearch.suggest(name, tables.keySet())));
        if (!unknown.isEmpty()) {
            return null;
        }
        List<RecordTable> listed = definition.tables().stream()
                .map(name -> Objects.requireNonNull(tables.get(name)))
                .toList();
        RecordColumn made = new RecordColumn(sql, definition, listed, alternatives, log, origin);
        alternatives = made.alternatives.length();
        columns.put(definition.name(), made);
        return made.column;
    }

    /** Says how a column that was asked for is read. */
    public void neededAs(String name, ColumnNeed need) {
        Optional.ofNullable(columns.get(name)).ifPresent(column -> column.neededAs(need));
    }

    /** Once the tables are loaded, a column with its true type. The panel's tables are told the values of one of text. */
    public PanelColumn typed(String name, StudyTables panel) {
        return Objects.requireNonNull(columns.get(name)).typed(panel);
    }

    /** Loads the tables, and gives the days from the first record to the last; null if there is none. */
    public DateColumn.@Nullable DayRange load() {
        tables.values().forEach(RecordTable::load);
        tables.values().forEach(table -> table.judge(columns.values(), metMask()));
        List<LocalDate> days = tables.values().stream()
                .flatMap(RecordTable::recordedDays)
                .sorted()
                .toList();
        return days.isEmpty() ? null : new DateColumn.DayRange(days.get(0), days.get(days.size() - 1));
    }

    /** Finds each record's period and unit. */
    public void place(PanelLayout layout, StudyTables panel, PanelColumn unit) {
        UnitIds ids = new UnitIds(sql, panel, unit, log);
        unitIds = ids;
        if (!tables.isEmpty()) {
            long[] enrolled = layout.rowsByPeriod();
            tables.values().forEach(table -> table.place(layout.grid(), enrolled, ids));
            columns.values().forEach(column -> column.place(layout.grid()));
        }
    }

    /** Whether a column is made straight from records. */
    public boolean makes(PanelColumn column) {
        RecordColumn made = columns.get(column.header());
        return made != null && made.column.equals(column);
    }

    @Override
    public List<PanelColumn> inputs() {
        return List.of();
    }

    @Override
    public boolean needsPeriod() {
        return true;
    }

    @Override
    public PanelRelation addTo(PanelRelation relation, List<PanelColumn> wanted) {
        List<RecordColumn> made = made(wanted);
        return relation.leftJoin(totals.of(made, relation.scope()) + " USING (raw_id, period)")
                .select(values(made, RecordColumn::total));
    }

    /**
     * A subquery with some columns in each {@code raw_id} and {@code period} in which a record adds to one of them, enrolled or not.
     *
     * @param units a table whose {@code raw_id} says whose records are wanted; null for everyone's
     */
    public String recorded(List<PanelColumn> wanted, @Nullable String units) {
        List<RecordColumn> made = made(wanted);
        return SqlText.of("(SELECT raw_id, period, {values} FROM {totals} t WHERE {anyHolds})")
                .with("values", values(made, RecordColumn::total))
                .with("totals", totals.of(made, units))
                .with(
                        "anyHolds",
                        SqlText.any(
                                made.stream().map(RecordColumn::holdsSomething).toList()))
                .toString();
    }

    /** SQL that defines some columns for a {@code period} without a record. */
    public String withoutRecords(List<PanelColumn> wanted) {
        return values(made(wanted), RecordColumn::noTotal);
    }

    /**
     * Says which columns will be read for the units of a table, so that one pass over their records serves them all.
     *
     * @param throughout those that may be read in any period; the others are right only within the table's {@code read_mask}
     */
    public void expect(List<PanelColumn> wanted, List<PanelColumn> throughout, String units, PeriodMaskSql masks) {
        totals.expect(units, new RecordTotals.ExpectedColumns(made(wanted), made(throughout), masks));
    }

    /** Gives back the memory of what was read for the units of a table. */
    public void discard(String units) {
        totals.discard(units);
    }

    /**
     * Counts the records, in one pass over each table.
     *
     * @param withWords keeps the records of known units, and gives each its {@code observed_word}
     * @param removed the table of {@code RemovedPeriods}, if there is one
     */
    public RecordCounts count(UnaryOperator<PanelRelation> withWords, @Nullable String removed) {
        columns.values().stream()
                .map(column -> column.filter)
                .filter(Objects::nonNull)
                .forEach(filter -> filter.warnOfUnusedValues(log));
        columns.values().forEach(RecordColumn::warnOfEmptyRuns);
        return new RecordCounts(
                sql,
                List.copyOf(tables.values()),
                List.copyOf(columns.values()),
                withWords,
                metMask(),
                hasDeaths,
                removed);
    }

    /**
     * Warns of the records that were lost unasked.
     *
     * @param accounts the panel's, and then each table's
     * @param behindExposure the columns from which exposure is worked out
     * @param withWords as for {@link #count}
     */
    public void warnOfLosses(
            PanelLayout layout,
            List<DataAccount.TableAccount> accounts,
            List<PanelColumn> behindExposure,
            UnaryOperator<PanelRelation> withWords) {
        BitSet events = new BitSet();
        behindExposure.stream().filter(this::makes).forEach(column -> events.or(made(column).alternatives));
        RecordLosses losses =
                new RecordLosses(sql, log, layout, Objects.requireNonNull(unitIds), withWords, accounts.get(0));
        int place = 0;
        for (RecordTable table : tables.values()) {
            losses.warn(table, accounts.get(++place), events);
        }
    }

    private static String values(List<RecordColumn> made, Function<RecordColumn, String> total) {
        return made.stream()
                .map(column -> column.value(total.apply(column)) + " AS " + column.column.sql())
                .collect(Collectors.joining(", "));
    }

    private List<RecordColumn> made(List<PanelColumn> wanted) {
        return wanted.stream().map(this::made).toList();
    }

    private PeriodMaskSql metMask() {
        return PeriodMaskSql.of(Math.max(1, alternatives));
    }

    private RecordColumn made(PanelColumn column) {
        return Objects.requireNonNull(columns.get(column.header()));
    }
}
