package org.riskset.design.matching;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.riskset.design.eligibility.DesignPlan;
import org.riskset.design.eligibility.ExposedUnits;
import org.riskset.design.eligibility.ExposedUnits.ExposedUnit;
import org.riskset.design.stratum.DesignRules;
import org.riskset.design.stratum.ExactStratum;
import org.riskset.design.stratum.PeriodMatcher;
import org.riskset.design.stratum.SetChoices;
import org.riskset.design.stratum.StratumAnswer;
import org.riskset.design.stratum.UsedUnits;
import org.riskset.spi.Covariate;
import org.riskset.spi.Matcher;
import org.riskset.spi.Named;
import org.riskset.spi.Progress;

/** Splits the exposed units into strata, and has each period's matched in turn, earliest first. */
final class PeriodWalk {
    private final DesignPlan plan;
    private final List<DesignRules> designs;
    private final boolean withLeavers;
    private final List<ExactStratum> strata = new ArrayList<>();
    private final List<int[]> places = new ArrayList<>();
    private final Map<Integer, SetChoices> choices = new TreeMap<>();

    PeriodWalk(
            DesignPlan plan,
            ExposedUnits exposed,
            BoundedColumns columns,
            List<DesignRules> designs,
            boolean withLeavers) {
        this.plan = plan;
        this.designs = designs;
        this.withLeavers = withLeavers;
        designs.forEach(design -> choices.put(design.number(), new SetChoices(exposed.reasons())));
        List<Covariate> exact = plan.strata().stream().map(exposed::column).toList();
        List<Covariate> blanksMatched = plan.matchesBlanks()
                ? plan.settings().numericColumns().stream().map(exposed::column).toList()
                : List.of();
        Map<List<Object>, List<ExposedUnit>> members = new LinkedHashMap<>();
        for (ExposedUnit unit : exposed.all()) {
            if (unit.ineligible() == null || (withLeavers && unit.leaves())) {
                members.computeIfAbsent(
                                List.of(unit.period(), ExactStratum.levelsOf(exact, blanksMatched, unit.row())),
                                absent -> new ArrayList<>())
                        .add(unit);
            }
        }
        Map<List<String>, Integer> earlier = new HashMap<>();
        for (List<ExposedUnit> units : members.values()) {
            List<String> levels =
                    ExactStratum.levelsOf(exact, blanksMatched, units.get(0).row());
            strata.add(new ExactStratum(
                    strata.size(),
                    units.get(0).period(),
                    levels,
                    units.stream().mapToLong(ExposedUnit::key).toArray(),
                    units.stream().map(unit -> columns.row(unit, withLeavers)).toArray(double[][]::new),
                    designs,
                    earlier.getOrDefault(levels, 0)));
            earlier.merge(levels, units.size(), Integer::sum);
            places.add(units.stream().mapToInt(ExposedUnit::place).toArray());
        }
    }

    /** The choices of each design, with a place for every exposed unit. */
    Map<Integer, SetChoices> run(PanelSource panel, Named<Matcher> matcher, Progress progress) {
        progress.step("forming risk sets", 0, 0);
        PeriodMatcher engine = panel.periodMatcher(plan, strata, withLeavers);
        Collection<List<ExactStratum>> periods = strata.stream()
                .collect(Collectors.groupingBy(ExactStratum::period, TreeMap::new, Collectors.toList()))
                .values();
        UsedUnits used = new UsedUnits();
        int done = 0;
        for (List<ExactStratum> period : periods) {
            progress.step("matching", done++, periods.size());
            List<StratumAnswer> answers = engine.match(period, matcher, used);
            for (int s = 0; s < period.size(); s++) {
                for (int d = 0; d < designs.size(); d++) {
                    settle(
                            designs.get(d),
                            answers.get(s).byDesign().get(d),
                            places.get(period.get(s).index()),
                            used);
                }
            }
        }
        return choices;
    }

    private void settle(DesignRules design, SetChoices stratum, int[] units, UsedUnits used) {
        SetChoices all = Objects.requireNonNull(choices.get(design.number()));
        all.include(stratum, units);
        if (design.reuses()) {
            return;
        }
        for (int unit : units) {
            for (long control : all.controls(unit)) {
                if (!used.add(design.number(), control)) {
                    throw new IllegalStateException("The engine served one control in two strata");
                }
            }
        }
    }
}
