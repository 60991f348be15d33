package org.riskset.inference.response;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.riskset.spi.Responses;

/** The responses of some matched sets, with their weights and the clusters of their exposed units. */
public final class ClusteredResponses {
    private final Responses responses;
    private final int @Nullable [] cluster;
    private final int clusters;
    private final double @Nullable [] weights;

    // Where controls weigh unequally: each one's weight over the mean in its set, and its own response.
    private double @Nullable [] relative;
    private @Nullable Responses actual;

    /**
     * Takes arrays with a place for each set.
     *
     * @param labels any number, not negative, for each cluster; null for independent sets
     * @param weights positive numbers; null for equal weights
     */
    public ClusteredResponses(Responses responses, int @Nullable [] labels, double @Nullable [] weights) {
        this.weights = weights;
        this.responses = responses;
        if (labels == null) {
            cluster = null;
            clusters = responses.sets();
            return;
        }
        int[] fromOne = new int[Arrays.stream(labels).max().orElse(0) + 1];
        int count = 0;
        cluster = new int[labels.length];
        for (int set = 0; set < labels.length; set++) {
            if (fromOne[labels[set]] == 0) {
                fromOne[labels[set]] = ++count;
            }
            cluster[set] = fromOne[labels[set]] - 1;
        }
        clusters = count;
    }

    /** The values at the given places. */
    public static int[] pick(int[] values, int[] places) {
        int[] picked = new int[places.length];
        for (int place = 0; place < places.length; place++) {
            picked[place] = values[places[place]];
        }
        return picked;
    }

    static double[] pick(double[] values, int[] places) {
        return Arrays.stream(places).mapToDouble(place -> values[place]).toArray();
    }

    public double weight(int set) {
        return weights == null ? 1 : weights[set];
    }

    public double totalWeight() {
        return weights == null ? size() : Arrays.stream(weights).sum();
    }

    /**
     * The same sets, with each control weighted by a number whose mean in its set is 1. Its distance from the exposed unit
     * is stretched by that number in {@link #responses}, so that a plain mean over a set's controls is the weighted one.
     */
    public ClusteredResponses withControlWeights(double[] weightsInSet) {
        double[] stretched = new double[responses.units()];
        for (int set = 0; set < size(); set++) {
            double own = responses.value(responses.first(set));
            for (int unit = responses.first(set); unit < responses.first(set + 1); unit++) {
                stretched[unit] = own - weightsInSet[unit] * (own - responses.value(unit));
            }
        }
        ClusteredResponses weighted = sameSets(stretched);
        weighted.relative = weightsInSet;
        weighted.actual = responses;
        return weighted;
    }

    /** A control's weight over the mean in its set. */
    public double relativeWeight(int unit) {
        return relative == null ? 1 : relative[unit];
    }

    /** A unit's own response, whatever its weight. */
    public double actual(int unit) {
        return (actual == null ? responses : actual).value(unit);
    }

    public Responses responses() {
        return responses;
    }

    public int size() {
        return responses.sets();
    }

    public boolean isClustered() {
        return cluster != null;
    }

    public int clusters() {
        return clusters;
    }

    public int cluster(int set) {
        return cluster == null ? set : cluster[set];
    }

    /** The sum over the clusters of the square of each one's total weight. */
    public double squaredClusterWeights() {
        if (cluster == null && weights == null) {
            return size();
        }
        double[] totals = new double[clusters];
        for (int set = 0; set < size(); set++) {
            totals[cluster(set)] += weight(set);
        }
        return Arrays.stream(totals).map(total -> total * total).sum();
    }

    /** Whether any two units of a set differ. */
    public boolean varies() {
        for (int set = 0; set < size(); set++) {
            for (int unit = responses.first(set) + 1; unit < responses.first(set + 1); unit++) {
                if (responses.value(unit) != responses.value(unit - 1)) {
                    return true;
                }
            }
        }
        return false;
    }

    public ClusteredResponses select(int[] members) {
        int[] first = new int[members.length + 1];
        for (int member = 0; member < members.length; member++) {
            first[member + 1] = first[member] + responses.size(members[member]);
        }
        double[] values = new double[first[members.length]];
        for (int member = 0; member < members.length; member++) {
            int shift = responses.first(members[member]) - first[member];
            for (int unit = first[member]; unit < first[member + 1]; unit++) {
                values[unit] = responses.value(unit + shift);
            }
        }
        return new ClusteredResponses(
                Responses.ofUnits(first, values),
                cluster == null ? null : pick(cluster, members),
                weights == null ? null : pick(weights, members));
    }

    /** The same sets with another response for each unit. */
    ClusteredResponses withValues(double[] values) {
        return relative == null ? sameSets(values) : sameSets(values).withControlWeights(relative);
    }

    private ClusteredResponses sameSets(double[] values) {
        int[] first = new int[size() + 1];
        Arrays.setAll(first, responses::first);
        return new ClusteredResponses(Responses.ofUnits(first, values), cluster, weights);
    }
}
