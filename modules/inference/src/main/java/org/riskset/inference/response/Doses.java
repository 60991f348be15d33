package org.riskset.inference.response;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Sample;
import org.riskset.design.Span;
import org.riskset.spi.Responses;

/** The share of {@code after} for which each unit is exposed. It is 1 for an exposed unit. */
public final class Doses {
    private final Responses responses;
    private final double @Nullable [] doses;

    private Doses(Responses responses, double @Nullable [] doses) {
        this.responses = responses;
        this.doses = doses;
    }

    /** Counts every control as unexposed throughout. */
    public static Doses asMatched(Responses responses) {
        return new Doses(responses, null);
    }

    /** The doses received in one window; null if no control has any, or if exposure does not last. */
    public static @Nullable Doses received(OutcomeSeries series, WindowResponses changes, Span after) {
        Sample sample = series.layout().sample();
        if (sample.episodeLookBack().isPresent()) {
            return null;
        }
        Responses responses = changes.sets().responses();
        double[] doses = new double[responses.units()];
        for (int set = 0; set < responses.sets(); set++) {
            for (int control = responses.first(set) + 1; control < responses.first(set + 1); control++) {
                if (sample.exposedFrom(changes.unitInSample()[control]) <= after.to()) {
                    measure(series, changes, set, after, doses);
                    break;
                }
            }
        }
        return Arrays.stream(doses).anyMatch(dose -> dose > 0) ? new Doses(responses, doses) : null;
    }

    /** Blanks are treated as for the responses: where a control has none, it takes the mean exposure of the others. */
    private static void measure(OutcomeSeries series, WindowResponses changes, int set, Span after, double[] doses) {
        Sample sample = series.layout().sample();
        OutcomeValues values = series.values();
        int[] units = changes.unitInSample();
        int exposed = changes.sets().responses().first(set);
        int end = changes.sets().responses().first(set + 1);
        int used = 0;
        for (int offset = after.from(); offset <= after.to(); offset++) {
            double present = 0;
            double dosed = 0;
            for (int control = exposed + 1; control < end; control++) {
                if (!Double.isNaN(values.at(units[control], offset))) {
                    double weight = changes.sets().relativeWeight(control);
                    present += weight;
                    dosed += offset >= sample.exposedFrom(units[control]) ? weight : 0;
                }
            }
            if (present > 0 && !Double.isNaN(values.at(units[exposed], offset))) {
                used++;
                for (int control = exposed + 1; dosed > 0 && control < end; control++) {
                    if (Double.isNaN(values.at(units[control], offset))) {
                        doses[control] += dosed / present;
                    } else if (offset >= sample.exposedFrom(units[control])) {
                        doses[control]++;
                    }
                }
            }
        }
        for (int control = exposed + 1; control < end; control++) {
            // Stretched as the responses are, so that a plain mean is the weighted one.
            doses[control] = doses[control] / used * changes.sets().relativeWeight(control);
        }
    }

    /** A new array with each unit's dose. */
    public double[] toArray() {
        double[] all = doses == null ? new double[responses.units()] : doses.clone();
        for (int set = 0; set < responses.sets(); set++) {
            all[responses.first(set)] = 1;
        }
        return all;
    }

    /** The total dose of a set's controls. */
    public double ofControls(int set) {
        double sum = 0;
        for (int unit = responses.first(set) + 1; doses != null && unit < responses.first(set + 1); unit++) {
            sum += doses[unit];
        }
        return sum;
    }

    /** The exposed unit's dose less the mean of its controls'. */
    public double difference(int set) {
        return 1 - ofControls(set) / (responses.size(set) - 1);
    }

    /** The responses less an effect times each unit's dose. */
    public WindowResponses takeFrom(WindowResponses changes, double effect) {
        double[] values = toArray();
        ClusteredResponses sets = changes.sets();
        Arrays.setAll(values, unit -> sets.actual(unit) - effect * values[unit] / sets.relativeWeight(unit));
        return changes.with(changes.sets().withValues(values));
    }
}
