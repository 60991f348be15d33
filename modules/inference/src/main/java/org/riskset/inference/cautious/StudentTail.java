package org.riskset.inference.cautious;

import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.special.Beta;
import org.riskset.inference.method.Normal;

/** The upper tail of Student's t distribution, accurate far out, where one less the distribution function is not. */
public final class StudentTail {
    static final int SOLVER_BUDGET = 1000;

    private final double degreesOfFreedom;

    public StudentTail(double degreesOfFreedom) {
        this.degreesOfFreedom = degreesOfFreedom;
    }

    /** The chance of exceeding a value that is not negative. */
    public double beyond(double t) {
        return t == 0
                ? 0.5
                : Beta.regularizedBeta(degreesOfFreedom / (degreesOfFreedom + t * t), degreesOfFreedom / 2, 0.5) / 2;
    }

    /** The value that is exceeded with a chance of at most a half. */
    public double quantile(double chance) {
        double low = 0.99 * Normal.upperQuantile(chance);
        double high = low + 0.1;
        while (beyond(high) > chance) {
            low = high;
            high *= 2;
        }
        return new BrentSolver(1e-13, 1e-11, 0).solve(SOLVER_BUDGET, t -> beyond(t) - chance, low, high);
    }
}
