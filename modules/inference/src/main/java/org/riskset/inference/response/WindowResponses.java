package org.riskset.inference.response;

import java.util.BitSet;
import org.riskset.inference.Effect;
import org.riskset.spi.Responses;

/**
 * The responses for one outcome and one pair of spans, and where in the sample they came from. The arrays are not to be
 * changed.
 *
 * @param setInSample the sample's number for each set
 * @param unitInSample the sample's number for each unit
 * @param exposedBefore each set's exposed unit's mean over {@code before}
 * @param gapBefore that mean less its controls'
 * @param withBlanks the sets that were compared offset by offset
 * @param shortened the number of sets that lack some offset of {@code after}
 */
@SuppressWarnings("ArrayRecordComponent")
public record WindowResponses(
        ClusteredResponses sets,
        int[] setInSample,
        int[] unitInSample,
        Effect.Means means,
        Effect.Dropped dropped,
        double[] exposedBefore,
        double[] gapBefore,
        BitSet withBlanks,
        int shortened) {
    /** Fills the gaps with one of these sets. */
    public void read(int set, SetGaps gaps) {
        Responses responses = sets.responses();
        gaps.start(unitInSample[responses.first(set)]);
        gaps.setWeight(sets.weight(set));
        for (int control = responses.first(set) + 1; control < responses.first(set + 1); control++) {
            gaps.add(unitInSample[control]);
        }
    }

    BitSet units() {
        BitSet units = new BitSet();
        for (int unit : unitInSample) {
            units.set(unit);
        }
        return units;
    }

    /** The same units with other responses. */
    WindowResponses with(ClusteredResponses others) {
        return new WindowResponses(
                others, setInSample, unitInSample, means, dropped, exposedBefore, gapBefore, withBlanks, shortened);
    }
}
