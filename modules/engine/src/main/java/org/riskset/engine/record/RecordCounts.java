package org.riskset.engine.record;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.DataAccount;
import org.riskset.engine.Warehouse;
import org.riskset.engine.filter.RecordFilters;
import org.riskset.engine.filter.StudyFilter;
import org.riskset.engine.rows.ColumnSources;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.rows.RowFates;
import org.riskset.engine.sql.PeriodMaskSql;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.PanelColumn;

/** What became of every record, and what each definition caught. */
public final class RecordCounts {
    /** Stands for the table in a row that tells of units. */
    private static final int UNITS = -1;

    private final List<RecordTable> tables;
    private final List<RecordColumn> columns;
    private final long[] ofKnownUnits;
    private final List<Map<RowFates, Long>> unused = new ArrayList<>();
    private final boolean hasDeaths;
    private final @Nullable String removed;
    private final long[] records;
    private final long[] units;

    /** @param removed the table of {@link RemovedPeriods}, if there is one */
    RecordCounts(
            Sql sql,
            List<RecordTable> tables,
            List<RecordColumn> columns,
            UnaryOperator<PanelRelation> withWords,
            PeriodMaskSql met,
            boolean hasDeaths,
            @Nullable String removed) {
        this.hasDeaths = hasDeaths;
        this.removed = removed;
        this.tables = tables;
        this.columns = columns;
        ofKnownUnits = new long[tables.size()];
        tables.forEach(table -> unused.add(new HashMap<>()));
        records = new long[columns.size()];
        units = new long[columns.size()];
        if (!tables.isEmpty()) {
            sql.query(query(withWords, met), row -> add(row, met));
        }
        for (int column = 0; column < columns.size(); column++) {
            PanelRelation confirmed = columns.get(column).confirmed();
            if (confirmed != null) {
                long[] counts = sql.counts(
                        SqlText.of("SELECT count(*), count(DISTINCT raw_id) FROM {records} r WHERE counted")
                                .with("records", withWords.apply(confirmed)),
                        2);
                records[column] = counts[0];
                units[column] = counts[1];
            }
        }
    }

    /** The account of each table. */
    public List<DataAccount.TableAccount> tables() {
        return IntStream.range(0, tables.size())
                .mapToObj(table -> tables.get(table).account(ofKnownUnits[table], unused.get(table)))
                .toList();
    }

    /** The account of a column made from records. */
    public DataAccount.Definition of(PanelColumn column, String meaning) {
        int index = columns.stream().map(each -> each.column).toList().indexOf(column);
        StudyFilter filter = columns.get(index).filter;
        return new DataAccount.Definition(
                column.header(),
                meaning,
                records[index],
                units[index],
                filter == null ? List.of() : filter.unusedCodes(),
                null);
    }

    /**
     * One scan is grouped in two ways: by unit for the units that were caught, and by table and fate for the records. The
     * fates stay truth values until then, as arithmetic on each record would cost a quarter of the pass.
     */
    private SqlText query(UnaryOperator<PanelRelation> withWords, PeriodMaskSql met) {
        return SqlText.of("""
                        SELECT CAST(coalesce(record_table, {units}) AS BIGINT),
                               CAST(sum(CASE WHEN record_table IS NULL THEN 1 ELSE records END) AS BIGINT),
                               CAST(sum(CASE WHEN is_in_periods THEN records END) AS BIGINT),
                               CAST(sum(CASE WHEN is_in_periods AND {dead} THEN records END) AS BIGINT),
                               CAST(sum(CASE WHEN is_in_periods AND NOT {dead} AND {removed} THEN records END) AS BIGINT),
                               CAST(sum(CASE WHEN is_in_periods AND NOT ({dead} OR {removed} OR is_enrolled) THEN records END) AS BIGINT), {caught}
                        FROM (SELECT record_table{fates}, {union}, count(*) AS records FROM ({judged}) f
                              GROUP BY GROUPING SETS ((raw_id), (record_table{fates}, {met}))) g
                        GROUP BY record_table, {caught}
                        """)
                .with("units", UNITS)
                .with("dead", hasDeaths ? "is_dead" : "FALSE")
                .with("removed", removed == null ? "FALSE" : "is_removed")
                .with("fates", SqlText.more(fates().keySet(), fate -> fate))
                .with("caught", met.list("caught"))
                .with("union", met.union(RecordFilters.MET, "TRUE", "caught"))
                .with("met", met.list(RecordFilters.MET))
                .with("judged", judged(withWords, met));
    }

    /** SQL for each truth about a record, by name. One that never holds is left out, as even a constant is slow to group by. */
    private Map<String, String> fates() {
        Map<String, String> fates = new LinkedHashMap<>();
        fates.put("is_in_periods", "period_bit <> 0");
        fates.put("is_enrolled", "(period_bit & observed_word) <> 0");
        if (hasDeaths) {
            fates.put("is_dead", "coalesce(period > death_period, FALSE)");
        }
        if (removed != null) {
            fates.put("is_removed", "(period_bit & coalesce(removed_word, 0)) <> 0");
        }
        return fates;
    }

    private SqlText judged(UnaryOperator<PanelRelation> withWords, PeriodMaskSql met) {
        String all = IntStream.range(0, tables.size())
                .mapToObj(table -> recordsOf(table, met))
                .collect(Collectors.joining(" UNION ALL ", "(", ")"));
        PanelRelation rows = withWords.apply(PanelRelation.ofPeriods(new ColumnSources(), all));
        rows = hasDeaths ? rows.leftJoin("deaths USING (raw_id)") : rows;
        rows = removed == null ? rows : rows.leftJoin(removed + " USING (raw_id, mask_word)");
        return SqlText.of("SELECT raw_id, record_table{fates}, {met} FROM {records} r")
                .with("fates", SqlText.more(fates().entrySet(), fate -> fate.getValue() + " AS " + fate.getKey()))
                .with("met", met.list(RecordFilters.MET))
                .with("records", rows);
    }

    private String recordsOf(int table, PeriodMaskSql met) {
        return SqlText.of(
                        "SELECT raw_id, {table} AS record_table, period, mask_word, period_bit, {met} FROM {records} r WHERE counted")
                .with("table", table)
                .with("met", met.list(RecordFilters.MET))
                .with("records", tables.get(table).records())
                .toString();
    }

    private void add(Warehouse.Row row, PeriodMaskSql met) {
        int table = (int) row.integer(0);
        long count = row.integer(1);
        if (table != UNITS) {
            ofKnownUnits[table] += row.integer(2);
            unused.get(table).merge(RowFates.AFTER_DEATH, row.integer(3), Long::sum);
            unused.get(table).merge(RowFates.FILTERED_OUT, row.integer(4), Long::sum);
            unused.get(table).merge(RowFates.NOT_ENROLLED, row.integer(5), Long::sum);
        }
        BitSet caught = met.join(
                IntStream.range(0, met.words())
                        .mapToLong(word -> row.integer(6 + word))
                        .toArray(),
                0);
        for (int column = 0; column < columns.size(); column++) {
            if (columns.get(column).alternatives.intersects(caught)) {
                (table == UNITS ? units : records)[column] += count;
            }
        }
    }
}
