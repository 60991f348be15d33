package org.riskset.inference.result;

import static org.riskset.design.field.MaskingClass.STATISTIC;

import org.jspecify.annotations.Nullable;
import org.riskset.design.field.Published;
import org.riskset.inference.Headline;

/** The values of a {@link Headline}. */
public record HeadlineValues(
        @Published(value = STATISTIC, csv = 1) @Nullable Double lower,
        @Published(value = STATISTIC, csv = 1) @Nullable Double upper,
        @Published(value = STATISTIC, csv = 1) @Nullable Double p,
        @Published(value = STATISTIC, csv = 1) @Nullable Double adjustedP,
        @Published(value = STATISTIC, csv = 1) @Nullable Double standardError,
        @Published(value = STATISTIC, csv = 1) @Nullable Double degreesOfFreedom,
        @Published(value = STATISTIC, csv = 1) @Nullable Double sensitivityValue)
        implements Headline {
    public HeadlineValues withAdjustedP(@Nullable Double adjusted) {
        return new HeadlineValues(lower, upper, p, adjusted, standardError, degreesOfFreedom, sensitivityValue);
    }
}
