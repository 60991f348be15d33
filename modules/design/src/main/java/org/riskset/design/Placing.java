package org.riskset.design;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;
import org.riskset.design.TimeAxis.Between;
import org.riskset.spi.InputException;

/** Chooses the period of a start. One period too late would put the event in "before", so any doubt is an error. */
final class Placing {
    private final TimeAxis axis;
    private final Between between;
    private final RoundingMode rounding;
    private final boolean opening;
    private final boolean closing;

    Placing(TimeAxis axis, Between between) {
        this.axis = axis;
        this.between = between;
        // Values off the grid show that periods are stretches which hold a start, not moments that follow it.
        boolean up = between == Between.LATER || (between == Between.AUTO && axis.isOnGrid());
        rounding = up ? RoundingMode.CEILING : RoundingMode.FLOOR;
        RowDates dates = axis.rowDates();
        opening = dates != null && dates.openTheirPeriods();
        closing = dates != null && dates.closeTheirPeriods();
    }

    /** The moment is null for a plain number. The text names the start in a message. */
    int start(BigDecimal position, @Nullable Moment moment, String named) {
        int period = axis.period(position, rounding);
        RowDates dates = axis.rowDates();
        if (dates == null || moment == null || !isFinerThanARow(moment)) {
            return period;
        }
        int earlier = inData(dates.onOrBefore(moment.day(), period));
        int later = inData(dates.onOrAfter(moment.day(), period));
        if (between != Between.AUTO) {
            return between == Between.EARLIER ? earlier : later;
        }
        if (axis.isCalendar() || closing || (opening && (axis.isWaves() || inData(period) == earlier))) {
            return period;
        }
        // A start in or before the first period is exposure on entry either way.
        if (axis.isWaves() || earlier == later || later == 0) {
            return later;
        }
        throw new InputException(named + " lies after the rows of " + axis.label(earlier) + " and before the next."
                + " Set data.exposure.between to earlier if a row's date opens its period, or to later if it closes the"
                + " period or is the day of a survey.");
    }

    private boolean isFinerThanARow(Moment moment) {
        return moment.precision() == Grain.DAY
                || (axis.scale() instanceof Scale.Dates dates
                        && moment.precision().compareTo(dates.grain()) < 0);
    }

    private int inData(int period) {
        return period >= axis.periods() ? Sample.NEVER : Math.max(period, -1);
    }
}
