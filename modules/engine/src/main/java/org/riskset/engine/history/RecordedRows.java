package org.riskset.engine.history;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.record.StudyRecords;
import org.riskset.engine.rows.ColumnSources;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.StudyTables;

/**
 * Columns that are made from records, in just the periods that have one. Most such columns are 0 in every other period, and
 * so need no row for it.
 */
public final class RecordedRows {
    private final Sql sql;
    private final ColumnSources sources;
    private final StudyTables tables;
    private final StudyRecords records;
    private final PanelColumn unit;
    private final Map<PanelColumn, Optional<BitSet>> zeros = new HashMap<>();

    /** For a panel whose periods are in {@code single_periods}. */
    public RecordedRows(Sql sql, ColumnSources sources, StudyTables tables, StudyRecords records, PanelColumn unit) {
        this.sql = sql;
        this.sources = sources;
        this.tables = tables;
        this.records = records;
        this.unit = unit;
    }

    /** Whether each unit has just one {@code raw_id}. */
    boolean hasWholeIds() {
        return tables.isWhole(unit);
    }

    /** Whether a column is made from records, directly or through others. */
    public boolean readsRecords(PanelColumn column) {
        return !fromRecords(column).isEmpty();
    }

    /**
     * The periods in which a column is 0 for every unit without a record. In the others it is blank for them.
     *
     * @return null if it can be anything else without a record, or differs from unit to unit
     */
    public @Nullable BitSet zeroPeriods(PanelColumn column) {
        return zeros.computeIfAbsent(column, this::findZeros).orElse(null);
    }

    /**
     * A column in each {@code raw_id} and {@code period} with a record, enrolled or not. Such a row is not one of the panel, so
     * the panel's own columns are blank in it.
     *
     * @param units a table whose {@code raw_id} says whose records are wanted; null for everyone's
     */
    public PanelRelation of(PanelColumn column, @Nullable String units) {
        List<PanelColumn> made = fromRecords(column);
        String rows = records.recorded(made, units);
        if (readsPanel(column)) {
            rows = SqlText.of("""
                    (SELECT *, CAST(NULL AS BIGINT) AS first_day, raw_id AS {unit} FROM {recorded} r
                     LEFT JOIN (SELECT 0 AS nothing{others} FROM {panel} p LIMIT 0) blanks ON TRUE)
                    """)
                    .with("unit", unit.sql())
                    .with("recorded", rows)
                    .with(
                            "others",
                            SqlText.more(
                                    tables.columnsOf(0).stream()
                                            .filter(other -> !other.equals(unit))
                                            .toList(),
                                    PanelColumn::sql))
                    .with("panel", tables.relation(0))
                    .toString();
        }
        return PanelRelation.ofPeriods(sources, rows).as(rows, made).with(List.of(column));
    }

    private Optional<BitSet> findZeros(PanelColumn column) {
        if (!readsRecords(column) || readsPanel(column)) {
            return Optional.empty();
        }
        List<PanelColumn> made = fromRecords(column);
        PanelRelation periods =
                PanelRelation.ofPeriods(sources, "single_periods").select(records.withoutRecords(made));
        BitSet zero = new BitSet();
        BitSet filled = new BitSet();
        sql.query(
                SqlText.of(
                                "SELECT period, CAST(CASE WHEN {isZero} THEN 1 ELSE 0 END AS BIGINT) FROM {rows} r WHERE {column} IS NOT NULL")
                        .with("isZero", column.numeric() ? column.sql() + " = 0" : "FALSE")
                        .with("rows", periods.as(periods.toString(), made).with(List.of(column)))
                        .with("column", column.sql()),
                row -> {
                    filled.set((int) row.integer(0));
                    zero.set((int) row.integer(0), row.integer(1) == 1);
                });
        return zero.equals(filled) ? Optional.of(zero) : Optional.empty();
    }

    private List<PanelColumn> fromRecords(PanelColumn column) {
        return sources.behind(List.of(column)).stream().filter(records::makes).toList();
    }

    private boolean readsPanel(PanelColumn column) {
        return sources.behind(List.of(column)).stream().anyMatch(input -> input.table() == 0);
    }
}
