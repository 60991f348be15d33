package org.riskset.inference.result;

import static org.riskset.design.field.MaskingClass.COUNT;
import static org.riskset.design.field.MaskingClass.INTERNAL;
import static org.riskset.design.field.MaskingClass.STATISTIC;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.riskset.design.field.Published;
import org.riskset.inference.GroupDifference;

/** The values of a {@link GroupDifference.Side}. */
public record SideValues(
        @Published(value = STATISTIC, csv = 1) String label,
        @Published(value = COUNT, csv = 1) int sets,
        @Published(value = STATISTIC, csv = 1) @Nullable Double estimate,
        @Published(value = STATISTIC, csv = 1) @Nullable Double lower,
        @Published(value = STATISTIC, csv = 1) @Nullable Double upper,
        @Published(INTERNAL) BitSet members)
        implements GroupDifference.Side {}
