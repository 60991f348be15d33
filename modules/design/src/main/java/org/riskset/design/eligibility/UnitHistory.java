package org.riskset.design.eligibility;

import java.util.BitSet;
import org.riskset.design.Sample;

/** What is known of one unit over time. Periods count from 0, the first of the data. */
public final class UnitHistory {
    private final int start;
    private final int barredFrom;
    private final BitSet observed;
    private final BitSet doubtful;
    private final int death;

    /**
     * Describes a unit.
     *
     * @param start the first period in which it is known to be exposed, or {@link Sample#NEVER}
     * @param barredFrom the first period in which it is no control; before {@code start} if the true start is unknown
     * @param observed the periods in which it has a row
     * @param doubtful further periods in which it is no control, as when its indicator is blank
     */
    public UnitHistory(int start, int barredFrom, BitSet observed, BitSet doubtful) {
        this(start, barredFrom, observed, doubtful, Sample.NEVER);
    }

    /** The same for a unit that dies in a period, after which it is no control. */
    public UnitHistory(int start, int barredFrom, BitSet observed, BitSet doubtful, int death) {
        this.death = death;
        this.start = start;
        this.barredFrom = Math.min(start, barredFrom);
        this.observed = (BitSet) observed.clone();
        this.doubtful = (BitSet) doubtful.clone();
    }

    /** The first period in which it is known to be exposed, or {@link Sample#NEVER}. */
    public int start() {
        return start;
    }

    boolean exposedOnEntry() {
        return start <= observed.nextSetBit(0);
    }

    boolean startIsKnown() {
        return barredFrom == start;
    }

    /** Whether it is known to be unexposed up to and including a period. */
    boolean isUnexposedThrough(long period) {
        return barredFrom == Sample.NEVER || barredFrom > period;
    }

    boolean isDoubtful(int period) {
        return period > death || doubtful.get(period);
    }

    /** Whether it is known to have died in a period or before. */
    public boolean isDeadBy(int period) {
        return death <= period;
    }

    /** Whether it has a row in any period. */
    public boolean isInData() {
        return !observed.isEmpty();
    }

    void addObservedTo(BitSet periods) {
        periods.or(observed);
    }

    /** Whether it has a row in each of a run of periods. */
    public boolean hasAll(int from, int to) {
        return from >= 0 && observed.nextClearBit(from) > to;
    }

    boolean hasAny(int from, int to) {
        int next = observed.nextSetBit(Math.max(0, from));
        return next >= 0 && next <= to;
    }
}
