package org.riskset.design.stratum;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.riskset.spi.MatchRules;

/**
 * The controls nearest to one exposed unit, out of those within its calipers and at a {@link MatchRules#distance} of
 * at most 1. Any subset of such controls is balanced. Ties go as the matcher would break them.
 */
final class NearestControls {
    private static final long KEY_MASK = (1L << ControlPool.KEY_BITS) - 1;

    private final DesignRules design;
    private final long firstKey;
    private final double[] target;
    private final BestControls best;
    private double worstDistance = 1;
    private long worstRank = Long.MAX_VALUE;

    NearestControls(ExactStratum stratum, DesignRules design, int exposed, int capacity) {
        this.design = design;
        best = new BestControls(capacity, stratum.row(exposed).length);
        firstKey = design.reuses() ? stratum.key(exposed) : 0;
        target = new double[design.columns()];
        Arrays.setAll(target, c -> design.value(stratum.row(exposed), 0, c));
    }

    void consider(long key, double[] rows, int offset) {
        double distance = distanceIfNearer(key, rows, offset);
        if (distance >= 0) {
            keep(distance, key, rows, offset);
        }
    }

    /** Considers those of a pool that take part in the design and are in no set yet. */
    void considerFree(ControlPool pool, UsedUnits used) {
        double[] rows = pool.rows();
        for (int control = 0; control < pool.size(); control++) {
            long key = pool.key(control);
            int offset = pool.offset(control);
            double distance = distanceIfNearer(key, rows, offset);
            if (distance >= 0 && design.admits(rows, offset) && !used.contains(design.role(), key)) {
                keep(distance, key, rows, offset);
            }
        }
    }

    int size() {
        return best.size();
    }

    LongStream keys() {
        return best.ranks().map(this::key);
    }

    void copyTo(ControlSink sink) {
        best.forEach((row, rank) -> sink.add(key(rank), row));
    }

    /** A control's distance if it belongs in the list, else -1. */
    private double distanceIfNearer(long key, double[] rows, int offset) {
        double distance = 0;
        for (int c = 0; c < target.length; c++) {
            double gap = design.value(rows, offset, c) - target[c];
            double scaled = gap / design.tolerance(c);
            distance += scaled * scaled;
            if (distance > worstDistance || Math.abs(gap) > design.widestGap(c)) {
                return -1;
            }
        }
        return distance < worstDistance || rank(key) < worstRank ? distance : -1;
    }

    private long rank(long key) {
        return (key - firstKey) & KEY_MASK;
    }

    private long key(long rank) {
        return (rank + firstKey) & KEY_MASK;
    }

    private void keep(double distance, long key, double[] rows, int offset) {
        best.add(distance, rank(key), rows, offset);
        if (best.isFull()) {
            worstDistance = best.worstDistance();
            worstRank = best.worstRank();
        }
    }
}
