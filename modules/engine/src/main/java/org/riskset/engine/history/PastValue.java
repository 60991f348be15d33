package org.riskset.engine.history;

import java.util.BitSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Span;
import org.riskset.engine.sql.FixedPoint;
import org.riskset.engine.table.PanelColumn;
import org.riskset.study.DerivedColumn;
import org.riskset.study.DerivedColumn.PastSummary;

/**
 * One history, as the row of a baseline reads it.
 *
 * @param column the history itself
 * @param input the column whose past it is; null to count the periods in which the unit is observed
 * @param over offsets from the period of exposure
 * @param lag how many periods before that the baseline lies
 * @param digits how the input is added up, given a relation with its values as {@code past_value}
 */
public record PastValue(
        PanelColumn column,
        @Nullable PanelColumn input,
        PastSummary summary,
        Span over,
        int lag,
        Function<String, FixedPoint> digits) {
    /** Whether it reaches back to the beginning. */
    public boolean isEver() {
        return over.from() == DerivedColumn.LookBack.EVER;
    }

    /** The first period that it reads, counted from the baseline. */
    int first() {
        return over.from() + lag;
    }

    /** The last one. */
    int last() {
        return over.to() + lag;
    }

    /** Those of so many periods that it reads from a baseline. */
    BitSet window(int baseline, int periods) {
        BitSet window = new BitSet();
        int from = Math.max(0, baseline + first());
        window.set(from, Math.max(from, Math.min(periods, baseline + last() + 1)));
        return window;
    }
}
