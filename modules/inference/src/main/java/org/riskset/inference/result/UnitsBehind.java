package org.riskset.inference.result;

import java.util.BitSet;
import java.util.Map;

/**
 * Which of the sample's units stand behind one effect, for masking. Nothing in it is to be changed.
 *
 * @param units those that entered the estimate
 * @param byOffset those that entered the estimate at each offset
 */
public record UnitsBehind(Roster roster, BitSet units, Map<Integer, BitSet> byOffset) {
    /**
     * The sample's units, which all its effects share.
     *
     * @param first each set's exposed unit, and then the number of units
     * @param person each unit's person, which is the same in all the sets that reuse it
     * @param laterOnset the offset of each unit's first onset after its set's
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Roster(int[] first, int[] person, int[] laterOnset) {}
}
