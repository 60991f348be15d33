package org.riskset.engine;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Tells the columns that describe an event, such as intensive care, from those that describe a relative. The first kind
 * is blank, or has one filler value, among people who have no event.
 */
final class EventLevels {
    private static final int FEW_PEOPLE = 5;
    private static final double RARE = 0.02;

    private final Sql sql;
    private final Tables tables;
    private final Joins joins;
    private final Column unit;

    /** Makes {@code eventless}. A start after the last period is an event too, so it takes the commonest code for never. */
    EventLevels(Sql sql, Tables tables, Joins joins, Histories histories, Column unit) {
        this.sql = sql;
        this.tables = tables;
        this.joins = joins;
        this.unit = unit;
        sql.keep("eventless", """
                WITH marks AS (SELECT id, coalesce(max({0}), '') AS mark FROM spells JOIN units USING (id)
                  WHERE NOT ({1}) GROUP BY id)
                SELECT DISTINCT raw_id FROM spells JOIN marks USING (id)
                JOIN (SELECT mark FROM marks GROUP BY mark ORDER BY count(*) DESC, mark LIMIT 1) commonest USING (mark)
                """, sql.label("exposure"), histories.hasEvent());
    }

    Set<String> among(Collection<String> names, Notes notes) {
        Set<String> levels = new LinkedHashSet<>();
        long people = sql.count("SELECT count(*) FROM eventless");
        for (String name : names) {
            List<Long> counts = peopleByValue(tables.column(name));
            if (counts.size() <= 1) {
                levels.add(name);
            }
            String reading = counts.size() <= 1
                    ? "a level of the event, read from the member who had it"
                    : "varies among people with no event, so it is read from the relative";
            notes.fact("subgroups.by " + name, reading);
            long valued = counts.stream().mapToLong(count -> count).sum();
            if (people < FEW_PEOPLE || (counts.size() > 1 && valued - counts.get(0) < RARE * people)) {
                notes.warn(
                        "subgroup-source-unclear",
                        "The data hardly show whether \"" + name + "\" describes the event or the relative: " + reading
                                + ". A level of the event must be blank for everyone without one.");
            }
        }
        return levels;
    }

    /** For each value that is not blank, most frequent first. */
    private List<Long> peopleByValue(Column column) {
        List<Long> counts = new ArrayList<>();
        sql.query(
                row -> counts.add(row.integer(0)),
                """
                SELECT CAST(sum(n) AS BIGINT) AS people FROM (SELECT {0} AS val, n FROM (
                  SELECT {1}, count(DISTINCT raw_id) AS n FROM {2} r JOIN eventless ON {3} = raw_id GROUP BY ALL) d) v
                WHERE val IS NOT NULL GROUP BY val ORDER BY people DESC
                """,
                sql.label(column.sql()),
                column.sql(),
                joins.rows(List.of(column)),
                unit.sql());
        return counts;
    }
}
