package org.riskset.engine.rows;

import java.time.LocalDate;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.sql.PeriodMaskSql;
import org.riskset.engine.sql.Sql;
import org.riskset.notation.CalendarDays;
import org.riskset.notation.DateColumn;
import org.riskset.notation.Timeline;
import org.riskset.spi.InputException;
import org.riskset.study.Data;

/** The periods of a study: their names, their days on the calendar, and their bits in a mask. */
public final class PeriodGrid {
    private static final int MOST = 20_000;

    private final Timeline axis;
    private final int count;
    private final @Nullable CalendarDays days;

    /** The first so many periods of a timeline. */
    PeriodGrid(Timeline axis, int count, String where) {
        if (axis.periods() > MOST) {
            throw new InputException(where + ": " + axis.description() + ". The limit is " + MOST
                    + " periods. Correct a stray value, or set data.period.");
        }
        this.axis = axis;
        this.count = count;
        days = CalendarDays.of(axis);
    }

    /** A day as the number yyyymmdd, in which whole years are a matter of division. */
    public static long dayNumber(LocalDate day) {
        return day.getYear() * 10_000L + day.getMonthValue() * 100L + day.getDayOfMonth();
    }

    /** The days of a span in a study. */
    public static DateColumn.DayRange daysOf(Data.DateSpan span, String where) {
        DateColumn.DayRange first = DateColumn.parse(span.first());
        DateColumn.DayRange last = DateColumn.parse(span.last());
        if (first == null || last == null || last.last().isBefore(first.first())) {
            throw new InputException(
                    where + ": expected a first and a last date, month or year, as in [2010-01, 2019-12], not ["
                            + span.first() + ", " + span.last() + "].");
        }
        return new DateColumn.DayRange(first.first(), last.last());
    }

    /** How times are written and read. */
    public Timeline axis() {
        return axis;
    }

    /** The number of periods. */
    public int count() {
        return count;
    }

    /** The masks that hold them. */
    public PeriodMaskSql masks() {
        return PeriodMaskSql.of(axis.periods());
    }

    /** Where the periods lie on the calendar; null if the times only count. */
    public @Nullable CalendarDays days() {
        return days;
    }

    /** Where the periods lie on the calendar, for a part of the study that cannot do without. */
    public CalendarDays calendar(String where) {
        if (days == null) {
            throw new InputException(where + ": this needs times on the calendar, but the panel has "
                    + axis.description() + ". Write its times as dates, months or years.");
        }
        return days;
    }

    /** As {@link #calendar}, for a part of the study that must find the period of any day. */
    public CalendarDays everyDay(String where) {
        CalendarDays calendar = calendar(where);
        if (!calendar.coversEveryDay()) {
            throw new InputException(where
                    + ": waves do not say in which period a date falls. Set data.period to a length such as year.");
        }
        return calendar;
    }

    /** How many periods of the usual length it takes to hold so many days. */
    public int periodsSpanning(int length) {
        CalendarDays calendar = Objects.requireNonNull(days);
        double usual =
                (calendar.firstDay(48).toEpochDay() - calendar.firstDay(0).toEpochDay()) / 48.0;
        return (int) Math.ceil(length / usual);
    }

    /** Makes {@code single_periods}, with a row for each period, which is a block of its own. */
    public void upload(Sql sql) {
        sql.upload(
                "single_periods",
                "block BIGINT, period BIGINT, mask_word BIGINT, period_bit BIGINT, first_day BIGINT",
                IntStream.range(0, count)
                        .mapToObj(period -> List.of(
                                (long) period,
                                (long) period,
                                PeriodMaskSql.wordOf(period),
                                PeriodMaskSql.bitOf(period),
                                firstDay(period))));
    }

    /** Makes a table with a row for each period, which has that in the given column, and a mask. */
    public void uploadMasks(Sql sql, String table, String column, String mask, IntFunction<BitSet> ofPeriod) {
        sql.upload(
                table,
                column + " BIGINT, " + masks().declaration(mask),
                IntStream.range(0, count)
                        .mapToObj(period -> Stream.concat(
                                        Stream.of((long) period), masks().split(ofPeriod.apply(period)).stream())
                                .toList()));
    }

    /** A period's first day as a {@link #dayNumber}; 0 if the times only count. */
    public long firstDay(int period) {
        return days == null ? 0 : dayNumber(days.firstDay(period));
    }
}
