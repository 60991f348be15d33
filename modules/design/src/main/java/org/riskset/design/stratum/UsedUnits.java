package org.riskset.design.stratum;

import java.io.Serializable;

/** The keys of the units that are already in a set, for each design. */
public final class UsedUnits implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The main design, and one for each combination of the ways in which a variant can differ. */
    private static final int DESIGNS = 4;

    // Open addressing. A slot holds key + 1, so that 0 is free; keys are hashes already.
    private final long[][] slots = new long[DESIGNS][1024];
    private final int[] sizes = new int[slots.length];

    boolean contains(int design, long key) {
        long[] table = slots[design];
        return table[slot(table, key)] != 0;
    }

    /** False if it was there. */
    public boolean add(int design, long key) {
        long[] table = slots[design];
        int slot = slot(table, key);
        if (table[slot] != 0) {
            return false;
        }
        table[slot] = key + 1;
        if (++sizes[design] * 4L > table.length) {
            long[] larger = new long[table.length * 2];
            for (long held : table) {
                if (held != 0) {
                    larger[slot(larger, held - 1)] = held;
                }
            }
            slots[design] = larger;
        }
        return true;
    }

    private static int slot(long[] table, long key) {
        int mask = table.length - 1;
        int slot = (int) key & mask;
        while (table[slot] != 0 && table[slot] != key + 1) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
