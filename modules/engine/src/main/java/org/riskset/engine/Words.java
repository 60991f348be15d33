package org.riskset.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A set of periods as BIGINT columns with a bit for each, so that one aggregation gives a unit's whole history.
 *
 * @param count the columns needed
 */
record Words(int count) {
    static Words of(int periods) {
        return new Words((periods + Long.SIZE - 1) / Long.SIZE);
    }

    /** A template once for each word, with the word's number in place of #. */
    String each(String template) {
        return Sql.each(count, word -> template.replace("#", Integer.toString(word)));
    }

    /** SQL for whether two sets share a period. */
    String meet(String a, String b) {
        return "(0" + each(" | (" + a + "# & " + b + "#)") + ") <> 0";
    }

    List<Long> split(BitSet periods) {
        List<Long> words = new ArrayList<>();
        for (long word : Arrays.copyOf(periods.toLongArray(), count)) {
            words.add(word);
        }
        return words;
    }

    BitSet join(long[] values, int from) {
        return BitSet.valueOf(Arrays.copyOfRange(values, from, from + count));
    }
}
