package org.riskset.engine.riskset;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.riskset.design.Span;
import org.riskset.design.eligibility.PlacedUnits;
import org.riskset.design.eligibility.UnitHistory;
import org.riskset.engine.rows.SpellDays;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.ReadingLog;
import org.riskset.study.Data;

/** Warns where the matched units' periods do not bear out what the study reads from them. */
final class MatchedReview {
    private static final double MOST_UNOBSERVED = 0.05;
    private static final double MOST_PARTIAL = 0.02;
    private static final double STANDARD_ERRORS = 2;

    private final CheckedPanel panel;
    private final List<UnitHistory> histories;
    private final long[] keys;
    private final int[] periods;

    /** Takes each unit's key, and the period of its set. */
    MatchedReview(CheckedPanel panel, PlacedUnits units, long[] keys, int[] periods) {
        this.panel = panel;
        this.histories = units.histories();
        this.keys = keys;
        this.periods = periods;
    }

    /** Of the histories from which some columns are made. */
    void warnOfUnobservedPasts(List<PanelColumn> columns) {
        panel.catalog.boundedHistories(columns).forEach((name, over) -> {
            long lacking = IntStream.range(0, keys.length)
                    .filter(unit -> !histories.get(unit).hasAll(periods[unit] + over.from(), periods[unit] + over.to()))
                    .count();
            if (lacking > MOST_UNOBSERVED * keys.length) {
                panel.log.warn(
                        "history-unobserved",
                        "The history \"" + name + "\" reaches periods in which " + ReadingLog.grouped(lacking)
                                + " of the "
                                + ReadingLog.grouped(keys.length)
                                + " matched units were not observed. It skips those, and so can miss a diagnosis or spending. Define a column as {observed: ["
                                + over.from() + ", " + over.to()
                                + "]}, and ask under eligible for all of those periods.");
            }
        });
    }

    /** A study that sets {@code minDays} has said what it wants. The units' table has {@code raw_id} and {@code unit_key}. */
    void warnOfPartPeriods(String units) {
        SpellDays days = panel.layout.spellDays();
        Data.Spell spell = Objects.requireNonNull(panel.study.data()).spell();
        String parts = days == null || spell == null || spell.minDays() > 1 ? null : days.partPeriods(units);
        if (parts == null) {
            return;
        }
        Map<Long, BitSet> partial = new HashMap<>();
        panel.sql.query(
                SqlText.of("SELECT unit_key, period FROM {parts} p JOIN {units} USING (raw_id)")
                        .with("parts", parts)
                        .with("units", units),
                row -> partial.computeIfAbsent(row.integer(0), key -> new BitSet())
                        .set((int) row.integer(1)));
        double[] exposed = shares(partial, true);
        double[] controls = shares(partial, false);
        double error = Math.sqrt(variance(exposed) / exposed.length + variance(controls) / controls.length);
        if (Math.max(mean(exposed), mean(controls)) > MOST_PARTIAL
                && Math.abs(mean(exposed) - mean(controls)) > STANDARD_ERRORS * error) {
            panel.log.warn(
                    "part-periods",
                    String.format(
                            Locale.ROOT,
                            "Spells cover only part of %.1f%% of the exposed units' periods in the windows, and of %.1f%% of the controls'. Each counts as a whole period,"
                                    + " though it has fewer days for records. Set data.spell.minDays or, where spells end at death, data.death.",
                            100 * mean(exposed),
                            100 * mean(controls)));
        }
    }

    /** For each exposed unit, or each control, the share of the windows' periods that it has only part of. */
    private double[] shares(Map<Long, BitSet> partial, boolean exposed) {
        Span reach = panel.plan.reach();
        return IntStream.range(0, keys.length)
                .filter(unit -> (histories.get(unit).onsetFrom(periods[unit]) == periods[unit]) == exposed)
                .mapToDouble(unit -> partial.getOrDefault(keys[unit], new BitSet()).stream()
                                .filter(period -> period >= periods[unit] + reach.from()
                                        && period <= periods[unit] + reach.to()
                                        && !histories.get(unit).isDeadBy(period))
                                .count()
                        / (double) reach.length())
                .toArray();
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElse(0);
    }

    private static double variance(double[] values) {
        double mean = mean(values);
        return Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElse(0);
    }
}
