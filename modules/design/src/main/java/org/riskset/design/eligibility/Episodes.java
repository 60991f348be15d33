package org.riskset.design.eligibility;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.riskset.design.Sample;

/**
 * The rule for exposure that ends and returns. An onset is an exposed period after one that is not, or with a washout after
 * that many. The exposure of the periods before it must be known, and be the same in its controls.
 *
 * @param column what holds the exposure
 * @param periods how far back exposure is compared
 * @param washout whether it must be absent there
 */
public record Episodes(String column, int periods, boolean washout) {
    /** The column that numbers a unit's onsets from 1. For a control it is the number that an onset would have. */
    public static final String NUMBER = "episode";

    /** The column by which sets are stratified: the exposure two periods before as its lowest bit, and so on backwards. */
    public static final String PAST = "(exposure history)";

    /** Checks the periods. */
    public Episodes {
        if (periods < 1) {
            throw new IllegalArgumentException("Episodes look back at least one period, not " + periods);
        }
    }

    /** Whether onsets can differ in their {@link #PAST}. */
    public boolean stratifies() {
        return !washout && periods > 1;
    }

    /**
     * A unit's history.
     *
     * @param observed the periods in which it has a row
     * @param exposed those in which it is known to be exposed
     * @param unexposed those in which it is known not to be
     * @param end the number of periods in the data
     * @param death its period of death, after which nothing counts
     */
    public UnitHistory history(BitSet observed, BitSet exposed, BitSet unexposed, int end, int death) {
        int clear = washout ? periods : 1;
        BitSet alive = exposed.get(0, (int) Math.min(end, death + 1L));
        List<UnitHistory.Start> onsets = new ArrayList<>();
        BitSet doubtful = new BitSet();
        int knownRun = 0;
        int clearRun = clear;
        for (int period = 0; period < end; period++) {
            boolean isExposed = alive.get(period);
            if (isExposed && clearRun >= clear) {
                onsets.add(new UnitHistory.Start(period, knownRun >= periods));
            }
            doubtful.set(period, !unexposed.get(period) || clearRun < clear || knownRun < periods);
            knownRun = isExposed || unexposed.get(period) ? knownRun + 1 : 0;
            clearRun = isExposed ? 0 : clearRun + 1;
        }
        return new UnitHistory(onsets, Sample.NEVER, alive, observed, doubtful, death).endingIn(unexposed);
    }

    /** The value of {@link #PAST} for a set in some period. */
    public double past(UnitHistory unit, int period) {
        return IntStream.rangeClosed(2, periods)
                .filter(back -> unit.isExposedWithin(period - back, period - back))
                .mapToLong(back -> 1L << (back - 2))
                .sum();
    }
}
