package org.riskset.engine.record;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.Warehouse;
import org.riskset.engine.filter.StudyFilter;
import org.riskset.engine.sql.FixedPoint;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.ColumnNeed;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.ReadingLog;
import org.riskset.study.DerivedColumn;
import org.riskset.study.Origin;
import org.riskset.study.RowFilter;
import org.riskset.study.spelling.NameSearch;

/** One column made from records: which records of each table it catches, and what it adds up. */
final class RecordColumn {
    final PanelColumn column;
    final DerivedColumn.FromRecords definition;
    final List<RecordTable> tables;
    final @Nullable StudyFilter filter;
    private final Map<RecordTable, List<String>> amounts = new HashMap<>();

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
        column = PanelColumn.derived(sql, definition.name(), "from_records");
        String key = "columns." + definition.name();
        String where = origin.where(key);
        RowFilter stated = definition.filter();
        filter = stated == null
                ? null
                : new StudyFilter(stated, sql, log, tables.get(0).dateFormat(), origin, key + ".where");
        alternatives.set(firstBit, firstBit + (filter == null ? 1 : filter.size()));
        List<String> named = new ArrayList<>(definition.amounts());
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
            tables.forEach(table -> want(table, log, where));
        }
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
            case ANY -> "max(" + term + ")";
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
        return SqlText.asNumber("NULL");
    }

    /** SQL for whether a row of totals differs from a period without a record. */
    String holdsSomething() {
        return total() + " <> 0";
    }

    /** SQL for its value in a row's period, given the total. */
    String value(String total) {
        return "CASE WHEN " + isCovered() + " THEN coalesce(" + total + ", 0) END";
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

    private void want(RecordTable table, ReadingLog log, String where) {
        Map<String, String> byHeader = new LinkedHashMap<>();
        definition
                .amounts()
                .forEach(pattern -> table.tables
                        .fitting(pattern)
                        .forEach(name -> byHeader.putIfAbsent(name.toLowerCase(Locale.ROOT), name)));
        amounts.put(table, List.copyOf(byHeader.values()));
        byHeader.values().forEach(name -> table.tables.want(name, ColumnNeed.NUMBER, where));
        if (byHeader.isEmpty() && !definition.amounts().isEmpty()) {
            log.problem(where + ": " + table.name() + " has none of " + definition.amounts()
                    + ". Name its amount too, or leave the table out.");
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
