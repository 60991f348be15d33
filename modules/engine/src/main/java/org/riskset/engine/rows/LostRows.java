package org.riskset.engine.rows;

import java.util.function.Supplier;
import org.riskset.engine.table.ReadingLog;

/**
 * Warns where a fate that the study did not ask for takes over 1% of a table's rows.
 *
 * @param table its name in messages
 * @param holds {@code spells} or {@code records}
 * @param rows all of them
 */
public record LostRows(String table, String holds, long rows, ReadingLog log) {
    /** Whether so many rows are worth a warning. */
    public boolean areMany(long lost) {
        return 100 * lost > rows;
    }

    /** The sentences give the commonest value and what to do. They may take a query, so they are made only if needed. */
    public void warn(RowFates fate, long lost, Supplier<String> sentences) {
        if (areMany(lost)) {
            log.warn(
                    "rows-lost",
                    table + ": " + ReadingLog.grouped(lost) + " of " + ReadingLog.grouped(rows) + " " + holds + " "
                            + fate.meaning() + ". " + sentences.get());
        }
    }
}
