package org.riskset.engine.record;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;

/** Tables with a row for each unit and period that has a record. One takes a pass over the records, so it is used again where it can be. */
final class RecordTotals {
    private final Sql sql;
    private final Map<String, List<RecordColumn>> expected = new HashMap<>();
    private final List<StoredTotals> stored = new ArrayList<>();

    private record StoredTotals(
            String table,
            Set<RecordColumn> columns,
            @Nullable String units) {}

    RecordTotals(Sql sql) {
        this.sql = sql;
    }

    void expect(List<RecordColumn> columns, String units) {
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
        columns.addAll(Objects.requireNonNullElse(expected.remove(units), List.of()));
        StoredTotals totals = new StoredTotals(sql.newName("record_totals"), columns, units);
        sql.keep(
                totals.table(),
                SqlText.of("SELECT raw_id, period{totals} FROM ({terms}) r GROUP BY raw_id, period")
                        .with(
                                "totals",
                                SqlText.more(
                                        columns,
                                        each -> each.aggregate(sql.warehouse(), each.column.sql()) + " AS "
                                                + each.total()))
                        .with(
                                "terms",
                                columns.stream()
                                        .flatMap(column -> column.tables.stream())
                                        .distinct()
                                        .map(table -> terms(table, columns, units))
                                        .collect(Collectors.joining(" UNION ALL "))));
        stored.add(totals);
        return totals;
    }

    private static String terms(RecordTable table, Set<RecordColumn> columns, @Nullable String units) {
        BitSet wanted = new BitSet();
        columns.forEach(column -> wanted.or(column.alternatives));
        return SqlText.of("SELECT raw_id, period{terms} FROM {records} r WHERE raw_id IS NOT NULL")
                .with("terms", SqlText.more(columns, each -> each.term(table) + " AS " + each.column.sql()))
                .with("records", table.records(wanted, units))
                .toString();
    }
}
