package org.riskset.engine.record;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riskset.design.Span;
import org.riskset.engine.filter.RecordFilters;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.rows.PeriodGrid;
import org.riskset.engine.sql.PeriodMaskSql;
import org.riskset.engine.table.DistinctValues;
import org.riskset.engine.table.ReadingLog;
import org.riskset.notation.CalendarDays;
import org.riskset.notation.DateColumn;
import org.riskset.spi.InputException;

/** The period of each date in a table of records, and how many records have none. */
final class RecordDates {
    private final DistinctValues dates;
    private final Map<String, DateColumn.DayRange> days;
    private final PeriodGrid grid;
    private final Span covered;
    private final long[] byPeriod;
    private final Map<String, Long> blank = new TreeMap<>();
    private final Map<String, Long> outside = new TreeMap<>();
    private final Map<String, Integer> periods = new HashMap<>();

    /** The table covers only some periods if it has a span. */
    RecordDates(
            DistinctValues dates,
            Map<String, DateColumn.DayRange> days,
            PeriodGrid grid,
            CalendarDays calendar,
            Span covered,
            String where) {
        this.dates = dates;
        this.days = days;
        this.grid = grid;
        this.covered = covered;
        byPeriod = new long[grid.count()];
        blank.put("", dates.nulls());
        dates.rows().forEach((text, records) -> {
            DateColumn.DayRange day = days.get(text);
            if (day == null) {
                blank.merge(text.strip(), records, Long::sum);
                return;
            }
            int period = calendar.periodOf(day.first());
            if (period != calendar.periodOf(day.last())) {
                throw new InputException(where + ": \"" + text + "\" does not say in which "
                        + grid.axis().unit() + " a record falls.");
            }
            boolean isCovered = period >= covered.from() && period <= covered.to();
            if (isCovered) {
                periods.put(text, period);
            }
            if (isCovered && isInGrid(period)) {
                byPeriod[period] += records;
            } else {
                outside.put(text, records);
            }
        });
    }

    /** The part of a join that gives a dated record its period. An event before the first still disqualifies a control. */
    String lookup(RecordFilters filters) {
        return dates.lookup(
                "period BIGINT, mask_word BIGINT, period_bit BIGINT, record_day BIGINT" + filters.dateColumns(),
                text -> {
                    Integer period = periods.get(text);
                    if (period == null) {
                        return null;
                    }
                    long day = Objects.requireNonNull(days.get(text)).first().toEpochDay();
                    Stream<Long> place = isInGrid(period)
                            ? Stream.of((long) period, PeriodMaskSql.wordOf(period), PeriodMaskSql.bitOf(period), day)
                            : Stream.of((long) period, 0L, 0L, day);
                    return Stream.concat(place, filters.dateVerdicts(text).stream())
                            .toList();
                });
    }

    /** The period of the first record, which may lie before the study's. */
    int earliestPeriod() {
        return periods.values().stream().min(Comparator.naturalOrder()).orElse(0);
    }

    /** For a definition that counts days. */
    void refuseCoarse(String where) {
        days.entrySet().stream()
                .filter(date -> !date.getValue().first().equals(date.getValue().last()))
                .map(Map.Entry::getKey)
                .min(Comparator.naturalOrder())
                .ifPresent(text -> {
                    throw new InputException(where + ": this counts days, but a record has only the date \"" + text
                            + "\". Name a column of whole dates as the table's time.");
                });
    }

    /** The records that have no date. */
    PanelRelation undated(PanelRelation records) {
        String none = dates.isNull();
        if (blank() == dates.nulls()) {
            return records.where(none);
        }
        return records.leftJoin(dates.lookup("is_undated BIGINT", text -> days.containsKey(text) ? null : List.of(1L)))
                .where("(" + none + " OR is_undated = 1)");
    }

    long within() {
        return Arrays.stream(byPeriod).sum();
    }

    long blank() {
        return total(blank);
    }

    long outside() {
        return total(outside);
    }

    /** What most undated records have in place of a date. */
    String commonestBlank() {
        String text = commonest(blank);
        return text.isEmpty() ? "an empty cell" : ReadingLog.quoted(text);
    }

    String commonestOutside() {
        return ReadingLog.quoted(commonest(outside));
    }

    String label(int period) {
        return grid.axis().label(period);
    }

    /** Names the periods that have far fewer records than usual, and the span without them. */
    void warnOfThinPeriods(String table, long[] enrolled, ReadingLog log) {
        int[] occupied = IntStream.range(0, grid.count())
                .filter(period -> enrolled[period] > 0 && period >= covered.from() && period <= covered.to())
                .toArray();
        if (occupied.length == 0) {
            return;
        }
        int first = occupied[0];
        int end = occupied[occupied.length - 1] + 1;
        ThinPeriods thin = new ThinPeriods(
                Arrays.copyOfRange(byPeriod, first, end),
                Arrays.copyOfRange(enrolled, first, end),
                grid.axis().unit().equals("day") ? 7 : 1);
        if (thin.runs().isEmpty()) {
            return;
        }
        String runs = thin.runs().stream()
                .map(run -> run.from() == run.to()
                        ? "in " + label(first + run.from())
                        : "from " + label(first + run.from()) + " to " + label(first + run.to()))
                .collect(Collectors.joining(", "));
        String span = thin.fullest().stream()
                .map(run -> ", or leave them out with span: [" + label(first + run.from()) + ", "
                        + label(first + run.to()) + "] under data or under data.records." + table)
                .collect(Collectors.joining());
        log.warn(
                thin.hasGap() ? "records-gap" : "records-thin",
                "The table " + table + " has " + (thin.hasGap() ? "no records or " : "")
                        + "far fewer records than its usual rate " + runs + ", so its columns are too low there. Add"
                        + " the records that are missing" + span + ".");
    }

    private boolean isInGrid(int period) {
        return period >= 0 && period < grid.count();
    }

    private static long total(Map<String, Long> counts) {
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }

    private static String commonest(Map<String, Long> counts) {
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }
}
