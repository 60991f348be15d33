package org.riskset.inference.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Span;
import org.riskset.design.Window;
import org.riskset.inference.Effect;
import org.riskset.inference.TrendBounds;
import org.riskset.inference.cautious.CautiousMean;
import org.riskset.inference.cautious.StudentTail;
import org.riskset.inference.result.TrendBoundsValues;

/**
 * Bounds the effect if, from the end of {@code before} on, the gap drifts in each step by at most M times its largest step
 * until then (Rambachan and Roth 2023). With θ the mean gap over {@code after} less that of the last earlier block, the
 * interval is the union, over the earlier steps d and both signs, of the t intervals for θ ± M·c·d.
 */
public final class DriftBounds {
    private static final List<Double> REPORTED = List.of(0.0, 0.5, 1.0, 1.5, 2.0);
    private static final double LARGEST = 1000;

    /** Over a longer span, single steps are mostly noise, and periods are pooled into four blocks. */
    private static final int MOST_SINGLE_STEPS = 8;

    private final List<Effect.AtOffset> effects;
    private final List<List<@Nullable Double>> covariance;
    private final double quantile;

    // Each is a weight for every offset.
    private final double[] theta;
    private final List<double[]> steps = new ArrayList<>();

    /** c: the mean number of steps from the end of {@code before} to a period of {@code after}. */
    private double meanSteps;

    private DriftBounds(
            Window window, List<Effect.AtOffset> effects, List<List<@Nullable Double>> covariance, double quantile) {
        this.effects = effects;
        this.covariance = covariance;
        this.quantile = quantile;
        int end = window.before().to();
        Span after = window.after();
        int span = after.to() - end;
        int block = span > MOST_SINGLE_STEPS ? (span + 3) / 4 : 1;
        Span later = new Span(end - block + 1, end);
        theta = isKnown(after) && isKnown(later) ? difference(after, later) : new double[0];
        for (int offset = after.from(); offset <= after.to(); offset++) {
            int blocksOn = (offset - end + block - 1) / block;
            meanSteps += (double) blocksOn / after.length();
        }
        while (isKnown(later) && isKnown(blockBefore(later))) {
            steps.add(difference(later, blockBefore(later)));
            later = blockBefore(later);
        }
    }

    private static Span blockBefore(Span block) {
        return new Span(block.from() - block.length(), block.from() - 1);
    }

    /**
     * The bounds; null without two whole blocks before exposure.
     *
     * @param effects the leads and then event time, with their covariance
     * @param mean the headline's, whose degrees of freedom the intervals have
     */
    public static @Nullable TrendBounds of(
            Window window,
            List<Effect.AtOffset> effects,
            List<List<@Nullable Double>> covariance,
            CautiousMean mean,
            double alpha) {
        if (!mean.hasInterval()) {
            return null;
        }
        DriftBounds bounds = new DriftBounds(
                window, effects, covariance, new StudentTail(mean.degreesOfFreedom()).quantile(alpha / 2));
        return bounds.theta.length == 0 || bounds.steps.isEmpty() ? null : bounds.result();
    }

    private TrendBounds result() {
        List<DriftStep> drifts = steps.stream()
                .map(step -> new DriftStep(value(step), covariance(theta, step), covariance(step, step)))
                .toList();
        DriftStep own = new DriftStep(value(theta), 0, covariance(theta, theta));
        DoubleFunction<TrendBounds.AtM> at = m -> interval(own, drifts, m);
        return new TrendBoundsValues(own.value, REPORTED.stream().map(at::apply).toList(), breakdown(at));
    }

    private record DriftStep(double value, double covarianceWithTheta, double variance) {}

    private TrendBounds.AtM interval(DriftStep own, List<DriftStep> drifts, double m) {
        double lower = Double.POSITIVE_INFINITY;
        double upper = Double.NEGATIVE_INFINITY;
        for (DriftStep step : drifts) {
            for (double factor : new double[] {-m * meanSteps, m * meanSteps}) {
                double variance =
                        own.variance + 2 * factor * step.covarianceWithTheta + factor * factor * step.variance;
                double margin = quantile * Math.sqrt(Math.max(0, variance));
                lower = Math.min(lower, own.value + factor * step.value - margin);
                upper = Math.max(upper, own.value + factor * step.value + margin);
            }
        }
        return new TrendBoundsValues.AtMValues(m, lower, upper);
    }

    /** The intervals are nested, so the M at which 0 is left out run from 0 to one point. */
    private static @Nullable Double breakdown(DoubleFunction<TrendBounds.AtM> at) {
        Predicate<TrendBounds.AtM> leavesZeroOut = interval -> interval.lower() > 0 || interval.upper() < 0;
        if (!leavesZeroOut.test(at.apply(0))) {
            return null;
        }
        double low = 0;
        double high = LARGEST;
        for (int halving = 0; halving < 64; halving++) {
            double middle = (low + high) / 2;
            if (leavesZeroOut.test(at.apply(middle))) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private boolean isKnown(Span span) {
        return place(span.from()) >= 0
                && IntStream.rangeClosed(place(span.from()), place(span.to()))
                        .allMatch(place -> effects.get(place).estimate() != null
                                && covariance.get(place).get(place) != null);
    }

    private double[] difference(Span later, Span earlier) {
        double[] weights = new double[effects.size()];
        Arrays.fill(weights, place(later.from()), place(later.to()) + 1, 1.0 / later.length());
        Arrays.fill(weights, place(earlier.from()), place(earlier.to()) + 1, -1.0 / earlier.length());
        return weights;
    }

    private int place(int offset) {
        return offset - effects.get(0).offset();
    }

    private double value(double[] weights) {
        return used(weights)
                .mapToDouble(place -> weights[place]
                        * Objects.requireNonNull(effects.get(place).estimate()))
                .sum();
    }

    private double covariance(double[] one, double[] other) {
        return used(one)
                .mapToDouble(row -> one[row]
                        * used(other)
                                .mapToDouble(column -> other[column]
                                        * Objects.requireNonNull(
                                                covariance.get(row).get(column)))
                                .sum())
                .sum();
    }

    private static IntStream used(double[] weights) {
        return IntStream.range(0, weights.length).filter(place -> weights[place] != 0);
    }
}
