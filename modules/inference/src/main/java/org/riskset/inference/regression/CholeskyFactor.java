package org.riskset.inference.regression;

/** The triangular root of the cross-products of those terms that are not collinear. */
final class CholeskyFactor {
    private final double[][] rows;
    private final int[] termOfRow;

    CholeskyFactor(double[][] rows, int[] termOfRow) {
        this.rows = rows;
        this.termOfRow = termOfRow;
    }

    int rank() {
        return rows.length;
    }

    /** Solves the normal equations, given a total for every term. A term that was passed over gets 0. */
    double[] solve(double[] totals) {
        double[] solution = new double[rows.length];
        for (int row = 0; row < rows.length; row++) {
            double sum = totals[termOfRow[row]];
            for (int k = 0; k < row; k++) {
                sum -= rows[row][k] * solution[k];
            }
            solution[row] = sum / rows[row][row];
        }
        double[] coefficients = new double[totals.length];
        for (int row = rows.length - 1; row >= 0; row--) {
            double value = solution[row] / rows[row][row];
            coefficients[termOfRow[row]] = value;
            for (int k = 0; k < row; k++) {
                solution[k] -= rows[row][k] * value;
            }
        }
        return coefficients;
    }
}
