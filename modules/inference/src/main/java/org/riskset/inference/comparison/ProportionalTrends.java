package org.riskset.inference.comparison;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Span;
import org.riskset.inference.Effect;
import org.riskset.inference.Ratio;
import org.riskset.inference.response.OutcomeValues;
import org.riskset.inference.result.RatioValues;
import org.riskset.inference.result.ResultNumbers;
import org.riskset.spi.SetSeries;

/**
 * The effect if trends are parallel in proportion. E and C are the exposed unit and its mean control, b and a are before
 * and after, and a bar is a mean over sets.
 */
public final class ProportionalTrends {
    private static final double RARE = 0.01;

    private final double exposedBefore;
    private final double exposedAfter;
    private final double controlBefore;
    private final double controlAfter;
    private final @Nullable String obstacle;

    private final WindowComparison comparison;

    public ProportionalTrends(WindowComparison effect) {
        comparison = effect;
        Effect.Means means = effect.changes().means();
        exposedBefore = Objects.requireNonNullElse(means.exposedBefore(), 0.0);
        exposedAfter = Objects.requireNonNullElse(means.exposedAfter(), 0.0);
        controlBefore = Objects.requireNonNullElse(means.controlBefore(), 0.0);
        controlAfter = Objects.requireNonNullElse(means.controlAfter(), 0.0);
        if (!(exposedBefore > 0 && exposedAfter > 0 && controlBefore > 0 && controlAfter > 0)) {
            obstacle = "The outcome's means are not all positive, so it has no proportional trend.";
        } else if (negativeShare(effect) >= RARE) {
            obstacle = "The outcome is often negative, so it has no proportional trend.";
        } else {
            obstacle = null;
        }
    }

    /** Why proportions make no sense for this outcome; null if they do. */
    public @Nullable String obstacle() {
        return obstacle;
    }

    /** A set's term of the effect in the outcome's units: (Ea − ρEb) − (Ēb/C̄b)(Ca − ρCb), where ρ = C̄a/C̄b. */
    public double effect(SetSeries set) {
        double growth = controlAfter / controlBefore;
        return set.exposedAfter()
                - growth * set.exposedBefore()
                - exposedBefore / controlBefore * (set.controlAfter() - growth * set.controlBefore());
    }

    /** A set's term in the variance of the logarithm of the ratio. */
    double logRatio(SetSeries set) {
        return set.exposedAfter() / exposedAfter
                - set.exposedBefore() / exposedBefore
                - set.controlAfter() / controlAfter
                + set.controlBefore() / controlBefore;
    }

    /** (Ēa/Ēb)/(C̄a/C̄b); null where there is an obstacle. */
    public @Nullable Ratio ratio(double alpha) {
        if (obstacle != null) {
            return null;
        }
        double ratio = exposedAfter / exposedBefore / (controlAfter / controlBefore);
        Effect.Interval log = comparison
                .terms(this::logRatio)
                .mean()
                .movedTo(StrictMath.log(ratio), 1)
                .interval(alpha);
        return new RatioValues(ratio, exp(log.lower()), exp(log.upper()));
    }

    private static @Nullable Double exp(@Nullable Double log) {
        return log == null ? null : ResultNumbers.finite(StrictMath.exp(log));
    }

    private static double negativeShare(WindowComparison effect) {
        OutcomeValues values = effect.series().values();
        long negative = 0;
        long all = 0;
        for (Span span : List.of(effect.window().before(), effect.window().after())) {
            int from = span.from();
            int to = span.to();
            for (int unit : effect.changes().unitInSample()) {
                for (int offset = from; offset <= to; offset++) {
                    double value = values.at(unit, offset);
                    negative += value < 0 ? 1 : 0;
                    all += Double.isNaN(value) ? 0 : 1;
                }
            }
        }
        return (double) negative / all;
    }
}
