package org.riskset.design.stratum;

import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.LongStream;
import org.riskset.spi.MatchRules;

/**
 * The controls nearest to one exposed unit, out of those within its calipers and at a {@link MatchRules#distance} of
 * at most 1. Any subset of such controls is balanced. Ties go as the matcher would break them.
 */
final class NearestControls {
    private static final long KEY_MASK = (1L << ControlPool.KEY_BITS) - 1;

    private final DesignRules design;
    private final int capacity;
    private final int width;
    private final long firstKey;
    private final double[] target;
    private final double[] tolerances;
    private final double[] calipers;
    private final PriorityQueue<Neighbour> farthestFirst = new PriorityQueue<>(NearestControls::fartherFirst);
    private double worstDistance = 1;
    private long worstRank = Long.MAX_VALUE;

    NearestControls(ExactStratum stratum, DesignRules design, int exposed, int capacity) {
        this.design = design;
        this.capacity = capacity;
        width = stratum.row(exposed).length;
        firstKey = design.reuses() ? stratum.key(exposed) : 0;
        List<MatchRules.Column> columns = design.rules().columns();
        target = new double[columns.size()];
        Arrays.setAll(target, c -> design.value(stratum.row(exposed), 0, c));
        tolerances = columns.stream().mapToDouble(MatchRules.Column::tolerance).toArray();
        calipers = columns.stream()
                .mapToDouble(column -> column.caliper() + MatchRules.SLACK)
                .toArray();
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
        return farthestFirst.size();
    }

    LongStream keys() {
        return farthestFirst.stream().mapToLong(neighbour -> neighbour.key);
    }

    void copyTo(ControlSink sink) {
        farthestFirst.forEach(neighbour -> sink.add(neighbour.key, neighbour.row));
    }

    /** A control's distance if it belongs in the list, else -1. */
    private double distanceIfNearer(long key, double[] rows, int offset) {
        double distance = 0;
        for (int c = 0; c < target.length; c++) {
            double gap = design.value(rows, offset, c) - target[c];
            double scaled = gap / tolerances[c];
            distance += scaled * scaled;
            if (distance > worstDistance || Math.abs(gap) > calipers[c]) {
                return -1;
            }
        }
        return distance < worstDistance || rank(key) < worstRank ? distance : -1;
    }

    private long rank(long key) {
        return (key - firstKey) & KEY_MASK;
    }

    private void keep(double distance, long key, double[] rows, int offset) {
        if (farthestFirst.size() == capacity) {
            farthestFirst.remove();
        }
        farthestFirst.add(new Neighbour(distance, rank(key), key, Arrays.copyOfRange(rows, offset, offset + width)));
        if (farthestFirst.size() == capacity) {
            worstDistance = farthestFirst.element().distance;
            worstRank = farthestFirst.element().rank;
        }
    }

    private static int fartherFirst(Neighbour a, Neighbour b) {
        return a.distance != b.distance ? Double.compare(b.distance, a.distance) : Long.compare(b.rank, a.rank);
    }

    private static final class Neighbour {
        final double distance;
        final long rank;
        final long key;
        final double[] row;

        Neighbour(double distance, long rank, long key, double[] row) {
            this.distance = distance;
            this.rank = rank;
            this.key = key;
            this.row = row;
        }
    }
}
