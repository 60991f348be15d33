package org.riskset.engine.exposure;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.riskset.engine.rows.PeriodGrid;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.ReadingLog;
import org.riskset.notation.Timeline;
import org.riskset.study.Exposure;

/** Counts the units by when they are observed and when their event comes, for a person to check. */
final class CohortCounts {
    private final HistoryColumns histories;
    private final Timeline axis;
    private final int periods;
    private final SortedMap<Integer, Long> byEvent = new TreeMap<>();
    private long units;
    private long observed;
    private long exposed;
    private long withOnsets;
    private long complete;
    private long withGaps;
    private long reversals;

    CohortCounts(HistoryColumns histories, PeriodGrid grid) {
        this.histories = histories;
        axis = grid.axis();
        periods = grid.count();
    }

    /** Adds the units that share one history. */
    void add(long[] history, long count) {
        units += count;
        BitSet rows = histories.observed(history);
        if (rows.isEmpty()) {
            return;
        }
        observed += count;
        int[] onsets = histories.onsets(history).toArray();
        exposed += count * onsets.length;
        withOnsets += onsets.length > 0 ? count : 0;
        complete += rows.cardinality() == periods ? count : 0;
        withGaps += rows.cardinality() < rows.length() - rows.nextSetBit(0) ? count : 0;
        reversals += histories.reverses(history) ? count : 0;
        for (int event : histories.hasEpisodes()
                ? onsets
                : new int[] {histories.event(history).start()}) {
            if (event < periods) {
                byEvent.merge(Math.max(-1, event), count, Long::sum);
            }
        }
    }

    long units() {
        return units;
    }

    long observed() {
        return observed;
    }

    long exposed() {
        return exposed;
    }

    void describe(Exposure rule, PanelColumn exposure, ReadingLog log) {
        String meaning = switch (rule.coding()) {
            case START -> "holds the start; ";
            case INDICATOR -> "starts at a unit's first 1; ";
            case FIRST -> "starts in a unit's first period above 0; ";
        };
        long events = byEvent.values().stream().mapToLong(Long::longValue).sum();
        log.fact(
                "exposure " + exposure.header(),
                rule.hasEpisodes()
                        ? episodeWords(rule)
                        : meaning + ReadingLog.grouped(events) + " units have the event by the last period, and "
                                + ReadingLog.grouped(observed - events) + " do not");
        Map<String, Long> labelled = new LinkedHashMap<>();
        byEvent.forEach(
                (period, count) -> labelled.put(period < 0 ? "before " + axis.label(0) : axis.label(period), count));
        if (events > 0) {
            log.fact("events by period", ReadingLog.tally(labelled));
        }
        log.fact(
                "follow-up",
                ReadingLog.grouped(complete) + " units have every period; " + ReadingLog.grouped(withGaps)
                        + " have gaps; " + ReadingLog.grouped(observed - complete - withGaps)
                        + " more enter late or leave early");
        if (reversals > 0) {
            log.warn(
                    "indicator-reversed",
                    "For " + reversals + " units \"" + exposure.header()
                            + "\" goes back to 0. They count as exposed from the first start on. To study every onset, set data.exposure.history or washout.");
        }
    }

    private String episodeWords(Exposure rule) {
        String before = rule.washout() == null ? "one" : rule.washout().toString();
        return (rule.studiesEnd()
                        ? "an onset is a period without exposure after " + before + " with"
                        : "an onset is a period with exposure after " + before + " without")
                + "; " + ReadingLog.grouped(withOnsets) + " units have " + ReadingLog.grouped(exposed) + " onsets, and "
                + ReadingLog.grouped(observed - withOnsets) + " have none";
    }
}
