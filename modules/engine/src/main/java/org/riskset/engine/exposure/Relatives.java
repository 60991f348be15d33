package org.riskset.engine.exposure;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Sample;
import org.riskset.engine.sql.PeriodMaskSql;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.ReadingLog;

/**
 * Exposure through a group: its first event exposes the others who are in it at baseline. Makes {@code members}, which
 * is {@code units} with each one's start and bar through a group, and the {@code company_mask} of the periods in which its group has another member.
 */
public final class Relatives {
    /**
     * How a relative came to be exposed.
     *
     * @param group the group's id
     * @param injured the key of the member whose event it was
     */
    public record GroupExposure(String group, long injured) {}

    private static final class GroupMember {
        final long key;
        final HistoryColumns.OwnEvent event;
        final Map<String, BitSet> groups = new HashMap<>();

        GroupMember(long key, HistoryColumns.OwnEvent event) {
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
    private final HistoryColumns histories;
    private final PeriodMaskSql masks;
    private final int lag;
    private final Map<Long, GroupExposure> sources = new HashMap<>();

    Relatives(Sql sql, HistoryColumns histories, int lag, ReadingLog log) {
        this.sql = sql;
        this.histories = histories;
        masks = histories.masks();
        this.lag = lag;
        sql.keep(
                "memberships",
                SqlText.of(
                                "SELECT id, group_id, {periods} FROM unit_entries{deaths} WHERE group_id IS NOT NULL GROUP BY ALL")
                        .with(
                                "periods",
                                masks.define("member_mask", word -> "bit_or(seen_mask" + word + whileAlive(word) + ")"))
                        .with("deaths", histories.hasDeaths() ? " LEFT JOIN deaths USING (raw_id)" : ""));
        List<GroupMember> people = touched();
        Map<String, GroupMember> firstEvents = new HashMap<>();
        Comparator<GroupMember> first = Comparator.<GroupMember>comparingInt(person -> person.event.start())
                .thenComparingLong(person -> person.key);
        for (GroupMember person : people) {
            if (person.event.start() != Sample.NEVER) {
                firstEvents.merge(person.groupAtEvent(), person, (a, b) -> first.compare(a, b) <= 0 ? a : b);
            }
        }
        List<List<Object>> rows = new ArrayList<>();
        int joiners = 0;
        for (GroupMember person : people) {
            GroupStanding standing = new GroupStanding(person, firstEvents);
            rows.add(List.of(person.key, (long) standing.start, (long) standing.barred));
            joiners += standing.joinsLater ? 1 : 0;
        }
        sql.upload("through_groups", "unit_key BIGINT, group_start BIGINT, group_bar BIGINT", rows.stream());
        keepMembers();
        log.fact(
                "groups",
                ReadingLog.grouped(firstEvents.size()) + " have an event, which exposes "
                        + ReadingLog.grouped(sources.size())
                        + " others; " + ReadingLog.grouped(joiners)
                        + " more are in such a group only after its baseline, and are from then on"
                        + " neither exposed nor controls");
    }

    /** Null for a unit that no group exposes. */
    @Nullable
    GroupExposure exposureOf(long key) {
        return sources.get(key);
    }

    /** The dead stay observed, but are no longer anyone's company. */
    private String whileAlive(String word) {
        return histories.hasDeaths()
                ? " & coalesce(CASE WHEN death_period IS NOT NULL THEN "
                        + PeriodMaskSql.between(word.substring(1), "0", "death_period") + " END, -1)"
                : "";
    }

    /** Everyone who was ever in a group with someone who has an event, with those groups. */
    private List<GroupMember> touched() {
        Map<Long, GroupMember> people = new HashMap<>();
        int own = histories.ownColumns().size();
        SqlText members = SqlText.of("""
                        SELECT unit_key, CAST(group_id AS STRING), {history}, {memberMask} FROM units
                        JOIN (SELECT * FROM memberships
                              WHERE group_id IN (SELECT group_id FROM memberships WHERE id IN (SELECT id FROM units WHERE {hasEvent}))) m
                        USING (id)
                        """)
                .with("history", String.join(", ", histories.ownColumns()))
                .with("memberMask", masks.list("member_mask"))
                .with("hasEvent", histories.hasEvent());
        sql.query(
                members,
                row -> people.computeIfAbsent(
                                row.integer(0),
                                key -> new GroupMember(key, histories.event(HistoryColumns.values(row, 2, own))))
                        .groups
                        .put(
                                String.valueOf(row.text(1)),
                                masks.join(HistoryColumns.values(row, 2 + own, masks.words()), 0)));
        return new ArrayList<>(people.values());
    }

    /** A group has company in the periods that a member shares with any member before it. */
    private void keepMembers() {
        sql.keep(
                "members",
                SqlText.of("""
                        WITH ordered AS (
                               SELECT group_id, {memberMask}, {earlierMask} FROM memberships
                               WINDOW earlier AS (PARTITION BY group_id ORDER BY id ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)),
                             shared AS (SELECT group_id, {sharedMask} FROM ordered GROUP BY group_id),
                             company AS (SELECT id, {accompaniedMask} FROM memberships JOIN shared USING (group_id) GROUP BY id)
                        SELECT id, unit_key, {history}, coalesce(group_start, {never}) AS group_start,
                               coalesce(group_bar, {never}) AS group_bar, {companyMask}
                        FROM units LEFT JOIN through_groups USING (unit_key) LEFT JOIN company USING (id)
                        """)
                        .with("memberMask", masks.list("member_mask"))
                        .with(
                                "earlierMask",
                                masks.define(
                                        "earlier_mask",
                                        word -> "coalesce(bit_or(member_mask" + word + ") OVER earlier, 0)"))
                        .with(
                                "sharedMask",
                                masks.define(
                                        "shared_mask",
                                        word -> "bit_or(member_mask" + word + " & earlier_mask" + word + ")"))
                        .with(
                                "accompaniedMask",
                                masks.define(
                                        "accompanied_mask",
                                        word -> "bit_or(member_mask" + word + " & shared_mask" + word + ")"))
                        .with("history", String.join(", ", histories.ownColumns()))
                        .with("never", Sample.NEVER)
                        .with(
                                "companyMask",
                                masks.define("company_mask", word -> "coalesce(accompanied_mask" + word + ", 0)")));
        sql.discard("memberships");
    }

    /** What the events of a person's groups make of them. */
    private final class GroupStanding {
        int start = Sample.NEVER;
        int barred = Sample.NEVER;
        boolean joinsLater;

        GroupStanding(GroupMember person, Map<String, GroupMember> firstEvents) {
            @Nullable GroupExposure source = null;
            int joined = Sample.NEVER;
            for (Map.Entry<String, BitSet> group : person.groups.entrySet()) {
                GroupMember injured = firstEvents.get(group.getKey());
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
                    source = new GroupExposure(group.getKey(), injured.key);
                }
            }
            barred = Math.min(barred, joined);
            joinsLater = joined < start && joined < person.event.start();
            if (source == null || joined < start || person.event.start() <= start) {
                start = Sample.NEVER;
            } else {
                sources.put(person.key, source);
            }
        }
    }
}
