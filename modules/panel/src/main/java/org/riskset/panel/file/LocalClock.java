package org.riskset.panel.file;

import java.time.DateTimeException;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.riskset.panel.cell.CellText;
import org.riskset.panel.database.Database;

/** Turns instants into the time of a local clock. Midnight on 1 March in Berlin is stored as 23:00 on a day of February. */
final class LocalClock {
    private static final int QUARTER_HOUR = 900;
    private static final int HOUR = 3600;

    private LocalClock() {}

    /** SQL for an instant as the clock of its column's zone showed it, or in UTC if no zone was saved. */
    static String onTheClock(Database database, StoredColumn column, String savedZone) {
        String utc = column.sql() + "::TIMESTAMP";
        // The prefix is that of a Python library, before a path or a name.
        String zone = savedZone
                .replaceFirst("^dateutil/(.*zoneinfo/)?", "")
                .replaceFirst("^pytz\\.FixedOffset\\((-?\\d{1,3})\\)$", "$1 minutes");
        if (zone.isEmpty()) {
            return utc;
        }
        if (zone.endsWith(" minutes")) {
            return "(" + utc + " + INTERVAL " + Database.literal(zone) + ")";
        }
        try {
            if (ZoneId.of(zone).normalized() instanceof ZoneOffset offset) {
                return "(" + utc + " + to_seconds(" + offset.getTotalSeconds() + "))";
            }
        } catch (DateTimeException unknownToJava) {
            // DuckDB knows some more, such as EST.
        }
        if (database.count("SELECT count(*) FROM pg_timezone_names() WHERE lower(name) = lower("
                        + Database.literal(zone) + ")")
                == 0) {
            throw column.part()
                    .problem("the column " + CellText.quote(column.name()) + " is in the unknown time zone "
                            + CellText.quote(zone) + ". Save it as dates.");
        }
        return "timezone(" + Database.literal(zone) + ", " + utc + "::TIMESTAMPTZ)";
    }

    /** Refuses instants without a zone that look like the midnights of one east of Greenwich, a day later than in UTC. */
    static void refuseShiftedMidnights(Database database, StoredColumn column, String remedy) {
        String instant = column.sql();
        // Midnight counts as 24:00, since London's are at 23:00 in summer.
        List<Double> seconds = database.query(
                "SELECT DISTINCT epoch((" + instant + "::TIMESTAMP)::TIME) FROM " + column.from() + " WHERE isfinite("
                        + instant + ") LIMIT 20",
                row -> row.getDouble(1) == 0 ? 24.0 * HOUR : row.getDouble(1));
        DoubleSummaryStatistics range =
                seconds.stream().mapToDouble(second -> second).summaryStatistics();
        boolean onlyNoon = range.getMin() == 12 * HOUR && range.getMax() == 12 * HOUR;
        if (range.getMin() >= 10 * HOUR
                && range.getMin() < 24 * HOUR
                && range.getMax() - range.getMin() <= 2 * HOUR
                && !onlyNoon
                && seconds.stream().allMatch(second -> second % QUARTER_HOUR == 0)) {
            throw column.part()
                    .problem("the instants of " + CellText.quote(column.name()) + " are at "
                            + LocalTime.ofSecondOfDay((long) range.getMin())
                            + " UTC, which may be midnight of the next day where they were recorded, and " + remedy);
        }
    }
}
