package org.riskset.engine.table;

import java.time.LocalDate;
import java.time.Month;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.riskset.notation.DateColumn;

/** Warns of dates that programs write for "none", such as 1900-01-01. They are still read as the days that they name. */
public final class StandInDates {
    private static final int LAST_ANCIENT_YEAR = 1901;

    /** Day 0 of SAS and Stata, and of Unix. People are born on those days too. */
    private static final Set<LocalDate> EPOCHS = Set.of(LocalDate.of(1960, 1, 1), LocalDate.EPOCH);

    /** What 9999-12-31 and 1900-01-01 become in a year of two digits. */
    private static final Set<LocalDate> SHORTENED = Set.of(LocalDate.of(1999, 12, 31), LocalDate.of(2000, 1, 1));

    private static final Pattern FULL_YEAR = Pattern.compile("\\d{4}");
    private static final int DATES_TO_COMPARE = 20;
    private static final int TIMES_AS_COMMON = 5;
    private static final int YEARS_APART = 2;

    private StandInDates() {}

    /**
     * Such a date is reported if it lies far from all others, or is far commoner than any.
     *
     * @param days what the column's values were read as
     * @param harm what comes of taking it for a real date, as a clause
     */
    public static void warn(
            DistinctValues values, Map<String, DateColumn.DayRange> days, String where, String harm, ReadingLog log) {
        NavigableMap<LocalDate, Long> ordinary = new TreeMap<>();
        Map<LocalDate, Long> suspect = new TreeMap<>();
        Map<LocalDate, String> spellings = new TreeMap<>();
        values.rows().forEach((text, rows) -> {
            DateColumn.DayRange range = days.get(text);
            if (range != null && range.first().equals(range.last()) && isSuspect(text, range.first())) {
                suspect.merge(range.first(), rows, Long::sum);
                spellings.putIfAbsent(range.first(), text);
            } else if (range != null) {
                ordinary.merge(range.first(), rows, Long::sum);
            }
        });
        suspect.forEach((day, rows) -> {
            if (standsOut(day, rows, ordinary)) {
                log.warn(
                        "stand-in-date",
                        where + ": " + ReadingLog.grouped(rows) + " rows have "
                                + spelt(spellings.getOrDefault(day, ""), day) + ". It is read as a real date, so "
                                + harm + ". If it stands for no date, leave those cells blank.");
            }
        });
    }

    /** A date as the data write it and, if that differs, as it was read. */
    public static String spelt(String text, LocalDate day) {
        return ReadingLog.quoted(text) + (text.equals(day.toString()) ? "" : ", that is \"" + day + "\"");
    }

    private static boolean isSuspect(String text, LocalDate day) {
        boolean turnsYear = day.getDayOfYear() == 1 || (day.getMonth() == Month.DECEMBER && day.getDayOfMonth() >= 30);
        return day.getYear() < 1700
                || (day.getYear() <= LAST_ANCIENT_YEAR && turnsYear)
                || EPOCHS.contains(day)
                || (SHORTENED.contains(day) && !FULL_YEAR.matcher(text).find());
    }

    private static boolean standsOut(LocalDate day, long rows, NavigableMap<LocalDate, Long> others) {
        if (EPOCHS.contains(day) && others.size() < DATES_TO_COMPARE) {
            return false;
        }
        return others.subMap(day.minusYears(YEARS_APART), day.plusYears(YEARS_APART))
                        .isEmpty()
                || others.values().stream().allMatch(other -> rows > TIMES_AS_COMMON * other);
    }
}
