package org.riskset.design.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Tells a steady column, which is constant within units or rises in step with time as age does, from one that comes and
 * goes. Matching on the second kind can cause regression to the mean.
 */
public final class ColumnSteadiness {
    /** How many units show what a column does. */
    public static final int UNITS = 2_000;

    /** Reported ages are not perfect. */
    private static final double STRAYS = 0.05;

    private static final double MONTHS_BETWEEN_STEPS = 13;

    private ColumnSteadiness() {}

    /** Takes each unit's values by period, with NaN for a blank or an absent row. A category has its levels' numbers. */
    public static boolean isSteady(List<double[]> units, boolean numeric) {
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
        if (steps.isEmpty() || !numeric || !(rise > 0)) {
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
