package org.riskset.engine.record;

import java.time.LocalDate;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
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
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.rows.PeriodGrid;
import org.riskset.engine.rows.RowFates;
import org.riskset.engine.sql.PeriodMaskSql;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.table.DistinctValues;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.ReadingLog;
import org.riskset.engine.table.StandInDates;
import org.riskset.engine.table.StudyTables;
import org.riskset.engine.table.UnitSieve;
import org.riskset.notation.CalendarDays;
import org.riskset.notation.DateColumn;
import org.riskset.study.Data;
import org.riskset.study.Origin;

/** One table of dated records. Its rows are read where they lie, and never stored. */
final class RecordTable {
    final StudyTables tables;

    private final Sql sql;
    private final Data.RecordSource source;

    private final String unit;
    private final @Nullable String dateFormat;
    private final String where;
    private final DateColumn.@Nullable DayRange span;
    private final boolean hasStatedSpan;
    private final ReadingLog log;
    private final RecordJoins joins;
    private Map<String, DateColumn.DayRange> days = Map.of();
    private Span covered = new Span(Integer.MIN_VALUE, Integer.MAX_VALUE);
    private String periods = "";
    private @Nullable String ids;
    private @Nullable RecordFilters filters;
    private @Nullable RecordDates dates;

    RecordTable(Sql sql, ReadingLog log, Data data, Data.RecordSource source, Origin origin) {
        this.sql = sql;
        this.source = source;
        this.log = log;
        String key = "data.records." + source.name();
        where = origin.where(key);
        unit = Objects.requireNonNullElse(source.unit(), data.unit());
        dateFormat = source.dateFormat() == null ? data.dateFormat() : source.dateFormat();
        Data.DateSpan stated = source.span();
        span = stated == null ? null : PeriodGrid.daysOf(stated, origin.where(key + ".span"));
        hasStatedSpan = stated != null || data.span() != null;
        tables = new StudyTables(sql, log);

        tables.open(source.source(), key + ".path");
        tables.wantKey(unit, Warehouse.Role.ID, origin.where(key + ".unit"));
        tables.wantKey(source.time(), Warehouse.Role.TIME, origin.where(key + ".time"));
        joins = new RecordJoins(sql, log, tables, source, origin, key + ".join");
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
        tables.refuseRepeatedParts();
        joins.check();
        PanelColumn time = tables.column(source.time());
        days = DateColumn.read(tables.days(time).texts(), dateFormat, tables.where(time));
        StandInDates.warn(tables.days(time), days, tables.where(time), "those records are put in that period", log);
    }

    PanelColumn unit() {
        return tables.column(unit);
    }

    PanelColumn time() {
        return tables.column(source.time());
    }

    /** SQL for a column without any time of day. */
    String dayOf(PanelColumn column) {
        return DistinctValues.dayOf(sql, column, tables.relation(column.table()));
    }

    /** The part of a join that gives a record the {@code last_day} that another of its dates stands for. */
    String lastDays(PanelColumn column) {
        DistinctValues values = tables.days(column);
        Map<String, DateColumn.DayRange> read = DateColumn.read(values.texts(), dateFormat, tables.where(column));
        return values.lookup("last_day BIGINT", text -> {
            DateColumn.DayRange day = read.get(text);
            return day == null ? null : List.of(day.last().toEpochDay());
        });
    }

    /** Whether the study itself says which periods count. */
    boolean hasStatedSpan() {
        return hasStatedSpan;
    }

    RecordDates dates() {
        return Objects.requireNonNull(dates);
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

    /** Finds each date's period and each id's unit. The enrolled are the panel's rows in each period. */
    void place(PeriodGrid grid, long[] enrolled, UnitIds units) {
        CalendarDays calendar = grid.everyDay(where);
        if (span != null) {
            covered = new Span(calendar.periodOf(span.first()), calendar.periodOf(span.last()));
        }
        PanelColumn time = tables.column(source.time());
        dates = new RecordDates(tables.days(time), days, grid, calendar, covered, tables.where(time));
        periods = dates.lookup(filters());
        ids = units.lookup(tables, unit());
        dates.warnOfThinPeriods(name(), enrolled, log);
    }

    /**
     * The dated records, with their {@code period}, the alternatives that they meet, and the panel's {@code raw_id}. One
     * of a period outside the study's has a {@code period_bit} of 0. A record stands once for each spelling of its id,
     * and is {@code counted} for one. One of an unknown unit may be left out.
     */
    PanelRelation records() {
        return filters().judged(joins.addTo(identified()), periods);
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
        return filters().meeting(joins.addTo(wanted), periods, alternatives);
    }

    /** The records without a date that would meet any of some alternatives, whatever those say of the date. */
    PanelRelation undated(BitSet alternatives) {
        return filters().meetingWithoutDate(joins.addTo(dates().undated(identified())), alternatives);
    }

    /** From the known units' records within the study's periods. */
    DataAccount.TableAccount account(long ofKnownUnits, Map<RowFates, Long> unused) {
        Map<RowFates, Long> fates = new HashMap<>(unused);
        fates.put(RowFates.BLANK_DATE, dates().blank());
        fates.put(RowFates.OUTSIDE_PERIODS, dates().outside());
        fates.put(RowFates.UNKNOWN_UNIT, dates().within() - ofKnownUnits);
        return RowFates.account(name(), "records", tables.rows(0), fates);
    }

    private PanelRelation identified() {
        PanelRelation all = PanelRelation.ofPeriods(new ColumnSources(), tables.relation(0));
        return ids == null ? all.select(tables.column(unit).sql() + " AS raw_id, TRUE AS counted") : all.join(ids);
    }
}
