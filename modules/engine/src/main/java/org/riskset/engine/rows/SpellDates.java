package org.riskset.engine.rows;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.sql.PeriodMaskSql;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.DistinctValues;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.ReadingLog;
import org.riskset.engine.table.StandInDates;
import org.riskset.engine.table.StudyTables;
import org.riskset.notation.CalendarDays;
import org.riskset.notation.DateColumn;
import org.riskset.notation.Timeline;
import org.riskset.spi.InputException;
import org.riskset.study.Data;
import org.riskset.study.Origin;

/**
 * Reads the dates of spells, once for each distinct combination of them, and cuts each combination into pieces. A piece
 * is the part of a spell in one block of periods, so that a join on the block finds the few periods that it may cover.
 * Makes {@code block_periods}, with the periods of each block.
 */
final class SpellDates {
    /** A spell of a calendar year of months is one piece. It divides a mask's word. */
    private static final int PERIODS_IN_BLOCK = 12;

    private static final long OPEN = LocalDate.of(9999, 12, 31).toEpochDay();
    private static final int STAND_IN_YEAR = 2099;

    private final Sql sql;
    private final List<String> keys = new ArrayList<>();
    private final List<DistinctValues> values = new ArrayList<>();
    private final List<Map<String, DateColumn.DayRange>> days = new ArrayList<>();
    private final PeriodGrid grid;
    private final CalendarDays calendar;
    private final int gap;
    private final String spells;

    /** The recorded days are those from the first record to the last, if there are records. */
    SpellDates(
            Sql sql,
            StudyTables tables,
            UnitDates unitDates,
            Data data,
            DateColumn.@Nullable DayRange recorded,
            Origin origin,
            ReadingLog log) {
        this.sql = sql;
        Data.Spell spell = Objects.requireNonNull(data.spell());
        gap = spell.gap();
        List<PanelColumn> columns = Stream.concat(Stream.of(data.time()), spell.to().stream())
                .map(tables::column)
                .toList();
        String relation = tables.relation(0);
        for (PanelColumn column : columns) {
            PanelColumn own = column;
            if (column.table() > 0) {
                // Its table is joined again for the study's other columns, so this copy needs a name of its own.
                own = new PanelColumn(column.header(), sql.newName("spell_end"), 0, false);
                relation = SqlText.of(
                                "(SELECT * FROM {spells} t LEFT JOIN (SELECT raw_id AS {end}_unit, {date} AS {end} FROM {dates}) d ON {unit} = {end}_unit)")
                        .with("spells", relation)
                        .with("end", own.sql())
                        .with("date", column.sql())
                        .with("dates", unitDates.of(column, origin.where("data.spell.to", column.header())))
                        .with("unit", tables.column(data.unit()).sql())
                        .toString();
            }
            keys.add(DistinctValues.dayOf(sql, own, relation));
        }
        spells = relation;
        sql.keep(
                "spell_dates",
                SqlText.of("SELECT count(*) AS spells{dates} FROM {table} t GROUP BY ALL")
                        .with("dates", SqlText.more(keys.size(), c -> keys.get(c) + " AS date_" + c))
                        .with("table", spells));
        for (int c = 0; c < columns.size(); c++) {
            values.add(new DistinctValues(sql, "date_" + c, "spell_dates", "sum(spells)"));
            days.add(DateColumn.read(values.get(c).texts(), data.dateFormat(), tables.where(columns.get(c))));
        }
        if (values.get(0).nulls() > 0
                || days.get(0).size() < values.get(0).rows().size()) {
            tables.refuseBlanks(columns.get(0));
            String odd = values.get(0).texts().stream()
                    .filter(text -> !days.get(0).containsKey(text))
                    .findFirst()
                    .orElseThrow();
            throw new InputException(
                    tables.where(columns.get(0)) + ": a spell cannot start at \"" + odd + "\". Give its first day.");
        }
        for (int c = 1; c < columns.size(); c++) {
            StandInDates.warn(values.get(c), days.get(c), tables.where(columns.get(c)), "their spells end then", log);
        }
        String where = origin.where("data.spell");
        Data.DateSpan span = data.span();
        DateColumn.DayRange range = span != null
                ? PeriodGrid.daysOf(span, origin.where("data.span"))
                : recorded != null ? recorded : ownRange();
        Timeline axis = CalendarDays.timeline(data.period(), range.first(), range.last(), data.dateFormat(), where);
        grid = new PeriodGrid(axis, axis.periods(), where);
        calendar = grid.calendar(where);
        uploadBlocks();
        keepPieces();
    }

    PeriodGrid grid() {
        return grid;
    }

    /** The table of spells, with those of their ends that come from a joined table. */
    String spells() {
        return spells;
    }

    /** A spell's {@code from_day} or {@code to_day}, as the table writes it. */
    String spelt(long epochDay) {
        LocalDate day = LocalDate.ofEpochDay(epochDay);
        return StandInDates.spelt(
                days.stream()
                        .flatMap(column -> column.entrySet().stream())
                        .filter(date -> date.getValue().equals(new DateColumn.DayRange(day, day)))
                        .map(Map.Entry::getKey)
                        .min(Comparator.naturalOrder())
                        .orElse(day.toString()),
                day);
    }

    /** The most periods that a bridged lapse can fill. */
    int longestBridge() {
        long shortest = IntStream.range(0, grid.count())
                .mapToLong(period -> calendar.firstDay(period + 1).toEpochDay()
                        - calendar.firstDay(period).toEpochDay())
                .min()
                .orElseThrow();
        return (int) (gap / shortest);
    }

    /**
     * The part of a join that gives each spell its days and periods: {@code from_day}, {@code to_day}, {@code
     * first_period}, {@code last_period}, {@code period_before} its first day, and whether it lies within a gap of the
     * study's periods ({@code just_before}, {@code just_after}).
     */
    String spanLookup() {
        return "spell_spans ON " + sameDates();
    }

    /**
     * The part of a join that gives each spell a row for each piece. A spell outside the periods has one, without bits.
     * What holds for all spells with the same dates is worked out here: the bits as a whole {@code piece_mask}, their
     * number {@code piece_periods}, and {@code piece_edges}, which is 1 just before the periods and 2 just after.
     */
    String pieceLookup() {
        return "spell_pieces ON " + sameDates();
    }

    /** SQL for the pieces of each {@code first_period} and {@code last_period} of a relation. */
    String piecesOf(String relation) {
        return SqlText.of("""
                        (SELECT first_period, last_period, coalesce(block, -1) AS block, coalesce(mask_word, 0) AS mask_word,
                                CASE WHEN block IS NULL THEN 0 ELSE
                                  (CAST(2 AS BIGINT) << CAST(least(last_period, block_end) % {wordLength} AS INT))
                                  - (CAST(1 AS BIGINT) << CAST(greatest(first_period, block_start) % {wordLength} AS INT))
                                END AS piece_bits
                         FROM (SELECT DISTINCT first_period, last_period FROM {relation} r) spans
                         LEFT JOIN blocks ON first_period <= block_end AND last_period >= block_start AND first_period <= last_period)
                        """)
                .with("wordLength", PeriodMaskSql.PERIODS_IN_WORD)
                .with("relation", relation)
                .toString();
    }

    private String sameDates() {
        return SqlText.all(IntStream.range(0, keys.size())
                .mapToObj(c -> keys.get(c) + (c > 0 && values.get(c).nulls() > 0 ? " IS NOT DISTINCT FROM " : " = ")
                        + "date_" + c)
                .toList());
    }

    private DateColumn.DayRange ownRange() {
        LocalDate first = days.get(0).values().stream()
                .map(DateColumn.DayRange::first)
                .min(Comparator.naturalOrder())
                .orElseThrow();
        LocalDate last = days.stream()
                .flatMap(column -> column.values().stream())
                .map(DateColumn.DayRange::last)
                .filter(day -> day.getYear() < STAND_IN_YEAR)
                .max(Comparator.naturalOrder())
                .orElse(first);
        return new DateColumn.DayRange(first, last);
    }

    private void uploadBlocks() {
        sql.upload(
                "block_periods",
                "block BIGINT, period BIGINT, period_bit BIGINT, first_day BIGINT",
                IntStream.range(0, grid.count())
                        .mapToObj(period -> List.of(
                                (long) period / PERIODS_IN_BLOCK,
                                (long) period,
                                PeriodMaskSql.bitOf(period),
                                grid.firstDay(period))));
        sql.upload(
                "blocks",
                "block BIGINT, block_start BIGINT, block_end BIGINT, mask_word BIGINT",
                IntStream.iterate(0, start -> start < grid.count(), start -> start + PERIODS_IN_BLOCK)
                        .mapToObj(start -> List.of(
                                (long) start / PERIODS_IN_BLOCK,
                                (long) start,
                                Math.min(start + PERIODS_IN_BLOCK, grid.count()) - 1L,
                                PeriodMaskSql.wordOf(start))));
    }

    private void keepPieces() {
        String starts = values.get(0).lookup("from_day BIGINT, first_period BIGINT, period_before BIGINT", text -> {
            LocalDate day = Objects.requireNonNull(days.get(0).get(text)).first();
            return List.of(day.toEpochDay(), periodOf(day), periodOf(day.minusDays(1)));
        });
        int ends = keys.size() - 1;
        StringBuilder endLookups = new StringBuilder();
        for (int c = 1; c <= ends; c++) {
            Map<String, DateColumn.DayRange> read = days.get(c);
            endLookups
                    .append(" LEFT JOIN ")
                    .append(values.get(c).lookup("end_day_" + c + " BIGINT, end_period_" + c + " BIGINT", text -> {
                        DateColumn.DayRange end = read.get(text);
                        return end == null ? null : List.of(end.last().toEpochDay(), periodOf(end.last()));
                    }));
        }
        sql.keep(
                "spell_spans",
                SqlText.of("""
                        SELECT spells{dates}, from_day, to_day, first_period, period_before,
                               CASE WHEN to_day < from_day THEN -2 ELSE end_period END AS last_period,
                               to_day BETWEEN {firstDay} - 1 - {gap} AND {firstDay} - 1 AS just_before,
                               from_day BETWEEN {dayAfter} AND {dayAfter} + {gap} AS just_after
                        FROM (SELECT *, least(CAST({open} AS BIGINT){endDays}) AS to_day, least(CAST({count} AS BIGINT){endPeriods}) AS end_period
                              FROM spell_dates JOIN {starts}{ends}) dated
                        """)
                        .with("dates", SqlText.more(keys.size(), c -> "date_" + c))
                        .with("firstDay", calendar.firstDay(0).toEpochDay())
                        .with("dayAfter", calendar.firstDay(grid.count()).toEpochDay())
                        .with("gap", gap)
                        .with("open", OPEN)
                        .with("count", grid.count())
                        .with("endDays", SqlText.more(ends, c -> "end_day_" + (c + 1)))
                        .with("endPeriods", SqlText.more(ends, c -> "end_period_" + (c + 1)))
                        .with("starts", starts)
                        .with("ends", endLookups));
        sql.keep(
                "spell_pieces",
                SqlText.of("""
                        SELECT spells, block, mask_word, piece_bits, {pieceMask}, CAST(bit_count(piece_bits) AS INT) AS piece_periods,
                               CASE WHEN just_before THEN 1 WHEN just_after THEN 2 ELSE 0 END AS piece_edges{dates}
                        FROM spell_spans JOIN {pieces} pieces USING (first_period, last_period)
                        """)
                        .with("dates", SqlText.more(keys.size(), c -> "date_" + c))
                        .with("pieceMask", grid.masks().spread("piece_bits", "piece_mask"))
                        .with("pieces", piecesOf("spell_spans")));
    }

    /** All days before the periods count as period -1, and all after them as one more period. */
    private long periodOf(LocalDate day) {
        return Math.max(-1, Math.min(grid.count(), calendar.periodOf(day)));
    }
}
