package org.riskset.design;

import java.util.Arrays;

/** The eligible controls of one stratum, in any order and whether free or not, as primitive columns. */
public final class Pool {
    private static final int KEY_BITS = 60;

    private final int width;
    private long[] keys;
    private double[] values;
    private int size;

    /** An empty pool for {@code width} numeric match columns, with room for the expected number of controls. */
    public Pool(int width, int expected) {
        this.width = width;
        this.keys = new long[Math.max(expected, 4)];
        this.values = new double[Math.multiplyExact(keys.length, width)];
    }

    /** Adds a control, copying its baseline values. */
    public void add(long key, double[] baseline) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, size * 2);
            values = Arrays.copyOf(values, Math.multiplyExact(keys.length, width));
        }
        System.arraycopy(baseline, 0, values, size * width, width);
        keys[size++] = key;
    }

    int size() {
        return size;
    }

    long key(int control) {
        return keys[control];
    }

    double value(int control, int column) {
        return values[control * width + column];
    }

    /** The free controls in order of key. Keys are uniform, so buckets leave almost nothing to sort. */
    Pool free(Keys used) {
        int bits = Math.max(1, 32 - Integer.numberOfLeadingZeros(size));
        int[] next = new int[(1 << bits) + 1];
        for (int i = 0; i < size; i++) {
            next[(int) (keys[i] >>> (KEY_BITS - bits)) + 1]++;
        }
        for (int bucket = 1; bucket < next.length; bucket++) {
            next[bucket] += next[bucket - 1];
        }
        int[] order = new int[size];
        Pool free = new Pool(width, size);
        long[] sorted = free.keys;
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
            if (!used.contains(sorted[i])) {
                System.arraycopy(values, order[i] * width, free.values, free.size * width, width);
                sorted[free.size++] = sorted[i];
            }
        }
        return free;
    }
}
