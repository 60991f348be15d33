package org.riskset.engine.rows;

import java.util.List;
import java.util.stream.IntStream;
import org.riskset.design.Span;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.notation.CalendarDays;

/** Runs of days, which are numbered from 1970. */
public final class DayRuns {
    private DayRuns() {}

    /**
     * A subquery with the days that a relation's runs cover, each day once: {@code owner}, {@code run_from} and {@code run_to}.
     *
     * @param runs has {@code owner}, {@code from_day} and {@code to_day}, and no run that is empty
     * @param gap a lapse of up to this many days is covered too
     */
    public static String disjoint(Object runs, int gap) {
        return SqlText.of("""
                (SELECT owner, CASE WHEN from_day - covered - 1 <= {gap} THEN covered + 1 ELSE from_day END AS run_from, to_day AS run_to
                 FROM (SELECT owner, from_day, to_day, max(to_day) OVER (PARTITION BY owner ORDER BY from_day, to_day
                              ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS covered FROM {runs} r) ordered
                 WHERE covered IS NULL OR to_day > covered)
                """).with("gap", gap).with("runs", runs).toString();
    }

    /** Stores some periods, each with its number, its {@code period_from} and its {@code period_to}, and gives their table. */
    public static String ofPeriods(Sql sql, CalendarDays calendar, Span periods) {
        String name = sql.newName("period_days");
        sql.upload(
                name,
                "period BIGINT, period_from BIGINT, period_to BIGINT",
                IntStream.rangeClosed(periods.from(), periods.to())
                        .mapToObj(period -> List.of(
                                (long) period,
                                calendar.firstDay(period).toEpochDay(),
                                calendar.firstDay(period + 1).toEpochDay() - 1)));
        return name;
    }
}
