package org.riskset.inference.response;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Sample;
import org.riskset.design.Window;
import org.riskset.inference.OutcomeCap;
import org.riskset.inference.result.OutcomeCapValues;

/** Finds the limit of {@code outcomes.cap}. It pools both sides, so that the limit does not depend on who was exposed. */
public final class CapRule {
    private CapRule() {}

    /**
     * The cap at a quantile of the positive values in the windows; null if there are none.
     *
     * @param windows none for data matched elsewhere
     */
    public static @Nullable OutcomeCap of(OutcomeSeries series, List<Window> windows, double quantile) {
        int[] offsets = windows.isEmpty()
                ? new int[] {0}
                : windows.stream()
                        .flatMap(window -> Stream.of(window.before(), window.after()))
                        .flatMapToInt(span -> IntStream.rangeClosed(span.from(), span.to()))
                        .distinct()
                        .toArray();
        Sample sample = series.layout().sample();
        int[] sets = IntStream.range(0, sample.sets()).filter(series::includes).toArray();
        double[] exposed = positiveValues(series, Arrays.stream(sets).map(sample::first), offsets);
        double[] controls = positiveValues(
                series,
                Arrays.stream(sets).flatMap(set -> IntStream.range(sample.first(set) + 1, sample.first(set + 1))),
                offsets);
        double[] pooled = DoubleStream.concat(Arrays.stream(exposed), Arrays.stream(controls))
                .sorted()
                .toArray();
        if (pooled.length == 0) {
            return null;
        }
        // Interpolated as R's quantile() does by default.
        double place = quantile * (pooled.length - 1);
        double below = pooled[(int) place];
        double limit = below + (place % 1) * (pooled[(int) Math.ceil(place)] - below);
        return new OutcomeCapValues(quantile, limit, above(exposed, limit), above(controls, limit));
    }

    private static double[] positiveValues(OutcomeSeries series, IntStream units, int[] offsets) {
        return units.boxed()
                .flatMapToDouble(unit -> Arrays.stream(offsets)
                        .mapToDouble(offset -> series.values().at(unit, offset)))
                .filter(value -> value > 0)
                .toArray();
    }

    private static int above(double[] values, double limit) {
        return (int) Arrays.stream(values).filter(value -> value > limit).count();
    }
}
