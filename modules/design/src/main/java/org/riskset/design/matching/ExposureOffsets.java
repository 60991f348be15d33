package org.riskset.design.matching;

import java.util.Arrays;
import java.util.OptionalInt;
import org.riskset.design.Sample;
import org.riskset.design.eligibility.DesignPlan;
import org.riskset.design.eligibility.PlacedUnits;
import org.riskset.design.eligibility.UnitHistory;

/** For each unit of a sample, the offsets at which its exposure changes; {@link Sample#NEVER} where it does not. */
final class ExposureOffsets {
    /** Its onset in its set's period or, for a control, its next. */
    final int[] from;

    /** An exposed unit's next onset. */
    final int[] again;

    /** Where an exposed unit's episode ends. */
    final int[] ended;

    /** How far back exposure is matched; empty without episodes. */
    final OptionalInt matchedBack;

    final boolean censorsEnded;

    /** An onset is brought forward by the anticipation. */
    ExposureOffsets(PlacedUnits units, DesignPlan plan) {
        from = never(units.ids().size());
        again = never(from.length);
        ended = never(from.length);
        matchedBack = plan.episodes() == null
                ? OptionalInt.empty()
                : OptionalInt.of(plan.episodes().periods());
        censorsEnded = plan.censorsEnded();
        for (int unit = 0; unit < from.length; unit++) {
            UnitHistory history = units.histories().get(unit);
            int period = units.periods().get(unit);
            int onset = history.onsetFrom(period);
            from[unit] = less(onset, period + plan.anticipation());
            if (onset == period) {
                again[unit] = less(history.onsetFrom(period + 1), period + plan.anticipation());
                ended[unit] = less(history.endOf(period), period);
            }
        }
    }

    /** For sets without periods, given each one's first unit and then the number of units. */
    ExposureOffsets(int[] first) {
        from = never(first[first.length - 1]);
        again = never(from.length);
        ended = again;
        matchedBack = OptionalInt.empty();
        censorsEnded = false;
        Arrays.stream(first, 0, first.length - 1).forEach(unit -> from[unit] = 0);
    }

    private static int less(int period, int origin) {
        return period == Sample.NEVER ? period : period - origin;
    }

    private static int[] never(int units) {
        int[] offsets = new int[units];
        Arrays.fill(offsets, Sample.NEVER);
        return offsets;
    }
}
