package org.riskset.inference.result;

import static org.riskset.design.field.MaskingClass.COUNT;
import static org.riskset.design.field.MaskingClass.OPEN;
import static org.riskset.design.field.MaskingClass.STATISTIC;

import org.jspecify.annotations.Nullable;
import org.riskset.design.field.Published;
import org.riskset.inference.GroupDifference;

/** The values of a {@link GroupDifference.Side}. */
public record SideValues(
        @Published(value = OPEN, csv = 1) String label,
        @Published(value = COUNT, csv = 1) int sets,
        @Published(value = STATISTIC, csv = 1) @Nullable Double estimate,
        @Published(value = STATISTIC, csv = 1) @Nullable Double lower,
        @Published(value = STATISTIC, csv = 1) @Nullable Double upper)
        implements GroupDifference.Side {}
