package org.riskset.inference.comparison;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Span;
import org.riskset.inference.Effect;
import org.riskset.inference.Ratio;
import org.riskset.inference.cautious.CautiousMean;
import org.riskset.inference.response.OutcomeValues;
import org.riskset.inference.response.SetGaps;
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
        this(effect, effect.changes().means());
    }

    private ProportionalTrends(WindowComparison effect, Effect.Means means) {
        comparison = effect;
        exposedBefore = Objects.requireNonNullElse(means.exposedBefore(), 0.0);
        exposedAfter = Objects.requireNonNullElse(means.exposedAfter(), 0.0);
        controlBefore = Objects.requireNonNullElse(means.controlBefore(), 0.0);
        controlAfter = Objects.requireNonNullElse(means.controlAfter(), 0.0);
        if (!(exposedBefore > 0 && exposedAfter > 0 && controlBefore > 0 && controlAfter > 0)) {
            obstacle = "The outcome's means are not all positive, so it has no proportional trend.";
        } else if (effect.negativeShare() >= RARE) {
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
    private double logRatio(SetSeries set) {
        return set.exposedAfter() / exposedAfter
                - set.exposedBefore() / exposedBefore
                - set.controlAfter() / controlAfter
                + set.controlBefore() / controlBefore;
    }

    /** (Ēa/Ēb)/(C̄a/C̄b); null where there is an obstacle. */
    public @Nullable Ratio ratio(double alpha) {
        return obstacle == null
                ? ratio(factor(), comparison.terms(this::logRatio).mean(), alpha)
                : null;
    }

    /** The ratio in some sets over that in some others; null if either has an obstacle. */
    public static @Nullable Ratio between(WindowComparison effect, int[] inside, int[] outside, double alpha) {
        ProportionalTrends one = new ProportionalTrends(effect, means(effect, inside));
        ProportionalTrends other = new ProportionalTrends(effect, means(effect, outside));
        if (one.obstacle != null || other.obstacle != null) {
            return null;
        }
        CautiousMean error = effect.terms(one::logRatio)
                .splicedWith(effect.terms(other::logRatio), outside)
                .contrast(inside, outside);
        return ratio(one.factor() / other.factor(), error, alpha);
    }

    private static Effect.Means means(WindowComparison effect, int[] places) {
        List<SetGaps> sets = Arrays.stream(places).mapToObj(effect.gaps()::get).toList();
        double total = sets.stream().mapToDouble(SetSeries::weight).sum();
        Function<ToDoubleFunction<SetSeries>, Double> mean = level -> sets.stream()
                        .mapToDouble(set -> set.weight() * level.applyAsDouble(set))
                        .sum()
                / total;
        return new Effect.Means(
                mean.apply(SetSeries::exposedBefore),
                mean.apply(SetSeries::exposedAfter),
                mean.apply(SetSeries::controlBefore),
                mean.apply(SetSeries::controlAfter));
    }

    private double factor() {
        return exposedAfter / exposedBefore / (controlAfter / controlBefore);
    }

    private static Ratio ratio(double ratio, CautiousMean error, double alpha) {
        Effect.Interval log = error.movedTo(StrictMath.log(ratio), 1).interval(alpha);
        return new RatioValues(ratio, exp(log.lower()), exp(log.upper()));
    }

    private static @Nullable Double exp(@Nullable Double log) {
        return log == null ? null : ResultNumbers.finite(StrictMath.exp(log));
    }

    static double negativeShare(WindowComparison effect) {
        OutcomeValues values = effect.outcome().unadjusted().values();
        long negative = 0;
        long all = 0;
        for (Span span : List.of(effect.before(), effect.after())) {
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
