package org.riskset.engine;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.riskset.spi.Covariate;

/** Says how a column was understood, with counts. */
final class Profiles {
    private Profiles() {}

    static String of(Sql sql, Tables tables, Column column, Notes notes) {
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
            finding.append(levels.isEmpty() ? "" : ": " + Notes.tally(levels));
            warnOfTwins(column, levels.keySet(), notes);
        }
        return finding + "; " + Sql.grouped(rows - filled[0]) + " blank";
    }

    private static void warnOfTwins(Column column, Set<String> levels, Notes notes) {
        Map<String, String> seen = new HashMap<>();
        for (String level : levels) {
            String twin = seen.putIfAbsent(level.toLowerCase(Locale.ROOT), level);
            if (twin != null) {
                notes.warn(
                        "levels-differ-in-case",
                        "In \"" + column.header() + "\", \"" + twin + "\" and \"" + level
                                + "\" are different levels. If they mean the same, spell them alike.");
                return;
            }
        }
    }
}
