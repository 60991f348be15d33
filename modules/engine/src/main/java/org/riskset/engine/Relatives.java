package org.riskset.engine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Sample;

/**
 * Exposure through a group: its first event exposes the others who are in it at baseline. Makes {@code members}, which
 * is {@code units} with each one's start and bar through a group, and the periods {@code a} in which it has company.
 */
final class Relatives {
    /**
     * How a relative came to be exposed.
     *
     * @param group the group's id
     * @param injured the key of the member whose event it was
     */
    record Source(String group, long injured) {}

    private static final class Person {
        final String id;
        final long key;
        final Histories.Event event;
        final Map<String, BitSet> groups = new HashMap<>();

        Person(String id, long key, Histories.Event event) {
            this.id = id;
            this.key = key;
            this.event = event;
        }

        /** The group that it was last in when its event came or, if it was in none yet, its first. */
        String groupAtEvent() {
            int at = Math.max(-1, event.start());
            Comparator<BitSet> latest = Comparator.comparingInt(periods -> periods.previousSetBit(at));
            return groups.entrySet().stream()
                    .max(Map.Entry.comparingByValue(latest.thenComparingInt(periods -> -periods.nextSetBit(0))))
                    .orElseThrow()
                    .getKey();
        }
    }

    private final Sql sql;
    private final Histories histories;
    private final Words words;
    private final int lag;
    private final Map<String, Source> sources = new HashMap<>();

    Relatives(Sql sql, Histories histories, int lag, Notes notes) {
        this.sql = sql;
        this.histories = histories;
        this.words = histories.words();
        this.lag = lag;
        sql.keep(
                "memberships",
                "SELECT id, grp{0} FROM spells WHERE grp IS NOT NULL GROUP BY ALL",
                words.each(", bit_or(o#) AS g#"));
        List<Person> people = touched();
        Map<String, Person> firstEvents = new HashMap<>();
        Comparator<Person> first =
                Comparator.<Person>comparingInt(person -> person.event.start()).thenComparingLong(person -> person.key);
        for (Person person : people) {
            if (person.event.start() != Sample.NEVER) {
                firstEvents.merge(person.groupAtEvent(), person, (a, b) -> first.compare(a, b) <= 0 ? a : b);
            }
        }
        List<List<Object>> rows = new ArrayList<>();
        int joiners = 0;
        for (Person person : people) {
            Standing standing = new Standing(person, firstEvents);
            rows.add(List.of(person.id, (long) standing.start, (long) standing.barred));
            joiners += standing.joinsLater ? 1 : 0;
        }
        sql.upload("through_groups", "id STRING, via_start BIGINT, via_barred BIGINT", rows.stream());
        keepMembers();
        notes.fact(
                "groups",
                Sql.grouped(firstEvents.size()) + " have an event, which exposes " + Sql.grouped(sources.size())
                        + " others; " + Sql.grouped(joiners)
                        + " more are in such a group only after its baseline, and are from then on"
                        + " neither exposed nor controls");
    }

    /** Null for a unit that no group exposes. */
    @Nullable
    Source source(String id) {
        return sources.get(id);
    }

    /** Everyone who was ever in a group with someone who has an event, with those groups. */
    private List<Person> touched() {
        Map<String, Person> people = new HashMap<>();
        int own = histories.ownColumns().size();
        sql.query(
                row -> people.computeIfAbsent(
                                String.valueOf(row.text(0)),
                                id -> new Person(id, row.integer(1), histories.event(Histories.values(row, 3, own))))
                        .groups
                        .put(
                                String.valueOf(row.text(2)),
                                BitSet.valueOf(Histories.values(row, 3 + own, words.count()))),
                """
                SELECT id, unit_key, grp, {0}{1} FROM memberships JOIN units USING (id)
                WHERE grp IN (SELECT grp FROM memberships JOIN units USING (id) WHERE {2})
                """,
                String.join(", ", histories.ownColumns()),
                words.each(", g#"),
                histories.hasEvent());
        return new ArrayList<>(people.values());
    }

    /** A group has company in the periods that a member shares with any member before it. */
    private void keepMembers() {
        sql.keep(
                "members",
                """
                WITH shared AS (
                  SELECT grp{0} FROM (SELECT grp{1} FROM memberships
                    WINDOW others AS (PARTITION BY grp ORDER BY id ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)) m
                  GROUP BY grp),
                company AS (SELECT id{2} FROM memberships JOIN shared USING (grp) GROUP BY id)
                SELECT id, unit_key, {3}, coalesce(via_start, {4}) AS via_start, coalesce(via_barred, {4}) AS via_barred{5}
                FROM units LEFT JOIN through_groups USING (id) LEFT JOIN company USING (id)
                """,
                words.each(", bit_or(g# & p#) AS s#"),
                words.each(", g#, coalesce(bit_or(g#) OVER others, 0) AS p#"),
                words.each(", bit_or(g# & s#) AS c#"),
                String.join(", ", histories.ownColumns()),
                Sample.NEVER,
                words.each(", coalesce(c#, 0) AS a#"));
    }

    /** What the events of a person's groups make of them. */
    private final class Standing {
        int start = Sample.NEVER;
        int barred = Sample.NEVER;
        boolean joinsLater;

        Standing(Person person, Map<String, Person> firstEvents) {
            @Nullable Source source = null;
            int joined = Sample.NEVER;
            for (Map.Entry<String, BitSet> group : person.groups.entrySet()) {
                Person injured = firstEvents.get(group.getKey());
                if (injured == null || injured.key == person.key) {
                    continue;
                }
                int event = injured.event.start();
                int present = group.getValue().nextSetBit(Math.max(0, event - lag));
                if (present < 0) {
                    continue;
                }
                if (present > event - lag) {
                    joined = Math.min(joined, Math.max(present, injured.event.earliest()));
                } else if (event < start) {
                    start = event;
                    barred = Math.min(barred, injured.event.earliest());
                    source = new Source(group.getKey(), injured.key);
                }
            }
            barred = Math.min(barred, joined);
            joinsLater = joined < start && joined < person.event.start();
            if (source == null || joined < start || person.event.start() <= start) {
                start = Sample.NEVER;
            } else {
                sources.put(person.id, source);
            }
        }
    }
}
