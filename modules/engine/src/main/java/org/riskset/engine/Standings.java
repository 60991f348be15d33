package org.riskset.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.riskset.design.History;
import org.riskset.design.Matching;
import org.riskset.design.Sample;

/**
 * Asks the design about each distinct history, so that its rules are not written again in SQL. Makes {@code people}:
 * each id as written with its unit's key, whether it is exposed, and the baseline periods {@code m} in which it is an
 * eligible control.
 */
final class Standings {
    /** The baseline periods of the exposures. */
    final BitSet baselines = new BitSet();

    Standings(Sql sql, Histories histories, Matching matching, Cohorts cohorts) {
        int lag = matching.settings().lag();
        int width = histories.columns().size();
        String columns = String.join(", ", histories.columns());
        List<long[]> patterns = new ArrayList<>();
        sql.query(
                row -> patterns.add(Histories.values(row, 0, width + 1)),
                "SELECT {0}, count(*) FROM {1} GROUP BY ALL",
                columns,
                histories.table());
        for (long[] pattern : patterns) {
            int start = histories.start(pattern);
            if (start != Sample.NEVER && start >= lag) {
                baselines.set(start - lag);
            }
            cohorts.add(pattern, pattern[width]);
        }
        Words words = histories.words();
        sql.upload(
                "patterns",
                Sql.each(histories.columns(), name -> name + " BIGINT, ") + "is_exposed BIGINT"
                        + words.each(", m# BIGINT"),
                patterns.stream().map(pattern -> {
                    History history = histories.history(pattern);
                    BitSet control = new BitSet();
                    baselines.stream()
                            .filter(baseline -> matching.isControl(history, baseline + lag))
                            .forEach(control::set);
                    List<Long> row = new ArrayList<>(
                            Arrays.stream(pattern, 0, width).boxed().toList());
                    row.add(histories.start(pattern) == Sample.NEVER ? 0L : 1L);
                    row.addAll(words.split(control));
                    return row;
                }));
        sql.keep("people", """
                SELECT raw_id, unit_key, is_exposed{0}
                FROM (SELECT DISTINCT raw_id, id FROM spells) i JOIN {1} USING (id) JOIN patterns USING ({2})
                """, words.each(", m#"), histories.table(), columns);
    }
}
