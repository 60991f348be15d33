package org.riskset.design.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.riskset.spi.Covariate;

/**
 * Tells a steady column, which is constant within units or rises in step with time as age does, from one that comes and
 * goes. Matching on the second kind can cause regression to the mean.
 */
public final class ColumnSteadiness {
    /** How many units show what a column does. */
    public static final int UNITS = 2_000;

    /** Reported ages are not perfect. */
    private static final double STRAYS = 0.05;

    /** With more levels, moves between two of them are too rare to show a direction. */
    private static final int MOST_LEVELS = 100;

    private static final double MONTHS_BETWEEN_STEPS = 13;

    private ColumnSteadiness() {}

    /**
     * Judges one column.
     *
     * @param column each unit's value in each period, unit after unit, and blank where it has no row
     * @param exact whether it is matched exactly, which makes its numbers levels too
     */
    public static boolean isSteady(Covariate column, int periods, boolean exact) {
        List<double[]> units = IntStream.range(0, column.size() / periods)
                .mapToObj(unit -> IntStream.range(unit * periods, (unit + 1) * periods)
                        .mapToDouble(column::value)
                        .toArray())
                .toList();
        return (column.isNumeric() && keepsStepWithTime(units))
                || ((exact || !column.isNumeric()) && movesOneWay(units));
    }

    /** People pass through age bands and move house, but seldom go back. A flag that is ever raised is not steady. */
    private static boolean movesOneWay(List<double[]> units) {
        Map<List<Double>, Integer> moves = new HashMap<>();
        Set<Double> levels = new HashSet<>();
        for (double[] values : units) {
            int[] seen = periodsWithValue(values);
            for (int i = 0; i < seen.length; i++) {
                levels.add(values[seen[i]]);
                if (i > 0 && values[seen[i]] != values[seen[i - 1]]) {
                    moves.merge(List.of(values[seen[i - 1]], values[seen[i]]), 1, Integer::sum);
                }
            }
        }
        int all = 0;
        int undone = 0;
        for (Map.Entry<List<Double>, Integer> move : moves.entrySet()) {
            all += move.getValue();
            undone += Math.min(
                    move.getValue(),
                    moves.getOrDefault(
                            List.of(move.getKey().get(1), move.getKey().get(0)), 0));
        }
        return all == 0
                || (levels.size() > 2
                        && levels.size() <= MOST_LEVELS
                        && undone <= STRAYS * Math.max(all, units.size()));
    }

    private static boolean keepsStepWithTime(List<double[]> units) {
        List<Double> steps = new ArrayList<>();
        double rise = 0;
        double periods = 0;
        int longest = 0;
        for (double[] values : units) {
            int[] seen = periodsWithValue(values);
            for (int i = 1; i < seen.length; i++) {
                double change = values[seen[i]] - values[seen[i - 1]];
                rise += change;
                periods += seen[i] - seen[i - 1];
                longest = Math.max(longest, seen[i] - seen[0]);
                if (change != 0) {
                    steps.add(Math.abs(change));
                }
            }
        }
        if (steps.isEmpty() || !(rise > 0)) {
            return steps.isEmpty();
        }
        Collections.sort(steps);
        double step = steps.get(steps.size() / 2);
        double rate = rise / periods;
        // A count of rare events never falls either, but its steps are far apart.
        boolean regular = step / rate <= Math.max(MONTHS_BETWEEN_STEPS, longest / 2.0);
        long strays = units.stream()
                .filter(values -> drift(values, rate) > 1.25 * step)
                .count();
        return regular && strays <= STRAYS * units.size();
    }

    /** The range of a unit's values about a line with the common slope. */
    private static double drift(double[] values, double rate) {
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        for (int period : periodsWithValue(values)) {
            lowest = Math.min(lowest, values[period] - rate * period);
            highest = Math.max(highest, values[period] - rate * period);
        }
        return highest - lowest;
    }

    private static int[] periodsWithValue(double[] values) {
        int[] periods = new int[values.length];
        int count = 0;
        for (int period = 0; period < values.length; period++) {
            if (!Double.isNaN(values[period])) {
                periods[count++] = period;
            }
        }
        return Arrays.copyOf(periods, count);
    }
}
