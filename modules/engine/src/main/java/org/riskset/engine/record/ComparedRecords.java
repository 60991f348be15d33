package org.riskset.engine.record;

import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Span;
import org.riskset.engine.rows.ColumnSources;
import org.riskset.engine.rows.DayRuns;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.rows.PeriodGrid;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.PanelColumn;
import org.riskset.study.DerivedColumn;

/** The SQL of the columns that hold a unit's records against each other: confirmed ones, distinct values, covered days, and the first or last. */
final class ComparedRecords {
    private final Sql sql;
    private final RecordColumn column;
    private final DerivedColumn.FromRecords definition;
    private final String periods;

    ComparedRecords(Sql sql, RecordColumn column, PeriodGrid grid, String where) {
        this.sql = sql;
        this.column = column;
        definition = column.definition;
        boolean covers = definition.tally() == DerivedColumn.Tally.DAYS;
        if (covers || definition.confirmed() != null) {
            column.tables.forEach(table -> table.dates().refuseCoarse(where));
        }
        int earliest = column.tables.stream()
                .mapToInt(table -> table.dates().earliestPeriod())
                .min()
                .orElseThrow();
        periods = covers
                ? DayRuns.ofPeriods(sql, grid.everyDay(where), new Span(Math.min(0, earliest), grid.count() - 1))
                : "";
    }

    /**
     * A query for the {@code period_value} by {@code raw_id} and {@code period}.
     *
     * @param units a table whose {@code raw_id} says whose records are wanted; null for everyone's
     */
    SqlText values(@Nullable String units) {
        return switch (definition.tally()) {
            case ANY ->
                SqlText.of("SELECT DISTINCT raw_id, period, CAST(1 AS DOUBLE) AS period_value FROM {records} r")
                        .with("records", confirmed(units));
            case COUNT -> distinct(units);
            case DAYS -> covered(units);
            case FIRST, LAST -> picked(units);
            case SUM -> throw new IllegalStateException("A sum compares no records");
        };
    }

    /** The records that end before they start, or have no end. */
    long emptyRuns() {
        return sql.count(
                SqlText.of("SELECT count(*) FROM {runs} r WHERE counted AND NOT coalesce(to_day >= from_day, FALSE)")
                        .with("runs", runs(null)));
    }

    /** The confirmed records, each with its {@code raw_id}, {@code period}, {@code mask_word} and whether it is {@code counted}. */
    PanelRelation confirmed(@Nullable String units) {
        Span days = Objects.requireNonNull(definition.confirmed());
        // Where no days need lie between them, a record is itself within reach, and does not count.
        return PanelRelation.ofPeriods(
                new ColumnSources(),
                SqlText.of("""
                (SELECT * FROM (SELECT *, count(*) OVER (PARTITION BY raw_id ORDER BY record_day RANGE BETWEEN {most} PRECEDING AND {fewest}) AS in_reach
                                FROM {records} r) c WHERE in_reach > {itself})
                """)
                        .with("most", days.to())
                        .with("fewest", days.from() == 0 ? "CURRENT ROW" : days.from() + " PRECEDING")
                        .with("itself", days.from() == 0 ? 1 : 0)
                        .with(
                                "records",
                                union(column.tables.stream()
                                        .map(table -> select(
                                                "counted, period, mask_word, record_day", records(table, units)))))
                        .toString());
    }

    /** A date counts by its day, however its table writes it. */
    private SqlText distinct(@Nullable String units) {
        return SqlText.of(
                        "SELECT raw_id, period, CAST(count(DISTINCT item) AS DOUBLE) AS period_value FROM {records} r GROUP BY raw_id, period")
                .with(
                        "records",
                        union(column.tables.stream()
                                .flatMap(table -> column.read(table).stream()
                                        .map(item -> select(
                                                "period, "
                                                        + (item.equals(table.time())
                                                                ? SqlText.asText("record_day")
                                                                : sql.label(table.dayOf(item)))
                                                        + " AS item",
                                                records(table, units))))));
    }

    private SqlText covered(@Nullable String units) {
        return SqlText.of("""
                SELECT owner AS raw_id, period, CAST(sum(least(run_to, period_to) - greatest(run_from, period_from) + 1) AS DOUBLE) AS period_value
                FROM {runs} r JOIN {periods} ON run_from <= period_to AND run_to >= period_from GROUP BY owner, period
                """)
                .with("periods", periods)
                .with(
                        "runs",
                        DayRuns.disjoint(
                                "(SELECT raw_id AS owner, from_day, to_day FROM " + runs(units)
                                        + " r WHERE to_day >= from_day)",
                                0));
    }

    /** A part of a day counts as one. */
    private String runs(@Nullable String units) {
        return union(column.tables.stream().map(table -> {
            PanelColumn end = column.read(table).get(0);
            String start = "counted, record_day AS from_day, ";
            return definition.until().isEmpty()
                    ? select(
                            start + "record_day - 1 + CASE WHEN " + end.sql() + " > 0 THEN "
                                    + SqlText.asInteger("ceil(least(" + end.sql() + ", 1e7))") + " END AS to_day",
                            records(table, units))
                    : select(start + "last_day AS to_day", records(table, units).leftJoin(table.lastDays(end)));
        }));
    }

    /** Numbers that are read as text still go by their size. */
    private SqlText picked(@Nullable String units) {
        boolean numeric = column.column.numeric();
        return SqlText.of("""
                SELECT raw_id, period, item AS period_value FROM (
                  SELECT *, row_number() OVER (PARTITION BY raw_id, period ORDER BY record_day {direction}, {least}item NULLS LAST) AS place FROM {records} r) p
                WHERE place = 1
                """)
                .with("direction", definition.tally() == DerivedColumn.Tally.FIRST ? "ASC" : "DESC")
                .with("least", numeric ? "" : "TRY_CAST(item AS DOUBLE) NULLS LAST, ")
                .with("records", union(column.tables.stream().map(table -> {
                    String item = column.read(table).get(0).sql();
                    return select(
                            "period, record_day, " + (numeric ? item : sql.label(item)) + " AS item",
                            records(table, units));
                })));
    }

    private PanelRelation records(RecordTable table, @Nullable String units) {
        return table.records(column.alternatives, units);
    }

    private static String select(String columns, PanelRelation records) {
        return "SELECT raw_id, " + columns + " FROM " + records + " r WHERE raw_id IS NOT NULL";
    }

    private static String union(Stream<String> queries) {
        return queries.collect(Collectors.joining(" UNION ALL ", "(", ")"));
    }
}
