package org.riskset.design;

import java.util.BitSet;

/** What is known of one unit over time. Periods count from 0, the first of the data. */
public final class History {
    private final int start;
    private final int barredFrom;
    private final BitSet observed;
    private final BitSet doubtful;

    /**
     * Describes a unit.
     *
     * @param start the first period in which it is known to be exposed, or {@link Sample#NEVER}
     * @param barredFrom the first period in which it is no control; before {@code start} if the true start is unknown
     * @param observed the periods in which it has a row
     * @param doubtful further periods in which it is no control, as when its indicator is blank
     */
    public History(int start, int barredFrom, BitSet observed, BitSet doubtful) {
        this.start = start;
        this.barredFrom = Math.min(start, barredFrom);
        this.observed = (BitSet) observed.clone();
        this.doubtful = (BitSet) doubtful.clone();
    }

    int start() {
        return start;
    }

    boolean exposedOnEntry() {
        return start <= observed.nextSetBit(0);
    }

    boolean startIsKnown() {
        return barredFrom == start;
    }

    boolean isClearThrough(long period) {
        return barredFrom == Sample.NEVER || barredFrom > period;
    }

    boolean isDoubtful(int period) {
        return doubtful.get(period);
    }

    boolean hasAll(int from, int to) {
        return from >= 0 && observed.nextClearBit(from) > to;
    }

    boolean hasAny(int from, int to) {
        int next = observed.nextSetBit(Math.max(0, from));
        return next >= 0 && next <= to;
    }
}
