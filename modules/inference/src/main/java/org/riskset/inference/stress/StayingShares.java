package org.riskset.inference.stress;

import java.util.stream.IntStream;
import org.riskset.design.Sample;
import org.riskset.design.Span;
import org.riskset.inference.cautious.CautiousMean;
import org.riskset.inference.cautious.ClusterDeletion;
import org.riskset.inference.cautious.SharedClusters;
import org.riskset.inference.response.ClusteredResponses;
import org.riskset.inference.response.OutcomeSeries;
import org.riskset.inference.response.OutcomeValues;
import org.riskset.inference.response.SampleLayout;
import org.riskset.spi.Responses;

/** The shares of the exposed and of their controls that stay, in the sets whose {@code after} ends within the data. */
final class StayingShares {
    /** Shares that differ by less than this differ only by rounding. */
    private static final double ROUNDING = 1e-12;

    private final CautiousMean gap;
    private final double exposed;
    private final double controls;
    private int setsWithLeavers;

    // The outcome's total size over after, and its part in the last periods of those who leave.
    private double recorded;
    private double recordedOnLeaving;

    StayingShares(OutcomeSeries series, SharedClusters shared, Span after) {
        SampleLayout layout = series.layout();
        Sample sample = layout.sample();
        int[] sets = IntStream.range(0, sample.sets())
                .filter(set -> series.includes(set)
                        && IntStream.range(sample.first(set) + 1, sample.first(set + 1))
                                .anyMatch(unit -> sample.relativeWeight(unit) > 0)
                        && sample.onset(set)
                                .map(onset -> onset.periodsAfter() >= after.to())
                                .orElse(true))
                .toArray();
        int[] first = new int[sets.length + 1];
        for (int place = 0; place < sets.length; place++) {
            first[place + 1] = first[place] + sample.first(sets[place] + 1) - sample.first(sets[place]);
        }
        int[] units = new int[first[sets.length]];
        double[] stays = new double[units.length];
        double[] relative = new double[units.length];
        double[] weights = new double[sets.length];
        double total = 0;
        double exposedSum = 0;
        double controlSum = 0;
        for (int place = 0; place < sets.length; place++) {
            int size = first[place + 1] - first[place];
            int stayed = 0;
            double controlsStayed = 0;
            for (int member = 0; member < size; member++) {
                int unit = sample.first(sets[place]) + member;
                units[first[place] + member] = unit;
                relative[first[place] + member] = sample.relativeWeight(unit);
                boolean unitStays = stays(series.values(), unit, after);
                if (unitStays) {
                    stays[first[place] + member] = 1;
                    stayed++;
                    controlsStayed += member == 0 ? 0 : sample.relativeWeight(unit);
                }
                tally(series.values(), unit, after, unitStays);
            }
            setsWithLeavers += stayed < size ? 1 : 0;
            weights[place] = layout.weight(sets[place]);
            total += weights[place];
            exposedSum += weights[place] * stays[first[place]];
            controlSum += weights[place] * (controlsStayed / (size - 1));
        }
        exposed = exposedSum / total;
        controls = controlSum / total;
        ClusteredResponses indicators = new ClusteredResponses(Responses.ofUnits(first, stays), null, weights);
        gap = ClusterDeletion.ofResponses(
                        shared,
                        sample.hasUnequalWeights() ? indicators.withControlWeights(relative) : indicators,
                        units)
                .mean();
    }

    private void tally(OutcomeValues values, int unit, Span after, boolean stays) {
        double last = 0;
        for (int offset = after.from(); offset <= after.to(); offset++) {
            double value = values.at(unit, offset);
            if (!Double.isNaN(value)) {
                last = Math.abs(value);
                recorded += last;
            }
        }
        recordedOnLeaving += stays ? 0 : last;
    }

    /** Whether most of the outcome is recorded in the last period of a unit that leaves. */
    boolean isRecordedOnLeaving() {
        return recordedOnLeaving > recorded / 2;
    }

    static boolean stays(OutcomeValues values, int unit, Span after) {
        for (int offset = after.from(); offset <= after.to(); offset++) {
            if (!values.isRecorded(unit, offset)) {
                return false;
            }
        }
        return true;
    }

    /** The exposed units' share less the controls'. */
    CautiousMean gap() {
        return gap;
    }

    double exposed() {
        return exposed;
    }

    double controls() {
        return controls;
    }

    int setsWithLeavers() {
        return setsWithLeavers;
    }

    /** The share to trim from the side that stayed more: 1 − the smaller share / the larger. */
    double trimmed() {
        double larger = Math.max(exposed, controls);
        double trimmed = larger == 0 ? 1 : 1 - Math.min(exposed, controls) / larger;
        return trimmed < ROUNDING ? 0 : trimmed;
    }
}
