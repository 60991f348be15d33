package org.riskset.design;

import java.io.Serializable;

/** The keys of the units that are already in a set. An engine only passes it on to {@link Stratum#match}. */
public final class Keys implements Serializable {
    private static final long serialVersionUID = 1L;

    // Open addressing. A slot holds key + 1, so that 0 is free; keys are hashes already.
    private long[] slots = new long[1024];
    private int size;

    Keys() {}

    boolean contains(long key) {
        return slots[slot(slots, key)] != 0;
    }

    /** False if it was there. */
    boolean add(long key) {
        int slot = slot(slots, key);
        if (slots[slot] != 0) {
            return false;
        }
        slots[slot] = key + 1;
        if (++size * 4L > slots.length) {
            long[] larger = new long[slots.length * 2];
            for (long held : slots) {
                if (held != 0) {
                    larger[slot(larger, held - 1)] = held;
                }
            }
            slots = larger;
        }
        return true;
    }

    private static int slot(long[] slots, long key) {
        int mask = slots.length - 1;
        int slot = (int) key & mask;
        while (slots[slot] != 0 && slots[slot] != key + 1) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
