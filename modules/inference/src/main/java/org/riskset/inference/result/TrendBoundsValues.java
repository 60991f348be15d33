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

    public record AtMValues(
            @Published(OPEN) double m,
            @Published(STATISTIC) double lower,
            @Published(STATISTIC) double upper) implements TrendBounds.AtM {}
}
