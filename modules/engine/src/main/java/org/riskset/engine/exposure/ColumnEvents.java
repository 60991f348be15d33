package org.riskset.engine.exposure;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.riskset.engine.history.RecordedRows;
import org.riskset.engine.rows.PanelLayout;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.sql.PeriodMaskSql;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.PanelColumn;

/** Finds the periods in which a column is above 0, among all rows and all records, whatever the filter keeps. */
final class ColumnEvents {
    private static final String TABLE = "column_events";

    private ColumnEvents() {}

    /** Gives a table with each such unit's {@code raw_id}, and its first such period as {@code code}. */
    static String first(Sql sql, RecordedRows recorded, PanelLayout layout, PanelColumn column) {
        sql.keep(
                TABLE,
                SqlText.of("SELECT raw_id, min(period) AS code FROM ({amounts}) e WHERE amount > 0 GROUP BY raw_id")
                        .with("amounts", amounts(recorded, layout, column)));
        return TABLE;
    }

    /**
     * Gives a table by {@code raw_id}, with the periods in which the column was read ({@code read_mask}), is not blank ({@code filled_mask}) and is above 0
     * ({@code event_mask}). A column that is 0 without a record is read only where there is one.
     */
    static String everyPeriod(Sql sql, RecordedRows recorded, PanelLayout layout, PanelColumn column) {
        PeriodMaskSql masks = layout.grid().masks();
        sql.keep(
                TABLE,
                SqlText.of(
                                "SELECT raw_id, {read}, {filled}, {events} FROM ({amounts}) e JOIN single_periods USING (period) GROUP BY raw_id")
                        .with("read", masks.collect("period_bit", "TRUE", "read_mask"))
                        .with("filled", masks.collect("period_bit", "amount IS NOT NULL", "filled_mask"))
                        .with("events", masks.collect("period_bit", "amount > 0", "event_mask"))
                        .with("amounts", amounts(recorded, layout, column)));
        return TABLE;
    }

    private static String amounts(RecordedRows recorded, PanelLayout layout, PanelColumn column) {
        List<PanelRelation> places = new ArrayList<>();
        if (recorded.zeroPeriods(column) == null) {
            places.add(layout.unfiltered(null).with(List.of(column)).byPeriod());
        }
        if (recorded.readsRecords(column)) {
            places.add(recorded.of(column, null));
        }
        return places.stream()
                .map(rows -> "SELECT raw_id, period, " + column.sql() + " AS amount FROM " + rows + " r")
                .collect(Collectors.joining(" UNION ALL "));
    }
}
