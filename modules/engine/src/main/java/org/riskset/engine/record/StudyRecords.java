package org.riskset.engine.record;

import java.time.LocalDate;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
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
    private final Map<PanelColumn, RecordColumn> columns = new LinkedHashMap<>();
    private final Map<List<Object>, String> totals = new HashMap<>();
    private int alternatives;
    private @Nullable UnitIds unitIds;

    /** Opens the tables. Data matched elsewhere have none. */
    public StudyRecords(Sql sql, ReadingLog log, @Nullable Data data, Origin origin) {
        this.sql = sql;
        this.log = log;
        this.origin = origin;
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
        columns.put(made.column, made);
        return made.column;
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
        }
    }

    /** Whether a column is made straight from records. */
    public boolean makes(PanelColumn column) {
        return columns.containsKey(column);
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
        return relation.leftJoin(totals(wanted, relation.scope()) + " USING (raw_id, period)")
                .select(wanted.stream()
                        .map(column -> "CASE WHEN " + made(column).isCovered() + " THEN coalesce(" + column.sql()
                                + "_total, 0) END AS " + column.sql())
                        .collect(Collectors.joining(", ")));
    }

    /** A subquery with the {@code raw_id} and {@code period} of each record that some columns catch, enrolled or not. */
    public String recordedPeriods(List<PanelColumn> wanted) {
        return "(SELECT raw_id, period FROM " + totals(wanted, null) + ")";
    }

    /**
     * Counts the records, in one pass over each table.
     *
     * @param withWords keeps the records of known units, and gives each its {@code observed_word}
     */
    public RecordCounts count(UnaryOperator<PanelRelation> withWords) {
        columns.values().stream()
                .map(column -> column.filter)
                .filter(Objects::nonNull)
                .forEach(filter -> filter.warnOfUnusedValues(log));
        return new RecordCounts(sql, List.copyOf(tables.values()), List.copyOf(columns.values()), withWords, metMask());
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

    /** A table with a row for each unit and period that has a record. It takes one pass over each table. */
    private String totals(List<PanelColumn> wanted, @Nullable String units) {
        List<Object> key = List.of(Set.copyOf(wanted), String.valueOf(units));
        String name = totals.get(key);
        if (name == null) {
            name = sql.newName("record_totals");
            List<RecordColumn> made = wanted.stream().map(this::made).toList();
            sql.keep(
                    name,
                    SqlText.of("SELECT raw_id, period{totals} FROM ({terms}) r GROUP BY raw_id, period")
                            .with(
                                    "totals",
                                    SqlText.more(
                                            made,
                                            each -> each.total(sql.warehouse(), each.column.sql()) + " AS "
                                                    + each.column.sql() + "_total"))
                            .with(
                                    "terms",
                                    made.stream()
                                            .flatMap(column -> column.tables.stream())
                                            .distinct()
                                            .map(table -> terms(table, made, units))
                                            .collect(Collectors.joining(" UNION ALL "))));
            totals.put(key, name);
        }
        return name;
    }

    private static String terms(RecordTable table, List<RecordColumn> made, @Nullable String units) {
        BitSet wanted = new BitSet();
        made.forEach(column -> wanted.or(column.alternatives));
        return SqlText.of("SELECT raw_id, period{terms} FROM {records} r WHERE raw_id IS NOT NULL")
                .with("terms", SqlText.more(made, each -> each.term(table) + " AS " + each.column.sql()))
                .with("records", table.records(wanted, units))
                .toString();
    }

    private PeriodMaskSql metMask() {
        return PeriodMaskSql.of(Math.max(1, alternatives));
    }

    private RecordColumn made(PanelColumn column) {
        return Objects.requireNonNull(columns.get(column));
    }
}
