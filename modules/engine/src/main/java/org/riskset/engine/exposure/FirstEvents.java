package org.riskset.engine.exposure;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.riskset.engine.history.RecordedRows;
import org.riskset.engine.rows.PanelLayout;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.PanelColumn;

/** Finds the first period in which a column is above 0, among all rows and all records, whatever the filter keeps. */
final class FirstEvents {
    private FirstEvents() {}

    /** Gives a table with each such unit's {@code raw_id}, and the period as {@code code}. */
    static String find(Sql sql, RecordedRows recorded, PanelLayout layout, PanelColumn column) {
        List<PanelRelation> places = new ArrayList<>();
        if (recorded.zeroPeriods(column) == null) {
            places.add(layout.unfiltered(null).with(List.of(column)).byPeriod());
        }
        if (recorded.readsRecords(column)) {
            places.add(recorded.of(column, null));
        }
        sql.keep(
                "first_events",
                SqlText.of("SELECT raw_id, min(period) AS code FROM ({events}) e GROUP BY raw_id")
                        .with(
                                "events",
                                places.stream()
                                        .map(rows -> "SELECT raw_id, period FROM " + rows + " r WHERE " + column.sql()
                                                + " > 0")
                                        .collect(Collectors.joining(" UNION ALL "))));
        return "first_events";
    }
}
