package org.riskset.inference;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.riskset.spi.Named;
import org.riskset.spi.PluginException;
import org.riskset.spi.Responses;
import org.riskset.spi.Tail;
import org.riskset.spi.TestStatistic;

/** A statistic's scores as a function of the hypothesised effect τ, which takes τ × dose from each response. It is for one thread. */
final class Scores {
    private final Sets sets;
    private final Named<TestStatistic> statistic;
    private final double @Nullable [] doses;
    private final int[] first;
    private final boolean linear;
    private final double meanDose;
    private final double centre;
    private final double step;
    private final double range;
    private final double strength;

    /** For a difference in means a score is value − τ × rate. Otherwise that is the response to be scored. */
    private double[] values = {};

    private double[] rates = {};
    private double[] scores = {};
    private boolean sorted;
    private double tau = Double.NaN;

    /** As matched: the dose is 1 for the exposed and 0 for controls. */
    Scores(Sets sets, Named<TestStatistic> statistic) {
        this(sets, statistic, null);
    }

    Scores(Sets sets, Named<TestStatistic> statistic, double @Nullable [] doses) {
        this.sets = sets;
        this.statistic = statistic;
        this.doses = doses;
        Responses given = sets.responses();
        first = new int[given.sets() + 1];
        linear = statistic.call(TestStatistic::isDifferenceInMeans);

        double[] differences = new double[given.sets()];
        double doseSum = 0;
        double widest = 0;
        for (int set = 0; set < given.sets(); set++) {
            first[set + 1] = given.first(set + 1);
            doseSum += 1 - controlDose(set) / (given.size(set) - 1);
            differences[set] = given.difference(set);
            for (int unit = first[set] + 1; unit < first[set + 1]; unit++) {
                double gap = Math.abs(given.value(unit) - given.value(first[set]));
                if (gap > widest) {
                    widest = gap;
                }
            }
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

    /**
     * Sets the τ for {@link #copy}.
     *
     * @param inOrder whether to put each set's controls in ascending order, once, which spares a model many sorts
     */
    void moveTo(double effect, boolean inOrder) {
        if (values.length == 0) {
            prepare();
        }
        if (inOrder && !sorted) {
            sortControls();
        }
        if (!linear && effect != tau) {
            tau = Double.NaN;
            for (int unit = 0; unit < values.length; unit++) {
                scores[unit] = values[unit] - effect * rates[unit];
            }
            score(Responses.ofUnits(first, scores), scores);
        }
        tau = effect;
    }

    /** Copies a set's scores, negated for the lower tail, and returns its size. */
    int copy(int set, Tail tail, double[] into) {
        int exposed = first[set];
        int size = first[set + 1] - exposed;
        double[] base = scores;
        double shift = linear ? tau : 0;
        if (tail == Tail.GREATER) {
            for (int unit = 0; unit < size; unit++) {
                into[unit] = base[exposed + unit] - shift * rates[exposed + unit];
            }
        } else {
            // Reversing keeps the negated controls in ascending order.
            into[0] = shift * rates[exposed] - base[exposed];
            for (int unit = 1; unit < size; unit++) {
                into[size - unit] = shift * rates[exposed + unit] - base[exposed + unit];
            }
        }
        return size;
    }

    private void prepare() {
        Responses given = sets.responses();
        scores = new double[given.units()];
        rates = doses == null ? new double[given.units()] : doses.clone();
        if (linear) {
            // A difference in means is linear in τ, so the statistic is asked only once.
            score(given, scores);
            for (int set = 0; set < given.sets(); set++) {
                linearise(given, set);
            }
            values = scores;
        } else {
            values = new double[given.units()];
            Arrays.setAll(values, given::value);
            for (int set = 0; set < given.sets(); set++) {
                rates[first[set]] = 1;
            }
        }
    }

    private double controlDose(int set) {
        double sum = 0;
        for (int unit = first[set] + 1; doses != null && unit < first[set + 1]; unit++) {
            sum += doses[unit];
        }
        return sum;
    }

    private void score(Responses responses, double[] into) {
        Arrays.fill(into, Double.NaN);
        statistic.call(method -> {
            method.score(responses, into);
            return into;
        });
        for (double score : into) {
            if (!Double.isFinite(score)) {
                throw new PluginException(statistic.name(), "gave a unit no finite score (" + score + ")");
            }
        }
    }

    /** Turns a set's doses into the rates at which its scores fall, and checks the statistic's word. */
    private void linearise(Responses given, int set) {
        int size = first[set + 1] - first[set];
        double sum = 0;
        double magnitude = 0;
        for (int unit = first[set]; unit < first[set + 1]; unit++) {
            sum += given.value(unit);
            magnitude += Math.abs(given.value(unit));
        }
        double dose = 1 + controlDose(set);
        double share = 1.0 / (size - 1);
        rates[first[set]] = 1;
        for (int unit = first[set]; unit < first[set + 1]; unit++) {
            rates[unit] -= (dose - rates[unit]) * share;
            if (Math.abs(scores[unit] - (size * given.value(unit) - sum) * share) > 1e-9 * magnitude) {
                throw new PluginException(
                        statistic.name(),
                        "says that it is a difference in means, but a score is not the unit's response less the mean"
                                + " of the others in its set");
            }
        }
    }

    private void sortControls() {
        for (int set = 0; set < sets.size(); set++) {
            for (int unit = first[set] + 2; unit < first[set + 1]; unit++) {
                double value = values[unit];
                double rate = rates[unit];
                int place = unit;
                for (; place > first[set] + 1 && values[place - 1] > value; place--) {
                    values[place] = values[place - 1];
                    rates[place] = rates[place - 1];
                }
                values[place] = value;
                rates[place] = rate;
            }
        }
        sorted = true;
        tau = Double.NaN;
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
