package org.riskset.inference;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.riskset.spi.Named;
import org.riskset.spi.PluginException;
import org.riskset.spi.Responses;
import org.riskset.spi.TestStatistic;

/**
 * A statistic's scores as a function of the hypothesised effect τ, which takes τ × dose from each response. Each set's
 * controls are put in ascending order. It is for one thread.
 */
final class Scores {
    private final Sets sets;
    private final Named<TestStatistic> statistic;
    private final int[] first;
    private final double[] responses;
    private final double[] dose;
    private final double[] scores;
    private final boolean linear;
    private final double meanDose;
    private final double centre;
    private final double step;
    private final double range;
    private final double strength;
    private double[] intercept = {};
    private double[] slope = {};
    private double scoredAt = Double.NaN;

    /** As matched: the dose is 1 for the exposed and 0 for controls. */
    Scores(Sets sets, Named<TestStatistic> statistic) {
        this(sets, statistic, null);
    }

    Scores(Sets sets, Named<TestStatistic> statistic, double @Nullable [] doses) {
        this.sets = sets;
        this.statistic = statistic;
        Responses given = sets.responses();
        first = new int[given.sets() + 1];
        responses = new double[given.units()];
        dose = new double[given.units()];
        scores = new double[given.units()];
        linear = statistic.call(TestStatistic::isDifferenceInMeans);
        double[] differences = new double[given.sets()];
        double doseSum = 0;
        double widest = 0;
        for (int set = 0; set < given.sets(); set++) {
            first[set + 1] = given.first(set + 1);
            doseSum += copyInOrder(given, doses, set);
            differences[set] = given.difference(set);
            double exposed = responses[first[set]];
            widest = Math.max(widest, Math.abs(exposed - responses[first[set] + 1]));
            widest = Math.max(widest, Math.abs(exposed - responses[first[set + 1] - 1]));
        }
        meanDose = doseSum / given.sets();
        strength = doseSum / Math.sqrt(sets.squaredClusterSizes());
        double middle = linear ? mean(differences) : median(differences);
        centre = middle / meanDose;
        range = (widest > 0 ? widest : 1) / meanDose;
        double spread = spread(differences, middle) / meanDose;
        step = (spread > 1e-12 * Math.abs(centre) ? spread : 1e-3 * range) / Math.sqrt(given.sets());
    }

    Sets sets() {
        return sets;
    }

    /** Each set's first unit, and then the number of units. Not to be changed. */
    int[] first() {
        return first;
    }

    boolean isLinear() {
        return linear;
    }

    /** The mean over sets of the exposed unit's dose less its controls'. The three below need it to be positive. */
    double meanDose() {
        return meanDose;
    }

    /** The estimate for a difference in means, and otherwise a place from which to look for it. */
    double centre() {
        return centre;
    }

    /** Roughly the estimate's standard error; always positive. */
    double step() {
        return step;
    }

    /** A distance from the centre at which the responses no longer matter. */
    double far() {
        return 1e6 * range;
    }

    /** A low guess at the deviate at that distance with no bias: the root of the number of independent sets. */
    double strength() {
        return strength;
    }

    /** The scores at τ, valid until the next call and not to be changed. */
    double[] at(double tau) {
        if (tau == scoredAt) {
            return scores;
        }
        scoredAt = Double.NaN;
        if (linear) {
            // A difference in means is linear in τ, so the statistic is asked only once.
            if (intercept.length == 0) {
                linearise();
            }
            shift(intercept, slope, tau, scores);
        } else {
            double[] adjusted = new double[responses.length];
            shift(responses, dose, tau, adjusted);
            score(adjusted, scores);
        }
        scoredAt = tau;
        return scores;
    }

    private static void shift(double[] values, double[] rate, double tau, double[] into) {
        for (int unit = 0; unit < values.length; unit++) {
            into[unit] = values[unit] - tau * rate[unit];
        }
    }

    private void score(double[] values, double[] into) {
        Responses adjusted = Responses.ofUnits(first, values);
        Arrays.fill(into, Double.NaN);
        statistic.call(method -> {
            method.score(adjusted, into);
            return into;
        });
        for (double score : into) {
            if (!Double.isFinite(score)) {
                throw new PluginException(statistic.name(), "gave a unit no finite score (" + score + ")");
            }
        }
    }

    private void linearise() {
        double[] given = new double[responses.length];
        score(responses, given);
        slope = new double[responses.length];
        for (int set = 0; set < sets.size(); set++) {
            linearise(given, first[set], first[set + 1]);
        }
        intercept = given;
    }

    private void linearise(double[] given, int from, int to) {
        int size = to - from;
        double sum = 0;
        double magnitude = 0;
        double doses = 0;
        for (int unit = from; unit < to; unit++) {
            sum += responses[unit];
            magnitude += Math.abs(responses[unit]);
            doses += dose[unit];
        }
        for (int unit = from; unit < to; unit++) {
            slope[unit] = (size * dose[unit] - doses) / (size - 1);
            if (Math.abs(given[unit] - (size * responses[unit] - sum) / (size - 1)) > 1e-9 * magnitude) {
                throw new PluginException(
                        statistic.name(),
                        "says that it is a difference in means, but a score is not the unit's response less the mean"
                                + " of the others in its set");
            }
        }
    }

    /** Copies a set with its controls in order, and returns its difference in dose. */
    private double copyInOrder(Responses given, double @Nullable [] doses, int set) {
        int exposed = first[set];
        responses[exposed] = given.value(exposed);
        dose[exposed] = 1;
        double controlDose = 0;
        for (int unit = exposed + 1; unit < first[set + 1]; unit++) {
            int place = unit;
            for (; place > exposed + 1 && responses[place - 1] > given.value(unit); place--) {
                responses[place] = responses[place - 1];
                dose[place] = dose[place - 1];
            }
            responses[place] = given.value(unit);
            dose[place] = doses == null ? 0 : doses[unit];
            controlDose += dose[place];
        }
        return 1 - controlDose / (given.size(set) - 1);
    }

    /** About the standard deviation; for a statistic that may resist outliers, by a measure that does too. */
    private double spread(double[] values, double middle) {
        double[] gaps = new double[values.length];
        double squares = 0;
        for (int set = 0; set < values.length; set++) {
            gaps[set] = Math.abs(values[set] - middle);
            squares += gaps[set] * gaps[set];
        }
        double resistant = linear ? 0 : 1.5 * median(gaps);
        return resistant > 0 ? resistant : Math.sqrt(squares / values.length);
    }

    private static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum / values.length;
    }

    private static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
    }
}
