package org.riskset.design.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riskset.design.ColumnTraits;
import org.riskset.design.DataAccount;
import org.riskset.design.Design;
import org.riskset.design.DesignSummary;
import org.riskset.design.Matched;
import org.riskset.design.Reason;
import org.riskset.design.Sample;
import org.riskset.design.balance.BalanceTable;
import org.riskset.design.balance.EligibleTotals;
import org.riskset.design.balance.ReferenceUnits;
import org.riskset.design.eligibility.AttritionCounts;
import org.riskset.design.eligibility.DesignPlan;
import org.riskset.design.eligibility.ExposedUnits;
import org.riskset.design.eligibility.ExposedUnits.ExposedUnit;
import org.riskset.design.eligibility.PlacedUnits;
import org.riskset.design.field.SummaryFields;
import org.riskset.design.stratum.DesignRules;
import org.riskset.design.stratum.SetChoices;

/** Reads the units of the finished sets, and puts the design and its sample together. */
final class DesignAssembly {
    /** The most units, and the most periods, whose exposure is drawn. */
    private static final int MOST_DRAWN = 250;

    private record Placement(long key, int period) {}

    private final DesignPlan plan;
    private final PanelSource panel;
    private final ExposedUnits exposed;
    private final SetChoices choices;
    private final Map<Integer, SetLayout> layouts = new TreeMap<>();
    private final Map<Integer, PlacedUnits> units = new TreeMap<>();
    private final EligibleTotals totals = new EligibleTotals();

    DesignAssembly(DesignPlan plan, PanelSource panel, ExposedUnits exposed, Map<Integer, SetChoices> designs) {
        this.plan = plan;
        this.panel = panel;
        this.exposed = exposed;
        choices = Objects.requireNonNull(designs.get(DesignRules.MAIN));
        designs.forEach((number, chosen) -> {
            SetLayout layout = new SetLayout(exposed, chosen);
            if (chosen.refusal() == null && !layout.exposed.isEmpty()) {
                layouts.put(number, layout);
            }
        });
        if (!layouts.containsKey(DesignRules.MAIN)) {
            DataAccount account = panel.account();
            boolean noControls = account != null && account.possibleControls() == 0;
            throw AttritionCounts.noSet(
                    exposed, choices.reasons(), plan.settings(), noControls, choices.unproven() > 0);
        }
        read();
    }

    /** A unit is read once for a period, however many sets and designs hold it. The main design's units come first. */
    private void read() {
        Map<Placement, Integer> rows = new LinkedHashMap<>();
        Map<Integer, int[]> rowsByDesign = new TreeMap<>();
        layouts.forEach((number, layout) -> rowsByDesign.put(
                number,
                IntStream.range(0, layout.keys.length)
                        .map(unit -> rows.computeIfAbsent(
                                new Placement(layout.keys[unit], layout.periods[unit]), absent -> rows.size()))
                        .toArray()));
        PlacedUnits all = panel.matched(
                rows.keySet().stream().mapToLong(Placement::key).toArray(),
                rows.keySet().stream().mapToInt(Placement::period).toArray(),
                plan.settings().reuse() ? 0 : layout().keys.length,
                totals);
        rowsByDesign.forEach((number, own) -> units.put(number, all.select(own, panel::typed)));
    }

    SetLayout layout() {
        return Objects.requireNonNull(layouts.get(DesignRules.MAIN));
    }

    PlacedUnits units() {
        return Objects.requireNonNull(units.get(DesignRules.MAIN));
    }

    Matched matched(BoundedColumns columns, PlannedVariants variants) {
        SetLayout layout = layout();
        SampleStructure structure = structure(layout, units(), List.of());
        structure.refuseGaps(units(), unit -> "unit " + units().ids().get(unit));
        BalanceTable balance = structure.balanceTable();
        Set<String> covered = new LinkedHashSet<>(plan.settings().columns());
        covered.addAll(panel.described());
        for (String name : covered) {
            balance.add(
                    units().column(name),
                    exposed.reference(name),
                    plan.settings().exact().contains(name));
        }
        ColumnTraits traits = new KnownTraits(
                plan.settings().numericColumns(),
                structure.describeWeights(balance, panel.described()),
                panel.unsteadyColumns(),
                panel.outcomesFromExposureRecords(),
                panel.outcomesOfDeath());
        panel.review(units(), layout.keys, layout.periods);
        MatchedSample sample = new MatchedSample(structure, units(), columns.tolerances(List.of()), balance, traits);
        if (!plan.variants().isEmpty()) {
            sample.addSecondDesigns(
                    variants.unsteadyColumns(), variants.outcomes(secondSamples(columns, variants, traits)));
        }
        DesignSummary summary = new DesignSummary(
                exposed.all().size(),
                layout.exposed.size(),
                SetLayout.sizes(layout.first),
                AttritionCounts.of(choices.reasons()),
                choices.unproven(),
                structure.controlsExposedBy(plan.reach().to()),
                byPeriod(),
                balance.overall(reference(), totals),
                layout.distinctControls(),
                panel.account());
        if (!exposed.failedCriteria().isEmpty()) {
            summary = SummaryFields.CRITERIA.set(summary, exposed.failedCriteria());
        }
        if (plan.episodes() != null || plan.censorsEnded()) {
            summary = SummaryFields.EPISODES.set(summary, episodes(structure.exposure));
        }
        if (panel.keepsTheDead()) {
            summary = SummaryFields.DEATHS.set(summary, deaths());
        }
        if (totals.sampledOneIn() > 1) {
            summary = SummaryFields.CONTROLS_SAMPLED_ONE_IN.set(summary, totals.sampledOneIn());
        }
        Design design = new Design(
                matchedSets(structure.weights),
                unmatched(),
                plan.settings().columns().stream().map(units()::column).toList(),
                summary,
                Stream.concat(DesignWarnings.of(plan, choices).stream(), structure.weights.warnings().stream())
                        .toList());
        return new Matched(design, sample);
    }

    private Map<Integer, Sample> secondSamples(BoundedColumns columns, PlannedVariants variants, ColumnTraits traits) {
        Map<Integer, Sample> samples = new HashMap<>();
        layouts.forEach((number, layout) -> {
            if (number != DesignRules.MAIN) {
                PlacedUnits own = Objects.requireNonNull(units.get(number));
                List<String> without = variants.designs().get(number).without();
                SampleStructure structure = structure(layout, own, without);
                samples.put(
                        number,
                        new MatchedSample(
                                structure, own, columns.tolerances(without), structure.balanceTable(), traits));
            }
        });
        return samples;
    }

    private SampleStructure structure(SetLayout layout, PlacedUnits own, List<String> without) {
        ExposureOffsets exposure = new ExposureOffsets(own, plan);
        Map<Integer, Sample.Onset> byPeriod = new HashMap<>();
        List<Sample.Onset> onsets = layout.exposed.stream()
                .map(unit -> byPeriod.computeIfAbsent(
                        unit.period(),
                        period -> new Sample.Onset(period, panel.time(period), panel.periods() - 1 - period)))
                .toList();
        return new SampleStructure(layout.ids(), layout.first, exposure, own, plan.cluster(), plan.weighting())
                .inPanel(onsets, plan.anticipation(), plan.settings().reuse(), panel.readsLeads())
                .stratifiedBy(plan.withoutExact(without).strata().stream()
                        .map(own::column)
                        .toList());
    }

    private DesignSummary.DeathShares deaths() {
        SetLayout layout = layout();
        IntPredicate died = unit -> units().histories()
                .get(unit)
                .isDeadBy(layout.periods[unit] + plan.reach().to());
        int sets = layout.exposed.size();
        int exposedDead = 0;
        int controlsDead = 0;
        double shares = 0;
        for (int set = 0; set < sets; set++) {
            int dead = (int) IntStream.range(layout.first[set] + 1, layout.first[set + 1])
                    .filter(died)
                    .count();
            exposedDead += died.test(layout.first[set]) ? 1 : 0;
            controlsDead += dead;
            shares += dead / (layout.first[set + 1] - layout.first[set] - 1.0);
        }
        return new DesignSummary.DeathShares(exposedDead, controlsDead, (double) exposedDead / sets, shares / sets);
    }

    private DesignSummary.EpisodeCounts episodes(ExposureOffsets exposure) {
        int last = plan.reach().to();
        List<String> courses = plan.episodes() == null
                ? List.of()
                : panel.histories(MOST_DRAWN).stream()
                        .map(unit -> unit.course(panel.periods()))
                        .sorted(Comparator.comparingInt((String course) -> (course + "1").indexOf('1'))
                                .thenComparing(Comparator.reverseOrder()))
                        .toList();
        return new DesignSummary.EpisodeCounts(
                (int) exposed.all().stream().map(ExposedUnit::id).distinct().count(),
                (int) layout().ids().stream().distinct().count(),
                (int) Arrays.stream(exposure.again).filter(from -> from <= last).count(),
                (int) Arrays.stream(exposure.ended).filter(from -> from <= last).count(),
                courses.isEmpty() || panel.periods() > MOST_DRAWN
                        ? null
                        : new DesignSummary.ExposureCourses(panel.time(0), panel.time(panel.periods() - 1), courses));
    }

    private ReferenceUnits reference() {
        List<ExposedUnit> reference = exposed.withBaseline();
        String weights = plan.weights();
        return new ReferenceUnits(
                reference.stream().mapToInt(ExposedUnit::period).toArray(),
                UnitWeights.of(
                        weights == null ? null : exposed.column(weights),
                        reference.stream().mapToInt(ExposedUnit::row).toArray()));
    }

    private List<Design.MatchedSet> matchedSets(UnitWeights weights) {
        SetLayout layout = layout();
        List<Design.MatchedSet> matched = new ArrayList<>();
        for (int set = 0; set < layout.exposed.size(); set++) {
            matched.add(new Design.MatchedSet(
                    panel.time(layout.exposed.get(set).period()),
                    units().ids().subList(layout.first[set], layout.first[set + 1]),
                    weights.shares(set)));
        }
        return matched;
    }

    private List<Design.Unmatched> unmatched() {
        List<Design.Unmatched> unmatched = new ArrayList<>();
        for (ExposedUnit unit : exposed.all()) {
            Reason reason = choices.reasons()[unit.place()];
            if (reason != null) {
                unmatched.add(new Design.Unmatched(unit.id(), panel.time(unit.period()), reason));
            }
        }
        return unmatched;
    }

    private List<DesignSummary.Period> byPeriod() {
        Map<Integer, int[]> counts = new TreeMap<>();
        for (ExposedUnit unit : exposed.all()) {
            int[] count = counts.computeIfAbsent(unit.period(), absent -> new int[2]);
            count[0]++;
            count[1] += choices.reasons()[unit.place()] == null ? 1 : 0;
        }
        List<DesignSummary.Period> rows = new ArrayList<>();
        counts.forEach((period, count) -> rows.add(new DesignSummary.Period(panel.time(period), count[0], count[1])));
        return rows;
    }
}
