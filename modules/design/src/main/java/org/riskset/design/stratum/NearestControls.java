package org.riskset.design.stratum;

import java.util.function.LongPredicate;
import org.riskset.spi.MatchRules;

/**
 * The controls nearest to one exposed unit, out of those within its calipers and at a {@link MatchRules#distance} of
 * at most 1. Any subset of such controls is balanced. Ties go as the matcher would break them.
 */
final class NearestControls {
    private static final long KEY_MASK = (1L << ControlPool.KEY_BITS) - 1;

    private final long firstKey;
    private final double[] target;
    private final BestControls best;
    private double worstDistance = 1;
    private long worstRank = Long.MAX_VALUE;

    NearestControls(ExactStratum stratum, DesignRules design, int exposed, int capacity) {
        best = new BestControls(capacity, stratum.row(exposed).length);
        firstKey = design.reuses() ? stratum.key(exposed) : 0;
        target = design.values(stratum.row(exposed));
    }

    /** Considers those of some controls whose keys are free. */
    void consider(ControlColumns controls, LongPredicate isFree) {
        double[] distances = controls.distancesTo(target);
        for (int place = nextNear(distances, 0); place < distances.length; place = nextNear(distances, place + 1)) {
            ControlPool pool = controls.pool();
            int control = controls.control(place);
            long key = pool.key(control);
            if ((distances[place] < worstDistance || rank(key) < worstRank)
                    && controls.isWithinCalipers(place, target)
                    && isFree.test(key)) {
                keep(distances[place], key, pool.rows(), pool.offset(control));
            }
        }
    }

    /** Puts the nearest first. It then considers no more. */
    void sort() {
        best.sort();
    }

    int size() {
        return best.size();
    }

    long key(int place) {
        return (best.rankOf(place) + firstKey) & KEY_MASK;
    }

    double[] row(int place) {
        return best.rowOf(place);
    }

    private int nextNear(double[] distances, int from) {
        for (int place = from; place < distances.length; place++) {
            if (distances[place] <= worstDistance) {
                return place;
            }
        }
        return distances.length;
    }

    private long rank(long key) {
        return (key - firstKey) & KEY_MASK;
    }

    private void keep(double distance, long key, double[] rows, int offset) {
        best.add(distance, rank(key), rows, offset);
        if (best.isFull()) {
            worstDistance = best.worstDistance();
            worstRank = best.worstRank();
        }
    }
}
