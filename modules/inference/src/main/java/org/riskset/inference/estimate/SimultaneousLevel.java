package org.riskset.inference.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.jspecify.annotations.Nullable;
import org.riskset.inference.method.Normal;
import org.riskset.inference.method.NormalMaximum;

/** The level at which pointwise intervals hold all together, from the largest of correlated normal deviates. */
final class SimultaneousLevel {
    /** Beyond this many offsets the integration is slow, and Šidák's bound is used. */
    private static final int MOST_INTEGRATED = 120;

    private SimultaneousLevel() {}

    static double of(List<List<@Nullable Double>> covariance, double alpha) {
        int[] varying = IntStream.range(0, covariance.size())
                .filter(place -> entry(covariance, place, place) > 0)
                .toArray();
        if (varying.length < 2) {
            return alpha;
        }
        NormalMaximum maximum = new NormalMaximum(alpha, true);
        double critical = varying.length > MOST_INTEGRATED
                ? maximum.upperBound(varying.length)
                : maximum.critical(correlation(covariance, varying));
        return Math.min(alpha, 2 * Normal.upperTail(critical));
    }

    /** A jackknife's matrix can have negative eigenvalues, which are set to 0. */
    private static double[][] correlation(List<List<@Nullable Double>> covariance, int[] places) {
        double[][] matrix = Arrays.stream(places)
                .mapToObj(row -> Arrays.stream(places)
                        .mapToDouble(column -> entry(covariance, row, column))
                        .toArray())
                .toArray(double[][]::new);
        EigenDecompositionSymmetric eigen =
                new EigenDecompositionSymmetric(new Array2DRowRealMatrix(scaled(matrix), false));
        double[] kept = Arrays.stream(eigen.getEigenvalues())
                .map(value -> Math.max(value, 1e-6))
                .toArray();
        double[][] vectors = eigen.getV().getData();
        for (int row = 0; row < places.length; row++) {
            for (int column = 0; column <= row; column++) {
                double sum = 0;
                for (int k = 0; k < kept.length; k++) {
                    sum += vectors[row][k] * kept[k] * vectors[column][k];
                }
                matrix[row][column] = sum;
                matrix[column][row] = sum;
            }
        }
        return scaled(matrix);
    }

    private static double[][] scaled(double[][] matrix) {
        double[][] scaled = new double[matrix.length][matrix.length];
        for (int row = 0; row < matrix.length; row++) {
            for (int column = 0; column < matrix.length; column++) {
                scaled[row][column] = row == column
                        ? 1
                        : matrix[row][column] / (Math.sqrt(matrix[row][row]) * Math.sqrt(matrix[column][column]));
            }
        }
        return scaled;
    }

    private static double entry(List<List<@Nullable Double>> covariance, int row, int column) {
        return Objects.requireNonNullElse(covariance.get(row).get(column), 0.0);
    }
}
