package org.riskset.engine.record;

import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.riskset.design.DataAccount;
import org.riskset.engine.Warehouse;
import org.riskset.engine.filter.RecordFilters;
import org.riskset.engine.filter.StudyFilter;
import org.riskset.engine.rows.ColumnSources;
import org.riskset.engine.rows.PanelRelation;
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
    private final long[] notEnrolled;
    private final long[] records;
    private final long[] units;

    RecordCounts(
            Sql sql,
            List<RecordTable> tables,
            List<RecordColumn> columns,
            UnaryOperator<PanelRelation> withWords,
            PeriodMaskSql met) {
        this.tables = tables;
        this.columns = columns;
        ofKnownUnits = new long[tables.size()];
        notEnrolled = new long[tables.size()];
        records = new long[columns.size()];
        units = new long[columns.size()];
        if (!tables.isEmpty()) {
            sql.query(query(withWords, met), row -> add(row, met));
        }
    }

    /** The account of each table. */
    public List<DataAccount.TableAccount> tables() {
        return IntStream.range(0, tables.size())
                .mapToObj(table -> tables.get(table).account(ofKnownUnits[table], notEnrolled[table]))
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
                               CAST(sum(CASE WHEN is_in_periods AND NOT is_enrolled THEN records END) AS BIGINT), {caught}
                        FROM (SELECT record_table, is_in_periods, is_enrolled, {union}, count(*) AS records FROM ({fates}) f
                              GROUP BY GROUPING SETS ((raw_id), (record_table, is_in_periods, is_enrolled, {met}))) g
                        GROUP BY record_table, {caught}
                        """)
                .with("units", UNITS)
                .with("caught", met.list("caught"))
                .with("union", met.union(RecordFilters.MET, "TRUE", "caught"))
                .with("met", met.list(RecordFilters.MET))
                .with("fates", fates(withWords, met));
    }

    private SqlText fates(UnaryOperator<PanelRelation> withWords, PeriodMaskSql met) {
        String all = IntStream.range(0, tables.size())
                .mapToObj(table -> recordsOf(table, met))
                .collect(Collectors.joining(" UNION ALL ", "(", ")"));
        return SqlText.of("""
                        SELECT raw_id, record_table, period_bit <> 0 AS is_in_periods, (period_bit & observed_word) <> 0 AS is_enrolled, {met}
                        FROM {records} r
                        """)
                .with("met", met.list(RecordFilters.MET))
                .with("records", withWords.apply(PanelRelation.ofPeriods(new ColumnSources(), all)));
    }

    private String recordsOf(int table, PeriodMaskSql met) {
        return SqlText.of(
                        "SELECT raw_id, {table} AS record_table, mask_word, period_bit, {met} FROM {records} r WHERE counted")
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
            notEnrolled[table] += row.integer(3);
        }
        BitSet caught = met.join(
                IntStream.range(0, met.words())
                        .mapToLong(word -> row.integer(4 + word))
                        .toArray(),
                0);
        for (int column = 0; column < columns.size(); column++) {
            if (columns.get(column).alternatives.intersects(caught)) {
                (table == UNITS ? units : records)[column] += count;
            }
        }
    }
}
