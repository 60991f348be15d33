package org.riskset.engine.record;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.Warehouse;
import org.riskset.engine.filter.StudyFilter;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.rows.PeriodGrid;
import org.riskset.engine.sql.FixedPoint;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.ColumnNeed;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.ReadingLog;
import org.riskset.engine.table.StudyTables;
import org.riskset.study.DerivedColumn;
import org.riskset.study.Origin;
import org.riskset.study.RowFilter;
import org.riskset.study.spelling.NameSearch;

/** One column made from records: which records of each table it catches, and what it adds up. */
final class RecordColumn {
    PanelColumn column;
    final DerivedColumn.FromRecords definition;
    final List<RecordTable> tables;
    final @Nullable StudyFilter filter;
    private final Sql sql;
    private final ReadingLog log;
    private final String where;
    private final Map<RecordTable, List<String>> amounts = new HashMap<>();
    private @Nullable ComparedRecords compared;

    /** The bits of its filter's alternatives, among those of all the study's. Without a filter it has one. */
    final BitSet alternatives = new BitSet();

    /** Asks the tables for its columns. */
    RecordColumn(
            Sql sql,
            DerivedColumn.FromRecords definition,
            List<RecordTable> tables,
            int firstBit,
            ReadingLog log,
            Origin origin) {
        this.definition = definition;
        this.tables = tables;
        this.sql = sql;
        this.log = log;
        column = PanelColumn.derived(sql, definition.name(), "from_records");
        String key = "columns." + definition.name();
        where = origin.where(key);
        RowFilter stated = definition.filter();
        filter = stated == null
                ? null
                : new StudyFilter(stated, sql, log, tables.get(0).dateFormat(), origin, key + ".where");
        alternatives.set(firstBit, firstBit + (filter == null ? 1 : filter.size()));
        List<String> named = new ArrayList<>(patterns());
        named.addAll(filter == null ? List.of() : filter.names());
        List<String> unfit = named.stream()
                .filter(name -> tables.stream()
                        .allMatch(table -> table.tables.fitting(name).isEmpty()))
                .toList();
        for (String name : unfit) {
            log.problem(
                    where + ": no column of " + String.join(" or ", definition.tables()) + " fits \"" + name + "\". "
                            + NameSearch.suggest(
                                    name,
                                    tables.stream()
                                            .flatMap(table -> table.tables.headers().stream())
                                            .toList()));
        }
        if (unfit.isEmpty()) {
            tables.forEach(table -> want(table));
        }
    }

    /** Whether each record adds a term of its own, whatever the unit's other records. */
    boolean isAddedUp() {
        return switch (definition.tally()) {
            case ANY -> definition.confirmed() == null;
            case COUNT -> definition.distinct().isEmpty();
            case SUM -> true;
            case DAYS, FIRST, LAST -> false;
        };
    }

    /** A value that is taken from a record is read as its own readers need it. */
    void neededAs(ColumnNeed need) {
        if (picks()) {
            amounts.forEach((table, names) -> names.forEach(name -> table.tables.want(name, need, where)));
        }
    }

    /** Once the tables are loaded, makes it a column of text if it takes its values from one. */
    PanelColumn typed(StudyTables panel) {
        if (picks() && !tables.stream().allMatch(table -> read(table).get(0).numeric())) {
            column = panel.asLabelsOf(
                    column,
                    () -> tables.stream()
                            .map(table -> table.tables.values(read(table).get(0)))
                            .toList());
        }
        return column;
    }

    /** Once its tables have their periods. */
    void place(PeriodGrid grid) {
        compared = isAddedUp() ? null : new ComparedRecords(sql, this, grid, where);
    }

    /** Unless it {@link #isAddedUp}, a query for its {@code period_value} by {@code raw_id} and {@code period}. */
    SqlText compared(@Nullable String units) {
        return Objects.requireNonNull(compared).values(units);
    }

    /** Everyone's confirmed records; null if each record counts as it is. */
    @Nullable
    PanelRelation confirmed() {
        return definition.confirmed() == null
                ? null
                : Objects.requireNonNull(compared).confirmed(null);
    }

    /** Warns of the records that should cover days, and cover none. */
    void warnOfEmptyRuns() {
        long empty = definition.tally() == DerivedColumn.Tally.DAYS
                ? Objects.requireNonNull(compared).emptyRuns()
                : 0;
        if (empty > 0) {
            log.warn(
                    "days-uncovered",
                    "columns." + definition.name() + ": " + ReadingLog.grouped(empty)
                            + " records cover no day, as their " + String.join(" or ", patterns())
                            + (definition.until().isEmpty()
                                    ? " is blank or not above 0."
                                    : " is blank or lies before their date.")
                            + " Fill it in, or leave them out with where.");
        }
    }

    /** The columns of a table that it reads, beside those of its filter. */
    List<PanelColumn> read(RecordTable table) {
        return amounts.getOrDefault(table, List.of()).stream()
                .map(table.tables::column)
                .toList();
    }

    private boolean picks() {
        return definition.tally() == DerivedColumn.Tally.FIRST || definition.tally() == DerivedColumn.Tally.LAST;
    }

    private List<String> patterns() {
        return Stream.of(definition.amounts(), definition.distinct(), definition.length(), definition.until())
                .flatMap(List::stream)
                .toList();
    }

    /** SQL for whether a record of a table counts. */
    private String catches(RecordTable table) {
        return tables.contains(table) ? table.filters().meetsAny(alternatives) : "FALSE";
    }

    /** SQL for what a record of a table adds, as DOUBLE. */
    String term(RecordTable table) {
        String amount = amounts.getOrDefault(table, List.of()).stream()
                .map(name -> "coalesce(" + table.tables.column(name).sql() + ", 0)")
                .collect(Collectors.joining(" + "));
        return SqlText.asNumber(
                "CASE WHEN " + catches(table) + " THEN " + (amount.isEmpty() ? "1" : amount) + " ELSE 0 END");
    }

    /** SQL for its value, from the terms of a period's records. */
    String aggregate(Warehouse warehouse, String term) {
        return switch (definition.tally()) {
            case ANY, DAYS, FIRST, LAST -> "max(" + term + ")";
            case COUNT -> "sum(" + term + ")";
            case SUM -> FixedPoint.AMOUNTS.sum(warehouse, term);
        };
    }

    /** The name of that aggregate in a table of totals. */
    String total() {
        return column.sql() + "_total";
    }

    /** SQL for the total of a period without a record. */
    String noTotal() {
        return column.numeric() ? SqlText.asNumber("NULL") : SqlText.asText("NULL");
    }

    /** SQL for whether a row of totals differs from a period without a record. */
    String holdsSomething() {
        return total() + (picks() ? " IS NOT NULL" : " <> 0");
    }

    /** SQL for its value in a row's period, given the total. */
    String value(String total) {
        return "CASE WHEN " + isCovered() + " THEN " + (picks() ? total : "coalesce(" + total + ", 0)") + " END";
    }

    /** SQL for whether all its tables cover a row's period. */
    private String isCovered() {
        return "period BETWEEN "
                + tables.stream()
                        .mapToInt(table -> table.covered().from())
                        .max()
                        .orElseThrow() + " AND "
                + tables.stream().mapToInt(table -> table.covered().to()).min().orElseThrow();
    }

    private void want(RecordTable table) {
        Map<String, String> byHeader = new LinkedHashMap<>();
        patterns()
                .forEach(pattern -> table.tables
                        .fitting(pattern)
                        .forEach(name -> byHeader.putIfAbsent(name.toLowerCase(Locale.ROOT), name)));
        amounts.put(table, List.copyOf(byHeader.values()));
        boolean adds = definition.tally() == DerivedColumn.Tally.SUM;
        for (String name : byHeader.values()) {
            table.tables.want(
                    name, adds || !definition.length().isEmpty() ? ColumnNeed.NUMBER : ColumnNeed.LEVELS, where);
            if (!definition.until().isEmpty()) {
                table.tables.cast(name, Warehouse.Role.TIME);
            }
        }
        if (byHeader.isEmpty() && !patterns().isEmpty()) {
            log.problem(where + ": " + table.name() + " has none of " + patterns() + ". Name its "
                    + (adds ? "amount" : "column") + " too, or leave the table out.");
        } else if (byHeader.size() > 1 && !adds && definition.distinct().isEmpty()) {
            log.problem(where + ": " + table.name() + " has " + String.join(" and ", byHeader.values())
                    + ". Name just one column of each table.");
        }
        if (filter != null) {
            if (!filter.fits(table.tables)) {
                log.problem(where + ": " + table.name()
                        + " lacks a column of each entry under where, so none of its records could count."
                        + " Add an entry for its columns, or leave the table out.");
            }
            filter.want(table.tables);
        }
    }
}
