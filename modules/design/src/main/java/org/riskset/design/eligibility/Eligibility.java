package org.riskset.design.eligibility;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.riskset.design.MatchSettings;
import org.riskset.design.Reason;
import org.riskset.design.Span;
import org.riskset.design.Window;

/** Who may stand in a risk set, as far as their history decides it. Every engine asks here. */
public final class Eligibility {
    private final DesignPlan plan;
    private final Span reach;

    /** The rules of one study. */
    public Eligibility(DesignPlan plan) {
        this.plan = plan;
        reach = plan.reach();
    }

    /** The first reason that keeps a unit out of the risk set of one of its onsets; null if there is none. */
    public @Nullable Reason whyNot(UnitHistory unit, int onset, boolean meetsCriteria, boolean hasCovariates) {
        if (unit.isOnEntry(onset)) {
            return Reason.EXPOSED_ON_ENTRY;
        }
        if (!unit.isKnownOnset(onset) || !hasBaseline(unit, onset)) {
            return Reason.NO_BASELINE;
        }
        if (!meetsCriteria) {
            return Reason.NOT_ELIGIBLE;
        }
        if (!hasCovariates) {
            return Reason.MISSING_COVARIATE;
        }
        return isObserved(unit, onset) ? null : Reason.NOT_OBSERVED;
    }

    /** Whether a unit is a control in a period, if it is free and its baseline has every match column. */
    public boolean isControl(UnitHistory unit, int period) {
        return hasBaseline(unit, period) && isUnexposed(unit, period) && isObserved(unit, period);
    }

    /** Whether a unit would be a control, but that it leaves. */
    public boolean isLeavingControl(UnitHistory unit, int period, int periods) {
        return hasBaseline(unit, period) && isUnexposed(unit, period) && leaves(unit, period, periods);
    }

    /** Whether a unit lacks only rows from the event on, although the data have those periods. */
    public boolean leaves(UnitHistory unit, int period, int periods) {
        return (long) period + reach.to() < periods && isObservedBefore(unit, period) && !isObserved(unit, period);
    }

    /** Whether a unit stays unexposed for as long as {@code match.controls} and the anticipation ask. */
    public boolean isUnexposed(UnitHistory unit, int period) {
        long anticipated = (long) period + plan.anticipation();
        long through = switch (plan.settings().controls()) {
            case NOT_YET_EXPOSED -> anticipated;
            case UNEXPOSED_THROUGH_FOLLOW_UP -> anticipated + Math.max(0, reach.to());
            case NEVER_EXPOSED -> Long.MAX_VALUE;
        };
        int from = through == Long.MAX_VALUE ? 0 : period;
        return !unit.isExposedWithin(from, through) && !unit.isDoubtful(period);
    }

    private boolean hasBaseline(UnitHistory unit, int period) {
        return unit.hasAll(period - plan.lag(), period - plan.lag());
    }

    private boolean isObserved(UnitHistory unit, int period) {
        return needsEveryPeriod()
                ? unit.hasAll(period + reach.from(), period + reach.to())
                : hasSome(unit, period, Window::before) && hasSome(unit, period, Window::after);
    }

    private boolean isObservedBefore(UnitHistory unit, int period) {
        return needsEveryPeriod()
                ? unit.hasAll(period + reach.from(), period - plan.anticipation() - 1)
                : hasSome(unit, period, Window::before);
    }

    private boolean needsEveryPeriod() {
        return plan.settings().observed() == MatchSettings.Observed.EVERY_PERIOD;
    }

    /** Whether a unit has a row on one side of each window. */
    private boolean hasSome(UnitHistory unit, int period, Function<Window, Span> side) {
        for (Window window : plan.windows()) {
            Span span = side.apply(window);
            if (!unit.hasAny(period + span.from(), period + span.to())) {
                return false;
            }
        }
        return true;
    }
}
