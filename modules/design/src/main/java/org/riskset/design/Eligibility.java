package org.riskset.design;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Who may stand in a risk set, as far as their history decides it. */
final class Eligibility {
    private final MatchSettings settings;
    private final List<Window> windows;
    private final Span reach;

    Eligibility(MatchSettings settings, List<Window> windows) {
        this.settings = settings;
        this.windows = List.copyOf(windows);
        this.reach = Window.reach(windows);
    }

    Span reach() {
        return reach;
    }

    /** The first reason that keeps an exposed unit out of its risk set. */
    @Nullable
    Reason whyNot(History unit, boolean hasCovariates) {
        if (unit.exposedOnEntry()) {
            return Reason.EXPOSED_ON_ENTRY;
        }
        if (!unit.startIsKnown() || !hasBaseline(unit, unit.start())) {
            return Reason.NO_BASELINE;
        }
        if (!hasCovariates) {
            return Reason.MISSING_COVARIATE;
        }
        return isObserved(unit, unit.start()) ? null : Reason.NOT_OBSERVED;
    }

    boolean isControl(History unit, int period) {
        return hasBaseline(unit, period) && isUnexposed(unit, period) && isObserved(unit, period);
    }

    boolean isUnexposed(History unit, int period) {
        long through = switch (settings.controls()) {
            case NOT_YET_EXPOSED -> period;
            case UNEXPOSED_THROUGH_FOLLOW_UP -> (long) period + reach.to();
            case NEVER_EXPOSED -> Long.MAX_VALUE;
        };
        return unit.isClearThrough(through) && !unit.isDoubtful(period);
    }

    private boolean hasBaseline(History unit, int period) {
        return unit.hasAll(period - settings.lag(), period - settings.lag());
    }

    private boolean isObserved(History unit, int period) {
        if (settings.observed() == MatchSettings.Observed.EVERY_PERIOD) {
            return unit.hasAll(period + reach.from(), period + reach.to());
        }
        for (Window window : windows) {
            if (!hasAny(unit, period, window.before()) || !hasAny(unit, period, window.after())) {
                return false;
            }
        }
        return true;
    }

    private static boolean hasAny(History unit, int period, Span span) {
        return unit.hasAny(period + span.from(), period + span.to());
    }
}
