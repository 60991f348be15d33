package org.riskset.inference.result;

import static org.riskset.design.field.MaskingClass.OPEN;
import static org.riskset.design.field.MaskingClass.STATISTIC;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.design.field.Published;
import org.riskset.inference.TrendBounds;

/** The values of {@link TrendBounds}. */
public record TrendBoundsValues(
        @Published(value = STATISTIC, csv = 1) double estimate,
        @Published(STATISTIC) List<TrendBounds.AtM> byM,
        @Published(value = STATISTIC, csv = 1) @Nullable Double breakdown)
        implements TrendBounds {
    public TrendBoundsValues {
        byM = List.copyOf(byM);
    }

    /** The values of a {@link TrendBounds.AtM}. */
    public record AtMValues(
            @Published(value = OPEN, csv = 1) double m,
            @Published(value = STATISTIC, csv = 1) double lower,
            @Published(value = STATISTIC, csv = 1) double upper)
            implements TrendBounds.AtM {}
}
