package org.riskset.engine.rows;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.riskset.design.DataAccount;
import org.riskset.design.Span;
import org.riskset.engine.sql.PeriodMaskSql;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.DistinctValues;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.ReadingLog;
import org.riskset.engine.table.StudyTables;
import org.riskset.notation.CalendarDays;
import org.riskset.notation.CellLabels;
import org.riskset.notation.DateColumn;
import org.riskset.notation.Timeline;
import org.riskset.spi.InputException;
import org.riskset.study.Data;
import org.riskset.study.Origin;

/** A panel with a row for each unit and period. */
public final class PeriodRows implements PanelLayout {
    private final Sql sql;
    private final StudyTables tables;
    private final ColumnSources sources;
    private final PanelColumn unit;
    private final DistinctValues times;
    private final PeriodGrid grid;
    private final String periods;
    private final String inSpan;
    private final Span bounds;
    private List<PanelColumn> filters = List.of();

    /** Reads the time column. */
    public PeriodRows(Sql sql, StudyTables tables, ColumnSources sources, Data data, Origin origin, ReadingLog log) {
        this.sql = sql;
        this.tables = tables;
        this.sources = sources;
        unit = tables.column(data.unit());
        PanelColumn time = tables.column(data.time());
        times = tables.values(time);
        if (times.nulls() > 0 || times.texts().stream().anyMatch(value -> CellLabels.of(value) == null)) {
            tables.refuseBlanks(time);
        }
        Timeline axis =
                Timeline.of(times.texts(), data.period(), data.dateFormat(), tables.where(time), this::hasOneRowEach);
        Data.DateSpan span = data.span();
        bounds = span == null ? new Span(0, axis.periods() - 1) : bounds(axis, span, origin.where("data.span"));
        grid = new PeriodGrid(axis, bounds.to() + 1, tables.where(time));
        inSpan = span == null ? "TRUE" : "period BETWEEN " + bounds.from() + " AND " + bounds.to();
        periods = times.lookup("period BIGINT, mask_word BIGINT, period_bit BIGINT, first_day BIGINT", value -> {
            int period = axis.index(value);
            return List.of(
                    (long) period, PeriodMaskSql.wordOf(period), PeriodMaskSql.bitOf(period), grid.firstDay(period));
        });
        log.fact("time " + time.header(), axis.description());
        log.period(axis.unit());
        log.warn(axis.warnings());
    }

    @Override
    public PeriodGrid grid() {
        return grid;
    }

    @Override
    public long[] rowsByPeriod() {
        long[] rows = new long[grid.count()];
        times.rows().forEach((time, count) -> {
            int period = grid.axis().index(time);
            if (period >= bounds.from() && period <= bounds.to()) {
                rows[period] += count;
            }
        });
        return rows;
    }

    @Override
    public PanelRelation asWritten() {
        return identified().join(periods);
    }

    @Override
    public void prepare(List<PanelColumn> wanted) {
        filters = wanted;
    }

    @Override
    public PanelRelation unfiltered(@Nullable String units) {
        PanelRelation rows = units == null
                ? asWritten()
                : identified().sieved(tables.sieve(unit, units)).within(units).join(periods);
        return isFiltered()
                ? rows.with(filters).select(PanelLayout.passes(filters) + " AND " + inSpan + " AS is_kept")
                : rows;
    }

    @Override
    public boolean isFiltered() {
        return !filters.isEmpty() || !inSpan.equals("TRUE");
    }

    @Override
    public @Nullable PanelRelation removed() {
        return filters.isEmpty() ? null : unfiltered(null).where(inSpan + " AND NOT is_kept");
    }

    @Override
    public DataAccount.TableAccount account() {
        long[] lost = !isFiltered()
                ? new long[2]
                : sql.counts(SqlText.of("""
                        SELECT count(CASE WHEN NOT ({inSpan}) THEN 1 END), count(CASE WHEN {inSpan} AND NOT is_kept THEN 1 END)
                        FROM {rows} r
                        """).with("inSpan", inSpan).with("rows", unfiltered(null)), 2);
        return RowFates.account(
                tables.path(0),
                "rows",
                tables.rows(0),
                Map.of(RowFates.OUTSIDE_PERIODS, lost[0], RowFates.FILTERED_OUT, lost[1]));
    }

    private PanelRelation identified() {
        return PanelRelation.ofPeriods(sources, tables.relation(0)).select(unit.sql() + " AS raw_id");
    }

    private boolean hasOneRowEach(Timeline trial) {
        return sql.count(SqlText.of("""
                                SELECT count(*) FROM (SELECT raw_id, period FROM {rows} r GROUP BY ALL HAVING count(*) > 1) repeats
                                """)
                        .with(
                                "rows",
                                identified()
                                        .join(times.lookup(
                                                "period BIGINT", value -> List.of((long) trial.index(value))))))
                == 0;
    }

    private static Span bounds(Timeline axis, Data.DateSpan span, String where) {
        CalendarDays days = CalendarDays.of(axis);
        int first;
        int last;
        if (days != null && days.coversEveryDay()) {
            DateColumn.DayRange range = PeriodGrid.daysOf(span, where);
            first = days.periodOf(range.first());
            last = days.periodOf(range.last());
        } else {
            first = axis.index(span.first());
            last = axis.index(span.last());
        }
        if (Math.max(first, 0) > Math.min(last, axis.periods() - 1)) {
            throw new InputException(
                    where + ": this holds no period of the data, which have " + axis.description() + ".");
        }
        return new Span(Math.max(first, 0), Math.min(last, axis.periods() - 1));
    }
}
