package org.riskset.inference.response;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.riskset.spi.Responses;

/**
 * The units of some sets, with the weight that each has in an estimate. Units are numbered through the sets in turn, each
 * set's exposed unit first. Equal members can share the work of a regression.
 */
public final class SetMembers {
    private final int[] setInSample;
    private final int[] first;
    private final int[] unitInSample;
    private final double[] shares;
    private final double[] weights;
    private final int hash;

    /**
     * Takes some of the sets that have responses.
     *
     * @param places those sets, in ascending order
     * @param shareOf each control's share in its set, by its number among the responses
     */
    public SetMembers(WindowResponses changes, int[] places, double[] shareOf) {
        Responses responses = changes.sets().responses();
        setInSample = ClusteredResponses.pick(changes.setInSample(), places);
        first = new int[places.length + 1];
        for (int set = 0; set < places.length; set++) {
            first[set + 1] = first[set] + responses.size(places[set]);
        }
        unitInSample = new int[first[places.length]];
        shares = new double[unitInSample.length];
        weights = new double[unitInSample.length];
        for (int set = 0; set < places.length; set++) {
            int shift = responses.first(places[set]) - first[set];
            for (int unit = first[set]; unit < first[set + 1]; unit++) {
                unitInSample[unit] = changes.unitInSample()[unit + shift];
                shares[unit] = unit == first[set] ? 0 : shareOf[unit + shift];
                weights[unit] = changes.sets().weight(places[set]) * shares[unit];
            }
        }
        hash = 31 * Arrays.hashCode(unitInSample) + Arrays.hashCode(shares);
    }

    public int sets() {
        return setInSample.length;
    }

    public int units() {
        return unitInSample.length;
    }

    public int first(int set) {
        return first[set];
    }

    public int setInSample(int set) {
        return setInSample[set];
    }

    /** The sample's number for each unit. The array is not to be changed. */
    public int[] unitInSample() {
        return unitInSample;
    }

    /** A control's share of its set's controls; 0 for an exposed unit. */
    public double share(int unit) {
        return shares[unit];
    }

    /** That share times its set's weight. */
    public double weight(int unit) {
        return weights[unit];
    }

    /** A set's exposed unit less the weighted mean of its controls, given a number for each unit. */
    public double difference(int set, double[] values) {
        double difference = 0;
        for (int unit = first[set] + 1; unit < first[set + 1]; unit++) {
            difference += shares[unit] * (values[first[set]] - values[unit]);
        }
        return difference;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SetMembers that
                && Arrays.equals(unitInSample, that.unitInSample)
                && Arrays.equals(shares, that.shares);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
