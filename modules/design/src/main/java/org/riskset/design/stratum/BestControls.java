package org.riskset.design.stratum;

import java.util.Arrays;

/**
 * Up to so many controls, of which the worst makes way for a new one. Worse is farther, and then later in rank. It is a
 * binary heap in plain arrays, as a large study fills many thousands of these at once.
 */
final class BestControls {
    /** An entry is a distance's bits, which sort as the distance does, a rank, and the place of the row. */
    private static final int ENTRY = 3;

    private final int capacity;
    private final int width;
    private final long[] entries;
    private final double[] rows;
    private int size;

    BestControls(int capacity, int width) {
        this.capacity = capacity;
        this.width = width;
        entries = new long[Math.multiplyExact(capacity, ENTRY)];
        rows = new double[Math.multiplyExact(capacity, width)];
    }

    int size() {
        return size;
    }

    boolean isFull() {
        return size == capacity;
    }

    double worstDistance() {
        return Double.longBitsToDouble(entries[0]);
    }

    long worstRank() {
        return entries[1];
    }

    /** Once it is full, the control must be better than the worst. No distance is negative. */
    void add(double distance, long rank, double[] source, int offset) {
        long bits = Double.doubleToRawLongBits(distance);
        int place = isFull() ? placeOf(0) : size;
        int entry = isFull() ? sinkFromTop(bits, rank, size) : riseFrom(size++, bits, rank);
        set(entry, bits, rank, place);
        System.arraycopy(source, offset, rows, place * width, width);
    }

    /** Puts the entries in order, best first. It is then no heap, and takes no more. */
    void sort() {
        for (int last = size - 1; last > 0; last--) {
            long bits = bitsOf(last);
            long rank = rankOf(last);
            int place = placeOf(last);
            move(0, last);
            set(sinkFromTop(bits, rank, last), bits, rank, place);
        }
    }

    long rankOf(int entry) {
        return entries[entry * ENTRY + 1];
    }

    double[] rowOf(int entry) {
        return Arrays.copyOfRange(rows, placeOf(entry) * width, (placeOf(entry) + 1) * width);
    }

    private int riseFrom(int last, long bits, long rank) {
        int free = last;
        while (free > 0 && !isWorse((free - 1) / 2, bits, rank)) {
            free = move((free - 1) / 2, free);
        }
        return free;
    }

    private int sinkFromTop(long bits, long rank, int end) {
        int free = 0;
        for (int child = 1; child < end; child = 2 * free + 1) {
            int worse = child + 1 < end && isWorse(child + 1, bitsOf(child), rankOf(child)) ? child + 1 : child;
            if (!isWorse(worse, bits, rank)) {
                break;
            }
            free = move(worse, free);
        }
        return free;
    }

    /** Gives the entry that is then free. */
    private int move(int from, int to) {
        set(to, bitsOf(from), rankOf(from), placeOf(from));
        return from;
    }

    private boolean isWorse(int entry, long bits, long rank) {
        return bitsOf(entry) != bits ? bitsOf(entry) > bits : rankOf(entry) > rank;
    }

    private void set(int entry, long bits, long rank, int place) {
        entries[entry * ENTRY] = bits;
        entries[entry * ENTRY + 1] = rank;
        entries[entry * ENTRY + 2] = place;
    }

    private long bitsOf(int entry) {
        return entries[entry * ENTRY];
    }

    private int placeOf(int entry) {
        return (int) entries[entry * ENTRY + 2];
    }
}
