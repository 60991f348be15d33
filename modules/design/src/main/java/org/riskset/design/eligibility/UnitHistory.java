package org.riskset.design.eligibility;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.riskset.design.Sample;

/** What is known of one unit over time. Periods count from 0, the first of the data. */
public final class UnitHistory {
    /**
     * The onset of an episode.
     *
     * @param period the first in which the unit is known to be exposed
     * @param isKnown whether it is known not to have been so just before
     */
    public record Start(int period, boolean isKnown) {}

    private final List<Start> onsets;
    private final int barredFrom;
    private final BitSet exposed;
    private final BitSet observed;
    private final BitSet doubtful;
    private final int death;
    private BitSet unexposed = new BitSet();

    /**
     * Describes a unit whose exposure starts once at most, and lasts.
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
        this(
                start == Sample.NEVER ? List.of() : List.of(new Start(start, barredFrom >= start)),
                Math.min(start, barredFrom),
                new BitSet(),
                observed,
                doubtful,
                death);
    }

    /** It is exposed in some periods, and for good from {@code barredFrom} on. */
    UnitHistory(List<Start> onsets, int barredFrom, BitSet exposed, BitSet observed, BitSet doubtful, int death) {
        this.onsets = List.copyOf(onsets);
        this.barredFrom = barredFrom;
        this.exposed = exposed;
        this.observed = (BitSet) observed.clone();
        this.doubtful = (BitSet) doubtful.clone();
        this.death = death;
    }

    /** The same, known to be unexposed in some periods. The first of them after an onset ends its episode. */
    public UnitHistory endingIn(BitSet periods) {
        UnitHistory copy = new UnitHistory(onsets, barredFrom, exposed, observed, doubtful, death);
        copy.unexposed = (BitSet) periods.clone();
        return copy;
    }

    /** The periods of its onsets, in order. */
    public IntStream onsets() {
        return onsets.stream().mapToInt(Start::period);
    }

    /** Its first onset in a period or later, or {@link Sample#NEVER}. */
    public int onsetFrom(int period) {
        for (Start onset : onsets) {
            if (onset.period >= period) {
                return onset.period;
            }
        }
        return Sample.NEVER;
    }

    /** The first period after an onset in which it is alive and known to be unexposed, or {@link Sample#NEVER}. */
    public int endOf(int onset) {
        int end = unexposed.nextSetBit(Math.max(0, onset));
        return end < 0 || end > death ? Sample.NEVER : end;
    }

    /** The periods of its episodes; none if its exposure lasts. */
    public BitSet episodes() {
        return (BitSet) exposed.clone();
    }

    /** A character for each period: 1 in an episode, 0 if it is known to be unexposed, and else a dot. */
    public String course(int periods) {
        return IntStream.range(0, periods)
                .mapToObj(period -> exposed.get(period) ? "1" : unexposed.get(period) && period <= death ? "0" : ".")
                .collect(Collectors.joining());
    }

    boolean isOnEntry(int onset) {
        return onset <= observed.nextSetBit(0);
    }

    boolean isKnownOnset(int onset) {
        return onsets.contains(new Start(onset, true));
    }

    /** Whether it is exposed, or may be for good, in any of a run of periods. */
    boolean isExposedWithin(int from, long to) {
        int next = exposed.nextSetBit(Math.max(0, from));
        return (barredFrom != Sample.NEVER && barredFrom <= to) || (next >= 0 && next <= to);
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
