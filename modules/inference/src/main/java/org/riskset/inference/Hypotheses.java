package org.riskset.inference;

import java.util.function.DoubleUnaryOperator;
import org.riskset.inference.method.Normal;
import org.riskset.spi.Named;
import org.riskset.spi.PluginException;
import org.riskset.spi.SensitivityModel;
import org.riskset.spi.Tail;

/** Tests any effect τ at any Γ under one sensitivity model, and inverts those tests. It is for one thread. */
final class Hypotheses {
    /** A deviate within this of 0 is 0, so that the flat middle of a step function has two edges. */
    private static final double FLAT = 1e-6;

    /** A deviate far out that is expected to be this many times its critical value need not be computed. */
    private static final double AMPLE = 4;

    private final Scores scores;
    private final Named<SensitivityModel> model;
    private final boolean byCluster;
    private final double[] excess;
    private final double[] variance;
    private final double[] scratch;
    private final Answer answer = new Answer();

    Hypotheses(Scores scores, Named<SensitivityModel> model) {
        this.scores = scores;
        this.model = model;
        Sets sets = scores.sets();
        byCluster = sets.isClustered() && model.call(SensitivityModel::allowsClusters);
        excess = new double[sets.size()];
        variance = new double[sets.size()];
        int largest = 0;
        for (int set = 0; set < sets.size(); set++) {
            largest = Math.max(largest, sets.responses().size(set));
        }
        scratch = new double[largest];
    }

    static void checkGamma(double gamma) {
        if (!(gamma >= 1 && Double.isFinite(gamma))) {
            throw new IllegalArgumentException("Gamma must be at least 1, not " + gamma);
        }
    }

    Sets sets() {
        return scores.sets();
    }

    /** Whether excesses are added within clusters before they are squared. */
    boolean byCluster() {
        return byCluster;
    }

    /** Each set's excess at the last {@link #bound}. */
    double[] excess() {
        return excess;
    }

    /** Each set's variance at the last {@link #bound}. */
    double[] variance() {
        return variance;
    }

    /** Works out each set's worst case. */
    void bound(double tau, double gamma, Tail tail) {
        checkGamma(gamma);
        double[] all = scores.at(tau);
        int[] first = scores.first();
        model.call(method -> {
            for (int set = 0; set < excess.length; set++) {
                bound(method, all, first[set], first[set + 1] - first[set], gamma, tail);
                excess[set] = answer.excess;
                variance[set] = answer.variance;
            }
            return excess;
        });
    }

    private void bound(SensitivityModel method, double[] all, int exposed, int size, double gamma, Tail tail) {
        if (tail == Tail.GREATER) {
            System.arraycopy(all, exposed, scratch, 0, size);
        } else {
            // Reversing keeps the negated controls in ascending order, which spares a model most of a sort.
            scratch[0] = -all[exposed];
            for (int unit = 1; unit < size; unit++) {
                scratch[unit] = -all[exposed + size - unit];
            }
        }
        answer.calls = 0;
        method.bound(scratch, size, gamma, answer);
        if (answer.calls != 1) {
            throw new PluginException(model.name(), "answered " + answer.calls + " times for one set, not once");
        }
        if (!(Double.isFinite(answer.excess) && answer.variance >= 0 && Double.isFinite(answer.variance))) {
            throw new PluginException(
                    model.name(),
                    "gave the excess " + answer.excess + " and the variance " + answer.variance
                            + "; both must be finite, and the variance not negative");
        }
    }

    /** The sum of the excesses over the root of the sum of the variances; 0 with no variance. */
    double deviate(double tau, double gamma, Tail tail) {
        bound(tau, gamma, tail);
        double total = sum(excess);
        double spread = 0;
        if (byCluster) {
            double[] clusters = new double[sets().clusters()];
            for (int set = 0; set < excess.length; set++) {
                clusters[sets().cluster(set)] += excess[set];
            }
            for (double cluster : clusters) {
                spread += cluster * cluster;
            }
        } else {
            spread = sum(variance);
        }
        return spread > 0 ? total / Math.sqrt(spread) : 0;
    }

    /** The τ at which the deviate is 0 with no bias, or the middle of those at which it is; NaN if there is none. */
    double estimate() {
        if (scores.isLinear()) {
            return scores.centre();
        }
        DoubleUnaryOperator deviate = tau -> deviate(tau, 1, Tail.GREATER);
        double from = Crossing.of(
                tau -> deviate.applyAsDouble(tau) - FLAT, scores.centre(), scores.step(), scores.far(), Crossing.EXACT);
        if (Double.isNaN(from)) {
            return from;
        }
        double to = Crossing.of(
                tau -> deviate.applyAsDouble(tau) + FLAT, from, scores.step(), scores.far(), Crossing.EXACT);
        return (from + to) / 2;
    }

    /** The last τ that a one-sided test does not reject; infinite if there is none. */
    double limit(double gamma, double level, Tail tail) {
        return limit(gamma, level, tail, scores.centre(), Crossing.EXACT);
    }

    /** The same, sought from a guess and to within a share of a standard error. */
    double limit(double gamma, double level, Tail tail, double guess, double accuracy) {
        double critical = Normal.upperQuantile(level);
        // The search runs in the direction in which the deviate falls.
        int sign = tail == Tail.GREATER ? 1 : -1;
        DoubleUnaryOperator margin = x -> deviate(sign * x, gamma, tail) - critical;
        // With few sets the deviate can fall back far out, as in Fieller's problem, and the limit is then unbounded.
        boolean rejectsFarOut = scores.strength() > AMPLE * Math.max(1, critical) * Math.sqrt(gamma)
                || margin.applyAsDouble(sign * scores.centre() - scores.far()) > 0;
        double limit =
                rejectsFarOut ? Crossing.of(margin, sign * guess, scores.step(), scores.far(), accuracy) : Double.NaN;
        return sign * (Double.isNaN(limit) ? Double.NEGATIVE_INFINITY : limit);
    }

    private static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    private static final class Answer implements SensitivityModel.WorstCase {
        private double excess;
        private double variance;
        private int calls;

        @Override
        public void set(double excess, double variance) {
            this.excess = excess;
            this.variance = variance;
            calls++;
        }
    }
}
