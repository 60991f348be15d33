package org.riskset.engine.record;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.DataAccount;
import org.riskset.design.Span;
import org.riskset.engine.Warehouse;
import org.riskset.engine.filter.RecordFilters;
import org.riskset.engine.filter.StudyFilter;
import org.riskset.engine.rows.ColumnSources;
import org.riskset.engine.rows.PanelLayout;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.rows.PeriodGrid;
import org.riskset.engine.rows.RowFates;
import org.riskset.engine.sql.PeriodMaskSql;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.table.DistinctValues;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.ReadingLog;
import org.riskset.engine.table.StudyTables;
import org.riskset.engine.table.UnitSieve;
import org.riskset.notation.CalendarDays;
import org.riskset.notation.DateColumn;
import org.riskset.spi.InputException;
import org.riskset.study.Data;
import org.riskset.study.Origin;

/** One table of dated records. Its rows are read where they lie, and never stored. */
final class RecordTable {
    /** A run of empty periods is suspect if it should have held this many records. They come in bunches. */
    private static final double EXPECTED_IN_GAP = 20;

    final StudyTables tables;

    private final Sql sql;
    private final Data.RecordSource source;

    private final String unit;
    private final @Nullable String dateFormat;
    private final String where;
    private final DateColumn.@Nullable DayRange span;
    private final Map<RowFates, Long> fates = new EnumMap<>(RowFates.class);
    private Map<String, DateColumn.DayRange> days = Map.of();
    private Span covered = new Span(Integer.MIN_VALUE, Integer.MAX_VALUE);
    private String periods = "";
    private @Nullable String ids;
    private @Nullable RecordFilters filters;
    private long withinPeriods;

    RecordTable(Sql sql, ReadingLog log, Data data, Data.RecordSource source, Origin origin) {
        this.sql = sql;
        this.source = source;
        String key = "data.records." + source.name();
        where = origin.where(key);
        unit = Objects.requireNonNullElse(source.unit(), data.unit());
        dateFormat = source.dateFormat() == null ? data.dateFormat() : source.dateFormat();
        Data.DateSpan stated = source.span();
        span = stated == null ? null : PeriodGrid.daysOf(stated, origin.where(key + ".span"));
        tables = new StudyTables(sql, log);

        tables.open(source.source(), key + ".path");
        tables.wantKey(unit, Warehouse.Role.ID, origin.where(key + ".unit"));
        tables.wantKey(source.time(), Warehouse.Role.TIME, origin.where(key + ".time"));
    }

    String name() {
        return source.name();
    }

    @Nullable
    String dateFormat() {
        return dateFormat;
    }

    void load() {
        tables.load();
        PanelColumn time = tables.column(source.time());
        days = DateColumn.read(tables.days(time).texts(), dateFormat, tables.where(time));
    }

    /** Once it is loaded, judges its values by the filters of the columns that read it. */
    void judge(Collection<RecordColumn> columns, PeriodMaskSql alternatives) {
        Map<Integer, Optional<StudyFilter>> byFirstBit = new TreeMap<>();
        columns.stream()
                .filter(column -> column.tables.contains(this))
                .forEach(column ->
                        byFirstBit.put(column.alternatives.nextSetBit(0), Optional.ofNullable(column.filter)));
        filters = new RecordFilters(sql, tables, tables.column(source.time()), alternatives, byFirstBit);
    }

    RecordFilters filters() {
        return Objects.requireNonNull(filters);
    }

    /** The days of its records, within its own span. */
    Stream<LocalDate> recordedDays() {
        return days.values().stream()
                .map(DateColumn.DayRange::first)
                .filter(day -> span == null || !(day.isBefore(span.first()) || day.isAfter(span.last())));
    }

    /** The periods outside which its columns are blank. */
    Span covered() {
        return covered;
    }

    /** Finds each date's period and each id's unit. */
    void place(PanelLayout layout, UnitIds units, ReadingLog log) {
        PeriodGrid grid = layout.grid();
        CalendarDays calendar = grid.calendar(where);
        if (!calendar.coversEveryDay()) {
            throw new InputException(where
                    + ": waves do not say in which period a record falls. Set data.period to a length such as year.");
        }
        if (span != null) {
            covered = new Span(calendar.periodOf(span.first()), calendar.periodOf(span.last()));
        }
        PanelColumn time = tables.column(source.time());
        DistinctValues dates = tables.days(time);
        long[] byPeriod = new long[grid.count()];
        fates.put(RowFates.BLANK_DATE, dates.nulls());
        periods = dates.lookup(
                "period BIGINT, mask_word BIGINT, period_bit BIGINT" + filters().dateColumns(), text -> {
                    long records = dates.rows().getOrDefault(text, 0L);
                    DateColumn.DayRange day = days.get(text);
                    if (day == null) {
                        fates.merge(RowFates.BLANK_DATE, records, Long::sum);
                        return null;
                    }
                    int period = calendar.periodOf(day.first());
                    if (period != calendar.periodOf(day.last())) {
                        throw new InputException(tables.where(time) + ": \"" + text + "\" does not say in which "
                                + grid.axis().unit() + " a record falls.");
                    }
                    boolean isCovered = period >= covered.from() && period <= covered.to();
                    if (isCovered && period >= 0 && period < grid.count()) {
                        byPeriod[period] += records;
                        return dated(text, period, PeriodMaskSql.wordOf(period), PeriodMaskSql.bitOf(period));
                    }
                    fates.merge(RowFates.OUTSIDE_PERIODS, records, Long::sum);
                    // An event before the first period still disqualifies a control.
                    return isCovered ? dated(text, period, 0, 0) : null;
                });
        ids = units.lookup(tables, tables.column(unit));
        withinPeriods = Arrays.stream(byPeriod).sum();
        warnOfGap(byPeriod, layout.occupied(), grid, log);
    }

    /**
     * The dated records, with their {@code period}, the alternatives that they meet, and the panel's {@code raw_id}. One
     * of a period outside the study's has a {@code period_bit} of 0. A record stands once for each spelling of its id,
     * and is {@code counted} for one. One of an unknown unit may be left out.
     */
    PanelRelation records() {
        return filters().judged(identified(), periods);
    }

    /**
     * Those of the {@link #records()} that meet any of some alternatives.
     *
     * @param units a table whose {@code raw_id} says whose records are wanted; null for everyone's
     */
    PanelRelation records(BitSet alternatives, @Nullable String units) {
        PanelRelation wanted = units == null
                ? identified()
                : identified()
                        .sieved(ids == null ? tables.sieve(tables.column(unit), units) : UnitSieve.byJoin(sql, units));
        return filters().meeting(wanted, periods, alternatives);
    }

    /** From the known units' records within the study's periods. */
    DataAccount.TableAccount account(long ofKnownUnits, long notEnrolled) {
        fates.put(RowFates.UNKNOWN_UNIT, withinPeriods - ofKnownUnits);
        fates.put(RowFates.NOT_ENROLLED, notEnrolled);
        return RowFates.account(name(), "records", tables.rows(0), fates);
    }

    private List<Long> dated(String date, long period, long word, long bit) {
        return Stream.concat(Stream.of(period, word, bit), filters().dateVerdicts(date).stream())
                .toList();
    }

    private PanelRelation identified() {
        PanelRelation all = PanelRelation.ofPeriods(new ColumnSources(), tables.relation(0));
        return ids == null ? all.select(tables.column(unit).sql() + " AS raw_id, TRUE AS counted") : all.join(ids);
    }

    private void warnOfGap(long[] byPeriod, Span occupied, PeriodGrid grid, ReadingLog log) {
        int from = Math.max(occupied.from(), covered.from());
        int to = Math.min(byPeriod.length - 1, Math.min(occupied.to(), covered.to()));
        double rate = withinPeriods / (to - from + 1.0);
        int longest = 0;
        int end = 0;
        for (int period = from, run = 0; period <= to; period++) {
            run = byPeriod[period] == 0 ? run + 1 : 0;
            end = run > longest ? period : end;
            longest = Math.max(longest, run);
        }
        // Nobody expects a claim on each Sunday.
        int least = grid.axis().unit().equals("day") ? 7 : 1;
        if (longest >= least && longest * rate >= EXPECTED_IN_GAP) {
            log.warn(
                    "records-gap",
                    "The table " + name() + " has no record from " + grid.axis().label(end - longest + 1) + " to "
                            + grid.axis().label(end)
                            + ", which its usual rate cannot explain. Its columns are 0 there. If records are"
                            + " missing, add them, or give the table a span.");
        }
    }
}
