package org.riskset.study;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The panel, with a row for each unit and period: the {@code data} section of a study.
 *
 * @param source its files
 * @param unit the column of ids
 * @param time the column of periods
 * @param period {@code auto}, {@code day}, {@code week}, {@code month}, {@code quarter}, {@code year}, {@code wave}
 *     or a number
 * @param dateFormat how dates are written, such as {@code dd/MM/yyyy}; null to settle it from the data
 * @param exposure when each unit is exposed
 * @param joins tables that add columns, in the order in which they are joined
 */
public record Data(
        Source source,
        String unit,
        String time,
        String period,
        @Nullable String dateFormat,
        Exposure exposure,
        List<Join> joins) {

    /**
     * A table of units, areas or events.
     *
     * @param source its files
     * @param by the columns that it shares with the panel
     */
    public record Join(Source source, List<String> by) {
        /** Copies the list. */
        public Join {
            by = List.copyOf(by);
        }
    }

    /** Copies the list. */
    public Data {
        joins = List.copyOf(joins);
    }

    /** One table, with a study file's defaults for the rest. */
    public static Data of(String path, String unit, String time, Exposure exposure) {
        return new Data(Source.of(path), unit, time, "auto", null, exposure, List.of());
    }
}
