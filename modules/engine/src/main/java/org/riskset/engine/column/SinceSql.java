package org.riskset.engine.column;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.riskset.engine.rows.ColumnSource;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.DistinctValues;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.StandInDates;
import org.riskset.engine.table.StudyTables;
import org.riskset.notation.CalendarDays;
import org.riskset.notation.DateColumn;
import org.riskset.study.Data;
import org.riskset.study.DerivedColumn;

/** 1 from the period of a date on. */
final class SinceSql extends Derivation {
    private final String dateName;

    SinceSql(ColumnCatalog catalog, DerivedColumn.Since definition) {
        super(catalog, definition, Needs.PERIODS);
        dateName = definition.date();
    }

    @Override
    List<String> reads() {
        return List.of(dateName);
    }

    @Override
    void check(int lag) {
        checkIsInData(dateName);
    }

    @Override
    PanelColumn want() {
        return wantDate(dateName);
    }

    @Override
    boolean hasFewDecimals() {
        return true;
    }

    @Override
    String words() {
        return "1 from the period of " + dateName + " on, else 0";
    }

    @Override
    ColumnSource source(PanelColumn column) {
        PanelColumn start = PanelColumn.derived(catalog.sql, name, "since_period");
        catalog.sources().register(start, periodOfDate(start));
        return ColumnSource.of(
                column,
                SqlText.asNumber("CASE WHEN period >= " + start.sql() + " THEN 1 ELSE 0 END"),
                List.of(start),
                true);
    }

    /** Whether its date is that of {@code data.death}. */
    boolean isDeath() {
        String death = Objects.requireNonNull(catalog.study.data()).death();
        return death != null && catalog.column(dateName).equals(catalog.tables().column(death));
    }

    /** A death holds for the whole unit, although only one of its rows may have the date. */
    private ColumnSource periodOfDate(PanelColumn start) {
        StudyTables tables = catalog.tables();
        Data data = Objects.requireNonNull(catalog.study.data());
        PanelColumn date = catalog.column(dateName);
        if (isDeath()) {
            PanelColumn unit = tables.column(data.unit());
            String lookup = SqlText.of(
                            "(SELECT raw_id AS {start}_unit, death_period AS {start} FROM deaths) {start}_deaths ON {unit} = {start}_unit")
                    .with("start", start.sql())
                    .with("unit", unit.sql())
                    .toString();
            return ColumnSource.lookingUp(unit, List.of(start), () -> lookup);
        }
        CalendarDays calendar = catalog.layout().grid().everyDay(where());
        DistinctValues values = tables.days(date);
        Map<String, DateColumn.DayRange> days =
                DateColumn.read(values.texts(), catalog.dateFormat(), tables.where(date));
        StandInDates.warn(values, days, tables.where(date), name + " is 1 from then on", catalog.log);
        return ColumnSource.lookingUp(
                date,
                List.of(start),
                () -> values.lookup(start.sql() + " BIGINT", text -> {
                    DateColumn.DayRange day = days.get(text);
                    return day == null ? null : List.of((long) calendar.periodOf(day.first()));
                }));
    }
}
