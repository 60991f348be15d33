package org.riskset.inference.regression;

/** The coefficients β = (X′ΩX)⁻¹X′f for some factors f, and Xβ centred within strata. Neither array is to be changed. */
final class Projection {
    final double[] coefficients;
    final double[] fitted;

    Projection(double[] coefficients, double[] fitted) {
        this.coefficients = coefficients;
        this.fitted = fitted;
    }

    Projection negated() {
        return new Projection(negated(coefficients), negated(fitted));
    }

    /** A zero keeps its sign, so that equal arrays stay equal. */
    static double[] negated(double[] values) {
        double[] negated = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            negated[i] = 0 - values[i];
        }
        return negated;
    }
}
