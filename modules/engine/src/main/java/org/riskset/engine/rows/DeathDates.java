package org.riskset.engine.rows;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.DistinctValues;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.ReadingLog;
import org.riskset.engine.table.StandInDates;
import org.riskset.engine.table.StudyTables;
import org.riskset.notation.CalendarDays;
import org.riskset.notation.DateColumn;
import org.riskset.spi.InputException;
import org.riskset.study.Data;
import org.riskset.study.Origin;

/**
 * Reads {@code data.death}. Makes {@code deaths}, with a row for each {@code raw_id} that dies by the last period: its {@code
 * death_unit}, which all spellings of an id share, its {@code death_period}, and its {@code death_day} since 1970.
 */
public final class DeathDates {
    private DeathDates() {}

    /** The earliest of a unit's dates holds, whichever row has it. */
    public static void keep(Sql sql, StudyTables tables, Data data, PeriodGrid grid, Origin origin, ReadingLog log) {
        String where = origin.where("data.death");
        PanelColumn column = tables.column(Objects.requireNonNull(data.death()));
        CalendarDays calendar = grid.everyDay(where);
        DistinctValues values = tables.days(column);
        Map<String, DateColumn.DayRange> days =
                DateColumn.read(values.texts(), data.dateFormat(), tables.where(column));
        StandInDates.warn(values, days, tables.where(column), "those units die then", log);
        String dates = values.lookup("died_in BIGINT, died_on BIGINT", text -> {
            DateColumn.DayRange day = days.get(text);
            if (day == null || calendar.periodOf(day.first()) >= grid.count()) {
                return null;
            }
            if (calendar.periodOf(day.first()) != calendar.periodOf(day.last())) {
                throw new InputException(tables.where(column) + ": \"" + text + "\" does not say in which "
                        + grid.axis().unit() + " a unit died.");
            }
            return List.of((long) calendar.periodOf(day.first()), day.first().toEpochDay());
        });
        UnitDates units = new UnitDates(sql, tables, data);
        sql.keep(
                "deaths",
                SqlText.of("""
                SELECT raw_id, death_unit, death_period, death_day, last_death_day FROM (SELECT raw_id, {id} AS death_unit FROM {ids} i) spellings
                JOIN (SELECT {id} AS death_unit, min(died_in) AS death_period, min(died_on) AS death_day, max(died_on) AS last_death_day
                      FROM {dated} d JOIN {dates} GROUP BY ALL) dead USING (death_unit)
                """)
                        .with("id", units.id())
                        .with("ids", units.rawIds())
                        .with("dated", units.of(column, where))
                        .with("dates", dates));
        long twice =
                sql.count(SqlText.of("SELECT count(DISTINCT death_unit) FROM deaths WHERE last_death_day > death_day"));
        if (twice > 0) {
            log.warn(
                    "two-deaths",
                    tables.where(column) + ": " + ReadingLog.grouped(twice)
                            + " units have more than one date of death. The earliest holds.");
        }
    }
}
