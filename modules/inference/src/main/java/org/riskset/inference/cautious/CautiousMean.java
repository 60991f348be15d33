package org.riskset.inference.cautious;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;
import org.riskset.inference.Effect;
import org.riskset.inference.method.Normal;
import org.riskset.inference.result.ResultNumbers;
import org.riskset.spi.Alternative;

/**
 * A mean over sets with its cautious interval: the estimate ± t·√V, for Student's quantile t. The end on the side of the
 * skew a then moves out by |a|(2z² + 1)/6 × √V, for the normal quantile z. The other end never moves in, which would cost
 * coverage where the tails are heavy and symmetric.
 *
 * @param sets the sets that entered it
 * @param standardError √V; NaN, like the two after it, where there is no interval
 */
public record CautiousMean(int sets, double estimate, double standardError, double degreesOfFreedom, double skew) {
    /** A tail below this is 0 for any purpose, and has no normal quantile in doubles. */
    private static final double NEGLIGIBLE = 1e-300;

    public static CautiousMean withoutInterval(int sets, double estimate) {
        return new CautiousMean(sets, estimate, Double.NaN, Double.NaN, Double.NaN);
    }

    public boolean hasInterval() {
        return !Double.isNaN(standardError);
    }

    /** The same uncertainty about another estimate, and on another scale. */
    public CautiousMean movedTo(double centre, double factor) {
        return new CautiousMean(sets, centre, standardError * factor, degreesOfFreedom, skew);
    }

    /** The two-sided interval at 1 − α. */
    public Effect.Interval interval(double alpha) {
        if (!hasInterval()) {
            return new Effect.Interval(null, null);
        }
        double t = new StudentTail(degreesOfFreedom).quantile(alpha / 2);
        double widened = t + widening(alpha / 2);
        return new Effect.Interval(
                ResultNumbers.finite(estimate - (skew < 0 ? widened : t) * standardError),
                ResultNumbers.finite(estimate + (skew > 0 ? widened : t) * standardError));
    }

    /** Whether there is an interval at 1 − α, and it leaves 0 out. */
    public boolean excludesZero(double alpha) {
        return rejects(Alternative.TWO_SIDED, alpha);
    }

    /** Whether there is a p-value, and it is at most α. */
    public boolean rejects(Alternative alternative, double alpha) {
        Double p = p(alternative);
        return p != null && p <= alpha;
    }

    /** The two-sided p-value is the least α whose interval leaves 0 out. A one-sided one is half of it, or one less that. */
    public @Nullable Double p(Alternative alternative) {
        if (!hasInterval()) {
            return null;
        }
        double half = halfP();
        return switch (alternative) {
            case TWO_SIDED -> 2 * half;
            case GREATER -> estimate > 0 ? half : 1 - half;
            case LESS -> estimate < 0 ? half : 1 - half;
        };
    }

    private double halfP() {
        if (estimate == 0) {
            return 0.5;
        }
        double distance = Math.abs(estimate) / standardError;
        if (Double.isInfinite(distance)) {
            return 0;
        }
        StudentTail tail = new StudentTail(degreesOfFreedom);
        if (skew == 0 || (skew > 0) == (estimate > 0)) {
            return tail.beyond(distance);
        }
        // The end that faces 0 is the widened one. Find the t at which it just reaches 0.
        DoubleUnaryOperator overshoot = t -> t + widening(tail.beyond(t)) - distance;
        if (overshoot.applyAsDouble(0) >= 0) {
            return 0.5;
        }
        return tail.beyond(new BrentSolver(1e-13, 1e-11, 0)
                .solve(StudentTail.SOLVER_BUDGET, overshoot::applyAsDouble, 0, distance));
    }

    private double widening(double tail) {
        double z = Normal.upperQuantile(Math.max(tail, NEGLIGIBLE));
        return Math.abs(skew) * (2 * z * z + 1) / 6;
    }
}
