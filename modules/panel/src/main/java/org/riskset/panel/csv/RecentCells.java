package org.riskset.panel.csv;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Remembers what the short cells of one column were read as. Most cells of a panel repeat a recent one, and are then
 * known from a single load of eight bytes. A cell is remembered together with the byte that ends it.
 */
final class RecentCells {
    /** The bytes that must be readable from the start of a cell. */
    static final int READS = Long.BYTES;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long LOW_BITS = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;
    private static final int SLOT_BITS = 8;

    private final long endings;
    private final long[] values;
    private final long[] spellingsAndValues = new long[2 << SLOT_BITS];
    // The last cell that was known. At first no word can equal it.
    private long lastSpelling = -1;
    private long lastBytes;
    private long lastValue;
    private int lastLength;

    /** For cells that end in the given byte, and whose values go into an array by row. */
    RecentCells(int ending, long[] values) {
        endings = ending * LOW_BITS;
        this.values = values;
    }

    /** If the cell that starts here is known, stores its value and gives where the next one starts; else -1. */
    int recall(int row, byte[] text, int from) {
        long word = (long) WORDS.get(text, from);
        // The processor can guess this test and run ahead, which it cannot while it searches for the ending.
        if ((word & lastBytes) != lastSpelling && !find(word)) {
            return -1;
        }
        values[row] = lastValue;
        return from + lastLength;
    }

    /** Notes the value of a cell that was just read, unless it is long or holds its own ending within quotes. */
    void remember(int row, byte[] text, int from, int next) {
        long word = (long) WORDS.get(text, from);
        long ends = endsIn(word);
        if (ends != 0 && from + lengthThroughFirst(ends) == next) {
            long spelling = word & throughFirst(ends);
            int slot = slotOf(spelling);
            spellingsAndValues[slot] = spelling;
            spellingsAndValues[slot + 1] = values[row];
        }
    }

    /** Makes the cell at the start of a word the last one, if it is known. */
    private boolean find(long word) {
        long ends = endsIn(word);
        long spelling = word & throughFirst(ends);
        int slot = slotOf(spelling);
        if (ends == 0 || spellingsAndValues[slot] != spelling) {
            return false;
        }
        lastSpelling = spelling;
        lastBytes = throughFirst(ends);
        lastValue = spellingsAndValues[slot + 1];
        lastLength = lengthThroughFirst(ends);
        return true;
    }

    /** Its lowest set bit is the high bit of the first byte that is the ending. */
    private long endsIn(long word) {
        long differences = word ^ endings;
        return (differences - LOW_BITS) & ~differences & HIGH_BITS;
    }

    private static long throughFirst(long ends) {
        return ends ^ (ends - 1);
    }

    private static int lengthThroughFirst(long ends) {
        return (Long.numberOfTrailingZeros(ends) >>> 3) + 1;
    }

    private static int slotOf(long spelling) {
        return 2 * (int) ((spelling * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - SLOT_BITS));
    }
}
