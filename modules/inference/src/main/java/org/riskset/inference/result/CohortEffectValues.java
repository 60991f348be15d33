package org.riskset.inference.result;

import static org.riskset.design.field.MaskingClass.COUNT;
import static org.riskset.design.field.MaskingClass.OPEN;
import static org.riskset.design.field.MaskingClass.STATISTIC;

import org.jspecify.annotations.Nullable;
import org.riskset.design.field.Published;
import org.riskset.inference.CohortEffect;
import org.riskset.inference.Effect;

/** The values of a {@link CohortEffect}. */
public record CohortEffectValues(
        @Published(value = OPEN, csv = 1) String from,
        @Published(value = OPEN, csv = 1) String to,
        @Published(value = COUNT, csv = 1) int sets,
        @Published(value = STATISTIC, csv = 1) @Nullable Double estimate,
        @Published(value = STATISTIC, csv = 1) @Nullable Double lower,
        @Published(value = STATISTIC, csv = 1) @Nullable Double upper,
        @Published(value = STATISTIC, csv = 1) Effect.@Nullable Interval cautious)
        implements CohortEffect {}
