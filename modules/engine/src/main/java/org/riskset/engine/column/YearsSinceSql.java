package org.riskset.engine.column;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.riskset.engine.rows.ColumnSource;
import org.riskset.engine.rows.PeriodGrid;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.DistinctValues;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.StandInDates;
import org.riskset.engine.table.StudyTables;
import org.riskset.notation.CalendarDays;
import org.riskset.notation.DateColumn;
import org.riskset.study.DerivedColumn;

/** Completed years since a date. Days are numbers such as 20080131, so a year is 10,000. */
public final class YearsSinceSql extends Derivation {
    private static final long YEAR = 10_000;

    private final String dateName;
    private final PanelColumn day;
    private final PanelColumn year;
    private final PanelColumn anniversary;

    YearsSinceSql(ColumnCatalog catalog, DerivedColumn.YearsSince definition) {
        super(catalog, definition, Needs.PERIODS);
        dateName = definition.date();
        day = PanelColumn.derived(catalog.sql, name, "since_day");
        year = PanelColumn.derived(catalog.sql, name, "since_year");
        anniversary = PanelColumn.derived(catalog.sql, name, "anniversary");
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
        return "completed years since " + dateName + ", on the period's first day";
    }

    @Override
    ColumnSource source(PanelColumn years) {
        PanelColumn date = catalog.column(dateName);
        PeriodGrid grid = catalog.layout().grid();
        CalendarDays calendar = grid.calendar(where());
        StudyTables tables = catalog.tables();
        DistinctValues values = tables.days(date);
        Map<String, DateColumn.DayRange> days =
                DateColumn.read(values.texts(), catalog.dateFormat(), tables.where(date));
        StandInDates.warn(values, days, tables.where(date), "the years count from it", catalog.log);
        LocalDate end = calendar.firstDay(grid.count() - 1).plusYears(1);
        if (days.values().stream().anyMatch(range -> range.first().isAfter(end))) {
            catalog.log.warn(
                    "date-after-data",
                    tables.where(date) + " has dates after the last period, so " + years.header()
                            + " is negative for them. If its years have two digits, write all four: 45 is read as 2045.");
        }
        NavigableSet<Long> firstDays = new TreeSet<>(List.of(YEAR - 1));
        IntStream.range(0, grid.count()).forEach(period -> firstDays.add(grid.firstDay(period) % YEAR));
        List<PanelColumn> answers = List.of(day, year, anniversary);
        String declared =
                answers.stream().map(column -> column.sql() + " BIGINT").collect(Collectors.joining(", "));
        ColumnSource lookup = ColumnSource.lookingUp(
                date,
                answers,
                () -> values.lookup(declared, text -> {
                    DateColumn.DayRange range = days.get(text);
                    if (range == null) {
                        return null;
                    }
                    long number = PeriodGrid.dayNumber(range.first());
                    return List.of(number, number / YEAR, Objects.requireNonNull(firstDays.ceiling(number % YEAR)));
                }));
        answers.forEach(column -> catalog.sources().register(column, lookup));
        String value = SqlText.asNumber("floor((first_day - " + day.sql() + ") / " + SqlText.literal(YEAR) + ")");
        return ColumnSource.of(years, value, List.of(day), true);
    }

    /** The date as a number. It is blank just where the years are. */
    public PanelColumn day() {
        return day;
    }

    /** The date's year. */
    public PanelColumn year() {
        return year;
    }

    /**
     * The date's day of the year, moved on to the first on which a period starts. It gives the same years, and has so few
     * values that rows can be grouped by it to be summed.
     */
    public PanelColumn anniversary() {
        return anniversary;
    }

    /** SQL for the years that some rows have in all on a period's first day, from what they share and their sums. */
    public static String total(String dayOfYear, String rows, String sumOfYears) {
        return SqlText.of("""
                        {rows} * (CAST(floor(first_day / {year}) AS BIGINT) - CASE WHEN first_day % 10000 < {dayOfYear} THEN 1 ELSE 0 END)
                        - {sumOfYears}""")
                .with("rows", rows)
                .with("year", SqlText.literal(YEAR))
                .with("dayOfYear", dayOfYear)
                .with("sumOfYears", sumOfYears)
                .toString();
    }
}
