package org.riskset.spi;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** One outcome in one window, as a {@link StressMethod} sees it. The engine implements this, and it may gain methods. */
public interface EffectUnderTest {
    /** The offsets ahead of {@code before} that some set has, in ascending order. */
    List<Integer> leads();

    /** False for an outcome such as death, which is the same for everyone throughout {@code before}. */
    boolean variesBefore();

    /** The event-time estimate at an offset; NaN if there is none. */
    double estimateAt(int offset);

    /** The offsets of {@code before}, in ascending order. */
    List<Integer> before();

    /** The offsets of {@code after}, in ascending order. */
    List<Integer> after();

    /** The sets behind the estimate. */
    List<SetSeries> sets();

    /**
     * Estimates the effect again, as the weighted mean of a number for each set, and judges the shift.
     *
     * @param term gives a set's number in place of its {@link SetSeries#difference}, or NaN to leave the set out. It must
     *     be linear in the set's values, since the engine also calls it on sets from which it has taken controls
     */
    StressOutcome estimate(ToDoubleFunction<SetSeries> term);

    /** Estimates the effect again in the method's {@link StressMethod#design}; skipped if that could not be formed. */
    StressOutcome estimateInSecondDesign();

    /** Says, in a sentence, why the test does not apply. */
    StressOutcome skip(String reason);
}
