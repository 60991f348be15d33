package org.riskset.inference.method;

import org.riskset.spi.TrainingSets;

/**
 * A summary of the differences of some sets.
 *
 * @param count the number of sets
 * @param mean their mean difference; 0 if there are none
 * @param squares the sum of the squared deviations from it
 */
public record Moments(int count, double mean, double squares) {
    static Moments of(TrainingSets training, int[] rows) {
        if (rows.length == 0) {
            return new Moments(0, 0, 0);
        }
        // Measuring from one of the differences makes the squares of a constant exactly 0.
        double origin = training.difference(rows[0]);
        double sum = 0;
        for (int row : rows) {
            sum += training.difference(row) - origin;
        }
        double mean = origin + sum / rows.length;
        double squares = 0;
        for (int row : rows) {
            squares += (training.difference(row) - mean) * (training.difference(row) - mean);
        }
        return new Moments(rows.length, mean, squares);
    }

    /** The sample variance; 0 for under two sets. */
    public double variance() {
        return count < 2 ? 0 : squares / (count - 1);
    }
}
