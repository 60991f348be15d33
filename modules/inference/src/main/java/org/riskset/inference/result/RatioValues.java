package org.riskset.inference.result;

import static org.riskset.design.field.MaskingClass.STATISTIC;

import org.jspecify.annotations.Nullable;
import org.riskset.design.field.Published;
import org.riskset.inference.Ratio;

/** The values of a {@link Ratio}. */
public record RatioValues(
        @Published(value = STATISTIC, csv = 1) double estimate,
        @Published(value = STATISTIC, csv = 1) @Nullable Double lower,
        @Published(value = STATISTIC, csv = 1) @Nullable Double upper)
        implements Ratio {}
