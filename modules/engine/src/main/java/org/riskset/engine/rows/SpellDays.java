package org.riskset.engine.rows;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Span;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.notation.CalendarDays;
import org.riskset.study.Data;

/** What spells say of single days, where the rest of the engine sees only the periods that they touch. */
public final class SpellDays {
    private final Sql sql;
    private final SpellRows rows;
    private final String id;
    private final int gap;
    private final boolean hasDeaths;
    private final CalendarDays calendar;

    SpellDays(Sql sql, SpellRows rows, UnitDates units, Data data) {
        this.sql = sql;
        this.rows = rows;
        id = units.id();
        gap = Objects.requireNonNull(data.spell()).gap();
        hasDeaths = data.death() != null;
        calendar = Objects.requireNonNull(rows.grid().days());
    }

    /** A subquery with each {@code death_unit} that has a spell which reaches its death, and the period that this is {@code reached_from}. */
    String reachingDeath() {
        return SqlText.of("""
                (SELECT death_unit, max(least(last_period, death_period)) AS reached_from FROM {spells} s
                 WHERE death_day BETWEEN from_day AND to_day + {gap} GROUP BY death_unit)
                """)
                .with("spells", rows.takingPart("deaths"))
                .with("gap", gap)
                .toString();
    }

    /**
     * A subquery with each {@code raw_id} and {@code period} that spells cover only in part, and their number of {@code days}.
     * A bridged lapse is covered, and so is a whole period of death that a spell reaches.
     *
     * @param units a table whose {@code raw_id} says which units are wanted; null for all
     * @return null if no spell starts or ends within a period
     */
    public @Nullable String partPeriods(@Nullable String units) {
        int count = rows.grid().count();
        String periods = DayRuns.ofPeriods(sql, calendar, new Span(0, count - 1));
        if (sql.count(SqlText.of("""
                SELECT count(*) FROM {periods} JOIN (SELECT first_period AS period, from_day - 1 AS edge FROM spell_spans
                                                    UNION ALL SELECT last_period, to_day FROM spell_spans) e USING (period)
                WHERE edge >= period_from AND edge < period_to
                """).with("periods", periods)) == 0) {
            return null;
        }
        long first = calendar.firstDay(0).toEpochDay();
        long last = calendar.firstDay(count).toEpochDay() - 1;
        String name = sql.newName("spell_days");
        sql.upload(
                name + "_calendar",
                "edge BIGINT, period BIGINT",
                LongStream.rangeClosed(first, last)
                        .mapToObj(day -> List.of(day, (long) calendar.periodOf(LocalDate.ofEpochDay(day)))));
        sql.keep(
                name,
                SqlText.of("SELECT raw_id, {id} AS owner, from_day, {end} AS to_day FROM {spells} s")
                        .with("id", id)
                        .with(
                                "end",
                                hasDeaths
                                        ? "CASE WHEN death_day BETWEEN from_day AND to_day + " + gap
                                                + " THEN greatest(to_day, death_period_to) ELSE to_day END"
                                        : "to_day")
                        .with(
                                "spells",
                                hasDeaths
                                        ? rows.takingPart(units)
                                                .leftJoin(
                                                        "(SELECT raw_id, death_day, period_to AS death_period_to FROM deaths JOIN "
                                                                + periods
                                                                + " ON period = death_period) d USING (raw_id)")
                                        : rows.takingPart(units)));
        // Only the first and the last period of a run can be covered in part.
        return SqlText.of("""
                (SELECT raw_id, period, days FROM (
                   SELECT owner, period, period_to - period_from + 1 AS whole, sum(least(run_to, period_to) - greatest(run_from, period_from) + 1) AS days
                   FROM (SELECT DISTINCT owner, run_from, run_to, period FROM (
                           SELECT *, CASE WHEN side = 0 THEN greatest(run_from, {first}) ELSE least(run_to, {last}) END AS edge
                           FROM {runs} r CROSS JOIN (SELECT 0 AS side UNION ALL SELECT 1) sides WHERE run_to >= {first} AND run_from <= {last}) e
                         JOIN {name}_calendar USING (edge)) ends
                   JOIN {periods} USING (period) GROUP BY ALL) covered
                 JOIN (SELECT DISTINCT raw_id, owner FROM {name}) spellings USING (owner) WHERE days < whole)
                """)
                .with("first", first)
                .with("last", last)
                .with("runs", DayRuns.disjoint(name, gap))
                .with("name", name)
                .with("periods", periods)
                .toString();
    }

    /** The days of the longest period. */
    long longestPeriod() {
        return IntStream.range(0, rows.grid().count())
                .mapToLong(period -> calendar.firstDay(period + 1).toEpochDay()
                        - calendar.firstDay(period).toEpochDay())
                .max()
                .orElseThrow();
    }
}
