package org.riskset.design.stratum;

import java.util.Arrays;

/** Controls as primitive columns. */
public final class ControlPool implements ControlSink {
    static final int KEY_BITS = 60;

    private final int width;
    private long[] keys;
    private double[] rows;
    private int size;

    /** An empty pool for rows of this width, with room for the expected number of controls. */
    public ControlPool(int width, int expected) {
        this.width = width;
        this.keys = new long[Math.max(expected, 4)];
        this.rows = new double[Math.multiplyExact(keys.length, width)];
    }

    @Override
    public void add(long key, double[] row) {
        if (isFull()) {
            keys = Arrays.copyOf(keys, size * 2);
            rows = Arrays.copyOf(rows, Math.multiplyExact(keys.length, width));
        }
        System.arraycopy(row, 0, rows, size * width, width);
        keys[size++] = key;
    }

    /** How many controls it holds. */
    public int size() {
        return size;
    }

    /** Whether it must grow to take another. */
    boolean isFull() {
        return size == keys.length;
    }

    void clear() {
        size = 0;
    }

    long key(int control) {
        return keys[control];
    }

    /** All rows, one after another. */
    double[] rows() {
        return rows;
    }

    /** Where a control's row starts. */
    int offset(int control) {
        return control * width;
    }

    /** The same controls in order of key. Keys are uniform, so buckets leave almost nothing to sort. */
    ControlPool sorted() {
        int bits = Math.max(1, 32 - Integer.numberOfLeadingZeros(size));
        int[] next = new int[(1 << bits) + 1];
        for (int i = 0; i < size; i++) {
            next[(int) (keys[i] >>> (KEY_BITS - bits)) + 1]++;
        }
        for (int bucket = 1; bucket < next.length; bucket++) {
            next[bucket] += next[bucket - 1];
        }
        int[] order = new int[size];
        ControlPool pool = new ControlPool(width, size);
        long[] sorted = pool.keys;
        for (int i = 0; i < size; i++) {
            int place = next[(int) (keys[i] >>> (KEY_BITS - bits))]++;
            order[place] = i;
            sorted[place] = keys[i];
        }
        for (int i = 1; i < size; i++) {
            long key = sorted[i];
            int control = order[i];
            int place = i;
            for (; place > 0 && sorted[place - 1] > key; place--) {
                sorted[place] = sorted[place - 1];
                order[place] = order[place - 1];
            }
            sorted[place] = key;
            order[place] = control;
        }
        for (int i = 0; i < size; i++) {
            for (int c = 0; c < width; c++) {
                pool.rows[i * width + c] = rows[order[i] * width + c];
            }
        }
        pool.size = size;
        return pool;
    }
}
