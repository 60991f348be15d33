package org.riskset.inference.method;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Closed testing by its shortcut: reject the largest deviate if it exceeds the critical value of those that remain,
 * remove it, and repeat. A critical value is integrated only where its bounds leave the verdict open. It is for one
 * thread.
 */
public final class StepDown {
    /** Further than this from a bound on the critical value, {@link #margin} measures from the bound. */
    private static final double CLEAR = 0.5;

    private final NormalMaximum maximum;
    private final int size;
    private final List<Correlation> correlations;
    private final Map<BitSet, Double> known = new HashMap<>();

    /** The correlations of the deviates, which are asked for only when needed. */
    @FunctionalInterface
    public interface Correlation {
        /** The correlation of two deviates. */
        double of(int one, int other);
    }

    /** For the given number of deviates. With several correlations, as for two tails, the largest κ is used. */
    public StepDown(NormalMaximum maximum, int size, List<Correlation> correlations) {
        this.maximum = maximum;
        this.size = size;
        this.correlations = List.copyOf(correlations);
    }

    /** The critical value of all the deviates together. */
    public double critical() {
        return critical(all());
    }

    /** Whether the procedure rejects one hypothesis. The deviates are absolute values in a two-sided test. */
    public boolean rejects(double[] deviates, int hypothesis) {
        return margin(deviates, hypothesis, 0) > 0;
    }

    /**
     * The least amount by which a deviate exceeds its critical value in the steps up to a hypothesis. It is positive
     * exactly if the hypothesis is rejected, and approximate when far from 0.
     */
    public double margin(double[] deviates, int hypothesis) {
        return margin(deviates, hypothesis, CLEAR);
    }

    private double margin(double[] deviates, int hypothesis, double clear) {
        double own = deviates[hypothesis];
        if (own <= maximum.lowerBound() - clear) {
            return own - maximum.lowerBound();
        }
        List<Integer> order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(each -> -deviates[each]))
                .toList();
        BitSet remaining = all();
        double critical = Double.POSITIVE_INFINITY;
        double margin = Double.POSITIVE_INFINITY;
        for (int next : order) {
            // A critical value falls as deviates are removed, so the last one bounds this one.
            critical = Math.min(critical, maximum.upperBound(remaining.cardinality()));
            if (deviates[next] <= critical + clear) {
                critical = Math.min(critical, critical(remaining));
            }
            margin = Math.min(margin, deviates[next] - critical);
            if (next == hypothesis || margin <= -clear) {
                break;
            }
            remaining.clear(next);
        }
        return margin;
    }

    private BitSet all() {
        BitSet all = new BitSet();
        all.set(0, size);
        return all;
    }

    private double critical(BitSet remaining) {
        return known.computeIfAbsent((BitSet) remaining.clone(), subset -> {
            int[] kept = subset.stream().toArray();
            return correlations.stream()
                    .mapToDouble(correlation -> maximum.critical(matrix(correlation, kept)))
                    .max()
                    .orElseThrow();
        });
    }

    private static double[][] matrix(Correlation correlation, int[] kept) {
        double[][] matrix = new double[kept.length][kept.length];
        for (int row = 0; row < kept.length; row++) {
            matrix[row][row] = 1;
            for (int column = 0; column < row; column++) {
                matrix[row][column] = correlation.of(kept[row], kept[column]);
                matrix[column][row] = matrix[row][column];
            }
        }
        return matrix;
    }
}
