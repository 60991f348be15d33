package org.riskset.inference.cautious;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.riskset.inference.response.ClusteredResponses;

/** Sorts one set's controls by their shared clusters, in time proportional to their number. It is for one thread. */
final class ControlClusters {
    static final int END = -1;

    private final SharedClusters shared;

    /** For each cluster, the first of a chain of this set's controls. */
    private final int[] heads;

    private int[] next = {};
    private int[] found = {};
    private int[] sizes = {};
    private final int[] placeOfCluster;
    private int count;
    private int from;

    ControlClusters(SharedClusters shared) {
        this.shared = shared;
        heads = new int[shared.count()];
        placeOfCluster = new int[shared.count()];
        Arrays.fill(heads, END);
    }

    /** Sorts the controls with the numbers from one up to another, given a way to find each in the sample. */
    void sort(int first, int end, IntUnaryOperator unitInSample) {
        for (int place = 0; place < count; place++) {
            heads[found[place]] = END;
        }
        count = 0;
        from = first;
        if (next.length < end - first) {
            next = new int[2 * (end - first)];
            found = new int[next.length];
            sizes = new int[next.length];
        }
        for (int control = first; control < end && heads.length > 0; control++) {
            int cluster = shared.of(unitInSample.applyAsInt(control));
            if (cluster != SharedClusters.ALONE) {
                if (heads[cluster] == END) {
                    placeOfCluster[cluster] = count;
                    sizes[count] = 0;
                    found[count++] = cluster;
                }
                sizes[placeOfCluster[cluster]]++;
                next[control - first] = heads[cluster];
                heads[cluster] = control;
            }
        }
    }

    /** The number of shared clusters among the controls. The methods below take a place among those. */
    int count() {
        return count;
    }

    /** A cluster's place, or −1 if it holds none of the controls. */
    int placeOf(int cluster) {
        return heads[cluster] == END ? -1 : placeOfCluster[cluster];
    }

    int cluster(int place) {
        return found[place];
    }

    int size(int place) {
        return sizes[place];
    }

    /** The total relative weight of a cluster's controls. */
    double weight(int place, ClusteredResponses sets) {
        double sum = 0;
        for (int control = first(place); control != END; control = after(control)) {
            sum += sets.relativeWeight(control);
        }
        return sum;
    }

    /** A first control of a cluster; {@link #after} gives the others, and then {@link #END}. */
    int first(int place) {
        return heads[found[place]];
    }

    int after(int control) {
        return next[control - from];
    }
}
