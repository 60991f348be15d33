package org.riskset.engine;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.riskset.spi.Covariate;

/** Says how a column was understood, with counts. */
final class Profiles {
    private static final int SHOWN = 6;

    private Profiles() {}

    static String of(Sql sql, Tables tables, Column column) {
        String from = tables.relation(column.table());
        long rows = tables.rows(column.table());
        StringBuilder finding = new StringBuilder();
        long[] filled = {0};
        if (column.numeric()) {
            sql.query(
                    row -> {
                        filled[0] = row.integer(0);
                        finding.append(
                                filled[0] == 0
                                        ? "no values"
                                        : "numbers from " + Covariate.plain(row.number(1)) + " to "
                                                + Covariate.plain(row.number(2)));
                    },
                    "SELECT count({0}), min({0}), max({0}) FROM {1} t",
                    column.sql(),
                    from);
        } else {
            SortedMap<String, Long> levels = new TreeMap<>(Covariate.LEVEL_ORDER);
            sql.query(
                    row -> {
                        String label = column.label(row, 0);
                        if (label != null) {
                            levels.merge(label, row.integer(1), Long::sum);
                            filled[0] += row.integer(1);
                        }
                    },
                    "SELECT {0}, n FROM (SELECT {1}, count(*) AS n FROM {2} t GROUP BY ALL) l",
                    column.readable(),
                    column.sql(),
                    from);
            finding.append(Sql.grouped(levels.size())).append(levels.size() == 1 ? " level" : " levels");
            String before = ": ";
            for (Map.Entry<String, Long> level :
                    levels.entrySet().stream().limit(SHOWN).toList()) {
                finding.append(before)
                        .append(level.getKey())
                        .append(" (")
                        .append(Sql.grouped(level.getValue()))
                        .append(')');
                before = ", ";
            }
            finding.append(levels.size() > SHOWN ? ", ..." : "");
        }
        return finding + "; " + Sql.grouped(rows - filled[0]) + " blank";
    }
}
