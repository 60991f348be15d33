package org.riskset.engine.rows;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.ReadingLog;

/** The periods that {@code data.where} takes from units. */
public final class RemovedPeriods {
    private static final String TABLE = "removed_words";

    private RemovedPeriods() {}

    /**
     * Stores them, and warns if a unit keeps some periods and loses others.
     *
     * @param withWords gives the rows of known units their {@code observed_word}
     * @return a table with each {@code raw_id}, {@code mask_word} and {@code removed_word}; null without a filter
     */
    public static @Nullable String keep(
            Sql sql, PanelLayout layout, UnaryOperator<PanelRelation> withWords, ReadingLog log) {
        PanelRelation removed = layout.removed();
        if (removed == null) {
            return null;
        }
        sql.keep(
                TABLE,
                SqlText.of(
                                "SELECT raw_id, mask_word, bit_or({bits} & ~observed_word) AS removed_word FROM {rows} r GROUP BY raw_id, mask_word")
                        .with("bits", removed.bits())
                        .with("rows", withWords.apply(removed)));
        long units = sql.count(SqlText.of("""
                SELECT count(DISTINCT unit_key) FROM people JOIN (SELECT pattern FROM patterns WHERE {isObserved}) p USING (pattern)
                SEMI JOIN (SELECT raw_id FROM {removed} WHERE removed_word <> 0) r USING (raw_id)
                """)
                .with("isObserved", layout.grid().masks().isNotEmpty("observed_mask"))
                .with("removed", TABLE));
        if (units > 0) {
            log.warn(
                    "where-changes",
                    "data.where removes some periods of " + ReadingLog.grouped(units)
                            + " units, and keeps others. Their histories miss"
                            + " what happened in those periods, and their follow-up ends there. That is right for a condition on enrolment. If it says who may be in the study, as a range of ages does, put it under eligible.");
        }
        return TABLE;
    }
}
