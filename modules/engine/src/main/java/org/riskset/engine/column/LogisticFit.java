package org.riskset.engine.column;

import de.bwaldvogel.liblinear.Feature;
import de.bwaldvogel.liblinear.FeatureNode;
import de.bwaldvogel.liblinear.Linear;
import de.bwaldvogel.liblinear.Model;
import de.bwaldvogel.liblinear.Parameter;
import de.bwaldvogel.liblinear.Problem;
import de.bwaldvogel.liblinear.SolverType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A logistic regression with an intercept for each group of rows, fitted by LIBLINEAR. */
final class LogisticFit {
    /** Too small to move a coefficient that the data determine, and enough to keep the others finite. */
    private static final double RIDGE = 1e-6;

    private static final double TOLERANCE = 1e-9;

    /** In standard deviations of a column, beyond any real association of a column that has no near twin. */
    private static final double SUSPECT = 8;

    /** A ridge so many times as strong moves the log odds of separated rows by about its logarithm, and no others. */
    private static final double STIFFER = 1000;

    final double[] intercepts;
    final double[] slopes;
    final boolean separated;

    /** Takes each row's group, from 0, its values and its outcome. Both outcomes occur in each group. */
    LogisticFit(int[] groups, List<double[]> rows, boolean[] outcomes) {
        int columns = rows.get(0).length;
        double[] means = new double[columns];
        double[] scales = new double[columns];
        for (int c = 0; c < columns; c++) {
            int column = c;
            means[c] = rows.stream().mapToDouble(row -> row[column]).average().orElseThrow();
            scales[c] = Math.sqrt(rows.stream()
                    .mapToDouble(row -> Math.pow(row[column] - means[column], 2))
                    .average()
                    .orElseThrow());
        }
        // An indicator is left uncentred, so that its zeros take no room.
        for (int c = 0; c < columns; c++) {
            int column = c;
            boolean indicator = rows.stream().allMatch(row -> row[column] == 0 || row[column] == 1);
            scales[c] = scales[c] <= 1e-12 * Math.abs(means[c]) ? Double.POSITIVE_INFINITY : indicator ? 1 : scales[c];
            means[c] = indicator ? 0 : means[c];
        }
        Problem problem = new Problem();
        problem.l = rows.size();
        problem.n = columns + Arrays.stream(groups).max().orElseThrow() + 1;
        problem.bias = -1;
        problem.y = IntStream.range(0, problem.l)
                .mapToDouble(row -> outcomes[row] ? 1 : -1)
                .toArray();
        problem.x = new Feature[problem.l][];
        Arrays.setAll(problem.x, row -> features(rows.get(row), groups[row], means, scales));
        double[] weights = weights(problem, RIDGE);
        separated = Arrays.stream(weights, 0, columns).anyMatch(weight -> Math.abs(weight) > SUSPECT)
                && largestGap(problem, weights, weights(problem, RIDGE * STIFFER)) > 1;
        slopes = new double[columns];
        Arrays.setAll(slopes, c -> weights[c] / scales[c]);
        double centre = IntStream.range(0, columns)
                .mapToDouble(c -> slopes[c] * means[c])
                .sum();
        intercepts = Arrays.stream(weights, columns, problem.n)
                .map(weight -> weight - centre)
                .toArray();
    }

    private static double[] weights(Problem problem, double ridge) {
        Linear.disableDebugOutput();
        Model model = Linear.train(problem, new Parameter(SolverType.L2R_LR, 1 / ridge, TOLERANCE));
        double sign = model.getLabels()[0];
        return Arrays.stream(model.getFeatureWeights())
                .map(weight -> sign * weight)
                .toArray();
    }

    /** How far two fits disagree about a row's log odds. */
    private static double largestGap(Problem problem, double[] weights, double[] others) {
        return Arrays.stream(problem.x)
                .mapToDouble(row -> Math.abs(Arrays.stream(row)
                        .mapToDouble(
                                term -> term.getValue() * (weights[term.getIndex() - 1] - others[term.getIndex() - 1]))
                        .sum()))
                .max()
                .orElseThrow();
    }

    private static Feature[] features(double[] row, int group, double[] means, double[] scales) {
        List<Feature> features = new ArrayList<>();
        for (int c = 0; c < row.length; c++) {
            double value = (row[c] - means[c]) / scales[c];
            if (value != 0) {
                features.add(new FeatureNode(c + 1, value));
            }
        }
        features.add(new FeatureNode(row.length + group + 1, 1));
        return features.toArray(Feature[]::new);
    }
}
