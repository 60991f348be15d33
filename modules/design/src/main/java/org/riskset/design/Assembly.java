package org.riskset.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.riskset.spi.Covariate;
import org.riskset.spi.MatchRules;
import org.riskset.spi.Warning;

/** Reads the units of the finished sets, and puts the design and its sample together. */
final class Assembly {
    final List<Exposures.Unit> sets;
    final int[] first;
    final long[] keys;
    final int[] periods;
    final Panel.Units units;

    private final Panel panel;
    private final Exposures exposures;
    private final MatchSettings settings;
    private final Span reach;
    private final ControlTotals controls = new ControlTotals();

    Assembly(Panel panel, Exposures exposures, MatchSettings settings, Span reach) {
        this.panel = panel;
        this.exposures = exposures;
        this.settings = settings;
        this.reach = reach;
        sets = exposures.all().stream().filter(unit -> unit.reason == null).toList();
        if (sets.isEmpty()) {
            throw Attritions.noSet(exposures, settings);
        }
        first = new int[sets.size() + 1];
        for (int set = 0; set < sets.size(); set++) {
            first[set + 1] = first[set] + 1 + sets.get(set).controls.length;
        }
        keys = new long[first[sets.size()]];
        periods = new int[keys.length];
        for (int set = 0; set < sets.size(); set++) {
            Exposures.Unit exposed = sets.get(set);
            keys[first[set]] = exposed.key;
            System.arraycopy(exposed.controls, 0, keys, first[set] + 1, exposed.controls.length);
            Arrays.fill(periods, first[set], first[set + 1], exposed.period);
        }
        units = panel.matched(keys, periods, controls);
    }

    static SortedMap<Integer, Integer> sizes(int[] first) {
        SortedMap<Integer, Integer> sizes = new TreeMap<>();
        for (int set = 0; set + 1 < first.length; set++) {
            sizes.merge(first[set + 1] - first[set] - 1, 1, Integer::sum);
        }
        return sizes;
    }

    Matched matched(MatchRules rules, int unproven, int starved) {
        int[] exposedFrom = new int[keys.length];
        Arrays.setAll(exposedFrom, unit -> {
            int start = units.histories().get(unit).start();
            return start == Sample.NEVER ? start : start - periods[unit];
        });
        Balance balance = new Balance(first);
        for (String name : exposures.columns()) {
            balance.add(
                    column(name), exposures.reference(name), settings.exact().contains(name));
        }
        DesignSummary summary = new DesignSummary(
                exposures.all().size(),
                sets.size(),
                sizes(first),
                Attritions.of(exposures),
                unproven,
                (int) Arrays.stream(exposedFrom)
                        .filter(offset -> offset > 0 && offset <= reach.to())
                        .count(),
                byPeriod(),
                balance.overall(
                        exposures.withBaseline().stream()
                                .mapToInt(unit -> unit.period)
                                .toArray(),
                        controls));
        Design design = new Design(
                matchedSets(),
                unmatched(),
                settings.columns().stream().map(this::column).toList(),
                summary,
                warnings(unproven, starved));
        List<Tolerance> tolerances = rules.columns().stream()
                .filter(column -> Double.isFinite(column.tolerance()))
                .map(column -> Tolerance.of(column.name(), column.tolerance()))
                .toList();
        List<String> ids = sets.stream().map(unit -> unit.id).toList();
        return new Matched(design, new MatchedSample(first, ids, exposedFrom, units, tolerances, balance));
    }

    Covariate column(String name) {
        return MatchedSample.find(units.baseline(), name);
    }

    private List<Design.MatchedSet> matchedSets() {
        List<Design.MatchedSet> matched = new ArrayList<>();
        for (int set = 0; set < sets.size(); set++) {
            matched.add(new Design.MatchedSet(
                    panel.time(sets.get(set).period), units.ids().subList(first[set], first[set + 1])));
        }
        return matched;
    }

    private List<Design.Unmatched> unmatched() {
        List<Design.Unmatched> unmatched = new ArrayList<>();
        for (Exposures.Unit unit : exposures.all()) {
            if (unit.reason != null) {
                unmatched.add(new Design.Unmatched(unit.id, panel.time(unit.period), unit.reason));
            }
        }
        return unmatched;
    }

    private List<DesignSummary.Period> byPeriod() {
        Map<Integer, int[]> counts = new TreeMap<>();
        for (Exposures.Unit unit : exposures.all()) {
            int[] count = counts.computeIfAbsent(unit.period, absent -> new int[2]);
            count[0]++;
            count[1] += unit.reason == null ? 1 : 0;
        }
        List<DesignSummary.Period> rows = new ArrayList<>();
        counts.forEach((period, count) -> rows.add(new DesignSummary.Period(panel.time(period), count[0], count[1])));
        return rows;
    }

    private List<Warning> warnings(int unproven, int starved) {
        List<Warning> warnings = new ArrayList<>();
        if (settings.controls() != MatchSettings.Controls.NOT_YET_EXPOSED) {
            warnings.add(new Warning(
                    "controls-chosen-on-future",
                    "match.controls selects controls on what happens to them later. If outcomes drive later exposure,"
                            + " the estimate is biased; not-yet-exposed avoids that."));
        }
        if (starved > 0) {
            warnings.add(new Warning(
                    "controls-exhausted",
                    starved + " exposed units have no set in strata where other sets took most of the controls. Lower"
                            + " match.maxControls or, for scarcity within one period, use the matcher \"optimal\"."));
        }
        if (unproven > 0) {
            warnings.add(new Warning(
                    "not-proven-largest",
                    "For " + unproven + " exposed units the matcher stopped before ruling out a larger set. The sets"
                            + " are valid, and may have fewer controls than they could."));
        }
        return warnings;
    }
}
