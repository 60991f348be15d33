package org.riskset.engine.record;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.sql.PeriodMaskSql;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;

/** Tables with a row for each unit and period that has a record. One takes a pass over the records, so it is used again where it can be. */
final class RecordTotals {
    private final Sql sql;
    private final boolean hasDeaths;
    private final Map<String, ExpectedColumns> expected = new HashMap<>();
    private final List<StoredTotals> stored = new ArrayList<>();

    private record StoredTotals(
            String table,
            Set<RecordColumn> columns,
            @Nullable String units) {}

    /** @param throughout those of the columns that are read beyond their units' {@code read_mask} */
    record ExpectedColumns(List<RecordColumn> columns, List<RecordColumn> throughout, PeriodMaskSql masks) {
        /** SQL for whether a record can add to a total that is read. */
        String isRead(RecordTable table) {
            return throughout.containsAll(columns)
                    ? "TRUE"
                    : SqlText.any(List.of(
                            masks.overlap("period_bit", "read_mask") + " <> 0",
                            table.filters().meetsAny(alternatives(throughout))));
        }
    }

    RecordTotals(Sql sql, boolean hasDeaths) {
        this.hasDeaths = hasDeaths;
        this.sql = sql;
    }

    void expect(String units, ExpectedColumns columns) {
        expected.put(units, columns);
    }

    /** A subquery with the {@link RecordColumn#total} of some columns, for the units of a table or else for all. */
    String of(List<RecordColumn> columns, @Nullable String units) {
        StoredTotals totals = stored.stream()
                .filter(each ->
                        Objects.equals(each.units(), units) && each.columns().containsAll(columns))
                .findFirst()
                .orElseGet(() -> keep(columns, units));
        return "(SELECT raw_id, period" + SqlText.more(columns, RecordColumn::total) + " FROM " + totals.table() + ")";
    }

    void discard(String units) {
        stored.stream().filter(each -> units.equals(each.units())).forEach(each -> sql.discard(each.table()));
        stored.removeIf(each -> units.equals(each.units()));
    }

    private StoredTotals keep(List<RecordColumn> wanted, @Nullable String units) {
        Set<RecordColumn> columns = new LinkedHashSet<>(wanted);
        ExpectedColumns foreseen = expected.remove(units);
        if (foreseen != null) {
            columns.addAll(foreseen.columns());
        }
        Function<RecordTable, String> isRead =
                foreseen != null && foreseen.columns().containsAll(wanted) ? foreseen::isRead : table -> "TRUE";
        StoredTotals totals = new StoredTotals(sql.newName("record_totals"), columns, units);
        sql.keep(
                totals.table(),
                SqlText.of("SELECT raw_id, period{totals} FROM ({terms}) r{alive} GROUP BY raw_id, period")
                        .with(
                                "alive",
                                hasDeaths
                                        ? " LEFT JOIN deaths USING (raw_id) WHERE period <= coalesce(death_period, period)"
                                        : "")
                        .with(
                                "totals",
                                SqlText.more(
                                        columns,
                                        each -> each.aggregate(sql.warehouse(), each.column.sql()) + " AS "
                                                + each.total()))
                        .with(
                                "terms",
                                Stream.concat(
                                                columns.stream()
                                                        .filter(RecordColumn::isAddedUp)
                                                        .flatMap(column -> column.tables.stream())
                                                        .distinct()
                                                        .map(table ->
                                                                terms(table, columns, units, isRead.apply(table))),
                                                columns.stream()
                                                        .filter(column -> !column.isAddedUp())
                                                        .map(column -> values(column, columns, units)))
                                        .collect(Collectors.joining(" UNION ALL "))));
        stored.add(totals);
        return totals;
    }

    private static BitSet alternatives(Collection<RecordColumn> columns) {
        BitSet all = new BitSet();
        columns.stream().filter(RecordColumn::isAddedUp).forEach(column -> all.or(column.alternatives));
        return all;
    }

    private static String terms(RecordTable table, Set<RecordColumn> columns, @Nullable String units, String isRead) {
        return SqlText.of("SELECT raw_id, period{terms} FROM {records} r WHERE raw_id IS NOT NULL")
                .with(
                        "terms",
                        SqlText.more(
                                columns,
                                each -> (each.isAddedUp() ? each.term(table) : each.noTotal()) + " AS "
                                        + each.column.sql()))
                .with("records", table.records(alternatives(columns), units).where(isRead))
                .toString();
    }

    /** A column that compares records with each other comes with its totals worked out. */
    private static String values(RecordColumn column, Set<RecordColumn> columns, @Nullable String units) {
        return SqlText.of("SELECT raw_id, period{terms} FROM ({values}) v")
                .with(
                        "terms",
                        SqlText.more(
                                columns,
                                each -> (each.equals(column) ? "period_value" : each.noTotal()) + " AS "
                                        + each.column.sql()))
                .with("values", column.compared(units))
                .toString();
    }
}
