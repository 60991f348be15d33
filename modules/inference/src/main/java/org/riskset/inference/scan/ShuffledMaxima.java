package org.riskset.inference.scan;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.riskset.inference.method.Normal;

/** The largest deviate among all the candidates, in each of many shuffles of the centred differences among the sets. */
final class ShuffledMaxima {
    private static final int USUAL_DRAWS = 999;
    private static final int FEWEST_DRAWS = 99;

    /** Once this many draws have reached a deviate, its p-value is known to about a fifth. */
    private static final int ENOUGH_HITS = 25;

    private static final double PLAINLY_LARGE = 0.2;

    /** A shuffle that only swaps equal values gives the same deviate but for rounding. */
    private static final double TIE = 1e-9;

    /** What the draws are for, which decides how soon they may stop. */
    enum DrawsFor {
        /** Intervals, which need them all. */
        INTERVALS,
        /** A p-value, which needs few once it is plainly large. */
        P_VALUE,
        /** Only whether the deviate is a finding. */
        DECISION
    }

    /** In ascending order. */
    private final double[] maxima;

    /** Draws enough to reach half of a level, unless the deviate plainly falls short of it. */
    ShuffledMaxima(
            List<CandidateCells> cells,
            double[] weights,
            double[] centred,
            double deviate,
            double level,
            DrawsFor purpose,
            SplittableRandom random,
            Runnable stopIfCancelled) {
        long needed = Math.max(USUAL_DRAWS, (long) Math.ceil(2 / level));
        double[] shuffled = centred.clone();
        double[] weighted = new double[weights.length];
        double[] deviates =
                new double[cells.stream().mapToInt(CandidateCells::size).max().orElse(0)];
        DoubleStream.Builder drawn = DoubleStream.builder();
        int hits = 0;
        for (long draws = 1; draws <= needed; draws++) {
            stopIfCancelled.run();
            shuffle(shuffled, random);
            double largest = largest(cells, weights, shuffled, weighted, deviates);
            drawn.add(largest);
            hits += largest >= deviate - TIE ? 1 : 0;
            if (purpose == DrawsFor.DECISION && hits > level * (needed + 1)) {
                break;
            }
            boolean plainlyLarge =
                    purpose != DrawsFor.INTERVALS && draws >= FEWEST_DRAWS && hits > PLAINLY_LARGE * draws;
            if (hits >= ENOUGH_HITS && (plainlyLarge || (draws >= USUAL_DRAWS && hits > 2 * level * draws))) {
                break;
            }
        }
        maxima = drawn.build().sorted().toArray();
    }

    double p(double deviate) {
        return (1.0
                        + Arrays.stream(maxima)
                                .filter(largest -> largest >= deviate - TIE)
                                .count())
                / (1 + maxima.length);
    }

    /** κ: a deviate above it has a p-value of at most α. */
    double critical(double alpha) {
        return maxima[Math.min(maxima.length, (int) Math.ceil((1 - alpha) * (maxima.length + 1) - TIE)) - 1];
    }

    /** The same far out, where there are too few draws: that of as many independent deviates as have the same median. */
    double extrapolatedCritical(double alpha) {
        double tail = 2 * Normal.upperTail(maxima[maxima.length / 2]);
        double independent = tail < 1 ? Math.max(1, StrictMath.log(0.5) / StrictMath.log1p(-tail)) : 1;
        return Normal.upperQuantile(alpha / 2 / independent);
    }

    private static void shuffle(double[] values, SplittableRandom random) {
        for (int set = values.length - 1; set >= 0; set--) {
            // Spelt out, since the JDK does not promise how it draws a bounded number.
            int other = (int) (((random.nextLong() >>> 32) * (set + 1)) >>> 32);
            double value = values[other];
            values[other] = values[set];
            values[set] = value;
        }
    }

    /** The last two arrays are room to work in. */
    private static double largest(
            List<CandidateCells> cells, double[] weights, double[] values, double[] weighted, double[] deviates) {
        double sum = 0;
        double squares = 0;
        for (int set = 0; set < values.length; set++) {
            weighted[set] = weights[set] * values[set];
            sum += weighted[set];
            squares += weighted[set] * weighted[set];
        }
        double largest = 0;
        for (CandidateCells some : cells) {
            some.deviates(weighted, sum, squares, deviates);
            for (int candidate = 0; candidate < some.size(); candidate++) {
                largest = Math.max(largest, deviates[candidate]);
            }
        }
        return largest;
    }
}
