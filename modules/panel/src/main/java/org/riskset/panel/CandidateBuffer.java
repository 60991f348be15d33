package org.riskset.panel;

import org.duckdb.DuckDBDataChunkReader;
import org.duckdb.DuckDBReadableVector;
import org.jspecify.annotations.Nullable;
import org.riskset.design.stratum.ControlSink;

/**
 * Holds one thread's candidates, and hands them on stratum by stratum. One row after another would each find its sink out
 * of the cache, or in that of another core.
 */
final class CandidateBuffer {
    private final @Nullable ControlSink[] sinks;
    private final int[] strata;
    private final long[] keys;
    private final int[] order;
    private final double[][] numbers;
    private int size;

    /** A stratum without a sink is passed over. The capacity is at least a chunk's rows. */
    CandidateBuffer(@Nullable ControlSink[] sinks, int width, int capacity) {
        this.sinks = sinks;
        strata = new int[capacity];
        keys = new long[capacity];
        order = new int[capacity];
        numbers = new double[width][capacity];
    }

    /** A chunk has the stratum, the key and the numbers. */
    void add(DuckDBDataChunkReader chunk) {
        int rows = (int) chunk.rowCount();
        if (size + rows > keys.length) {
            deliver();
        }
        copy(chunk.vector(0), chunk.vector(1), rows);
        for (int c = 0; c < numbers.length; c++) {
            copy(chunk.vector(c + 2L), numbers[c], rows);
        }
        size += rows;
    }

    /** Empties the buffer. */
    void deliver() {
        int[] starts = sortByStratum();
        for (int stratum = 0; stratum < sinks.length; stratum++) {
            ControlSink sink = sinks[stratum];
            if (sink != null && starts[stratum] < starts[stratum + 1]) {
                deliver(sink, starts[stratum], starts[stratum + 1]);
            }
        }
        size = 0;
    }

    private void deliver(ControlSink sink, int from, int to) {
        double[] values = new double[numbers.length];
        synchronized (sink) {
            for (int place = from; place < to; place++) {
                int row = order[place];
                for (int c = 0; c < values.length; c++) {
                    values[c] = numbers[c][row];
                }
                sink.add(keys[row], values);
            }
        }
    }

    /** Fills {@link #order}, and gives where each stratum starts in it. */
    private int[] sortByStratum() {
        int[] bounds = new int[sinks.length + 1];
        for (int row = 0; row < size; row++) {
            bounds[strata[row]]++;
        }
        for (int stratum = 1; stratum < bounds.length; stratum++) {
            bounds[stratum] += bounds[stratum - 1];
        }
        for (int row = size - 1; row >= 0; row--) {
            order[--bounds[strata[row]]] = row;
        }
        return bounds;
    }

    private void copy(DuckDBReadableVector ofStrata, DuckDBReadableVector ofKeys, int rows) {
        for (int row = 0; row < rows; row++) {
            strata[size + row] = (int) ofStrata.getLong(row);
            keys[size + row] = ofKeys.getLong(row);
        }
    }

    private void copy(DuckDBReadableVector vector, double[] values, int rows) {
        for (int row = 0; row < rows; row++) {
            values[size + row] = vector.getDouble(row);
        }
    }
}
