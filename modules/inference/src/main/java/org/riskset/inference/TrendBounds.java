package org.riskset.inference;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.inference.result.TrendBoundsValues;

/** How much drift would explain an effect away, if the gap may drift in each later step by M times its largest earlier one. */
public sealed interface TrendBounds permits TrendBoundsValues {
    /** The mean gap over {@code after}, less that of the last block of periods before exposure. */
    double estimate();

    /** The confidence interval at each of a few M. */
    List<AtM> byM();

    /** The largest M at which the interval leaves 0 out, up to 1000; null if it holds 0 with no drift. */
    @Nullable
    Double breakdown();

    /** The confidence interval under one bound on the drift. */
    sealed interface AtM permits TrendBoundsValues.AtMValues {
        /** The bound, as a multiple of the largest earlier step. */
        double m();

        /** The lower end. */
        double lower();

        /** The upper end. */
        double upper();
    }
}
