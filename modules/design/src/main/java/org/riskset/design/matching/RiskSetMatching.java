package org.riskset.design.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.riskset.design.DesignSummary;
import org.riskset.design.MatchSettings;
import org.riskset.design.Matched;
import org.riskset.design.eligibility.AttritionCounts;
import org.riskset.design.eligibility.DesignPlan;
import org.riskset.design.eligibility.ExposedUnits;
import org.riskset.design.stratum.DesignRules;
import org.riskset.design.stratum.SetChoices;
import org.riskset.spi.InputException;
import org.riskset.spi.Matcher;
import org.riskset.spi.Named;
import org.riskset.spi.Progress;

/** Takes one panel from its exposed units to its design. */
public final class RiskSetMatching {
    private final DesignPlan plan;
    private final Named<Matcher> matcher;
    private final PanelSource panel;
    private final ExposedUnits exposed;

    /** Reads and screens the exposed units. */
    public RiskSetMatching(DesignPlan plan, Named<Matcher> matcher, PanelSource panel) {
        plan.checkWindows();
        this.plan = plan;
        this.matcher = matcher;
        this.panel = panel;
        exposed = new ExposedUnits(panel.exposed(), plan, panel.periods());
    }

    /** Whether a match column may be a category: that needs a {@code balance} bound on shares, and no caliper. */
    public static boolean allowsCategory(MatchSettings settings, String column) {
        return settings.caliper().stream().noneMatch(bound -> bound.column().equals(column))
                && settings.balance().stream()
                        .anyMatch(bound -> bound.column().equals(column) && !bound.inSd() && bound.amount() < 1);
    }

    /**
     * What {@link #match} would have given with another column of clusters, on which no set depends. That column must have been read.
     *
     * @throws InputException if a matched unit has no cluster
     */
    public static Matched clusteredBy(Matched matched, @Nullable String column) {
        return new Matched(
                matched.design(),
                ((MatchedSample) matched.sample()).clusteredBy(column).checked());
    }

    /** The exposed units that cannot enter a risk set, whatever the controls. */
    public List<DesignSummary.Attrition> screen() {
        if (!exposed.withBaseline().isEmpty()) {
            check(new BoundedColumns(plan, exposed, panel).rules(DesignRules.MAIN, List.of(), false));
        }
        return AttritionCounts.of(exposed.reasons());
    }

    /** Each criterion, with the exposed units that it is the first to keep out. */
    public List<DesignSummary.CriterionLoss> failedCriteria() {
        return exposed.failedCriteria();
    }

    /**
     * Forms the sets.
     *
     * @throws InputException if there is none, with the setting most to blame
     */
    public Matched match(Progress progress) {
        if (Arrays.stream(exposed.reasons()).allMatch(Objects::nonNull)) {
            throw AttritionCounts.noSet(exposed, exposed.reasons(), plan.settings(), false, false);
        }
        BoundedColumns columns = new BoundedColumns(plan, exposed, panel);
        PlannedVariants variants = variants();
        Map<Integer, SetChoices> choices = walk(columns, variants, true, progress);
        progress.step("reading the matched units", 0, 0);
        return new DesignAssembly(plan, panel, exposed, choices).matched(columns, variants);
    }

    /**
     * Takes up a design fixed earlier. The designs for stress tests are formed afresh.
     *
     * @throws InputException if it does not fit the panel
     */
    public Matched restore(SavedSets saved, Progress progress) {
        SavedSetsCheck check = new SavedSetsCheck(saved, plan, panel);
        SetChoices main = check.place(exposed);
        BoundedColumns columns = new BoundedColumns(plan, exposed, panel);
        PlannedVariants variants = variants();
        Map<Integer, SetChoices> choices = new TreeMap<>(walk(columns, variants, false, progress));
        choices.put(DesignRules.MAIN, main);
        DesignAssembly assembly = new DesignAssembly(plan, panel, exposed, choices);
        check.compare(assembly.layout(), assembly.units());
        return assembly.matched(columns, variants);
    }

    private PlannedVariants variants() {
        boolean anyLeaves = plan.seeksLeavers()
                && (panel.hasLeavingControls() || exposed.all().stream().anyMatch(ExposedUnits.ExposedUnit::leaves));
        List<String> unsteady = plan.variants().isEmpty()
                ? List.of()
                : plan.settings().columns().stream()
                        .filter(panel.unsteadyColumns()::contains)
                        .toList();
        return new PlannedVariants(plan.variants(), unsteady, anyLeaves);
    }

    /** Designs with the same exact columns have the same strata, and are matched side by side in one walk. */
    private Map<Integer, SetChoices> walk(
            BoundedColumns columns, PlannedVariants variants, boolean withMain, Progress progress) {
        Map<DesignPlan, List<Integer>> walks = new LinkedHashMap<>();
        for (int number = variants.designs().size() - 1; number >= (withMain ? 0 : 1); number--) {
            walks.computeIfAbsent(
                            plan.withoutExact(variants.designs().get(number).without()), absent -> new ArrayList<>())
                    .add(0, number);
        }
        Optional.ofNullable(walks.remove(plan)).ifPresent(own -> walks.put(plan, own));
        Map<Integer, SetChoices> choices = new TreeMap<>();
        walks.forEach((walked, numbers) -> {
            boolean withLeavers = numbers.stream()
                    .anyMatch(number -> variants.designs().get(number).blind());
            List<DesignRules> designs = accepted(columns, variants, numbers, withLeavers);
            if (!designs.isEmpty()) {
                choices.putAll(
                        new PeriodWalk(walked, exposed, columns, designs, withLeavers).run(panel, matcher, progress));
            }
        });
        choices.forEach((number, chosen) ->
                Optional.ofNullable(chosen.refusal()).ifPresent(why -> variants.refuse(number, why)));
        return choices;
    }

    /** The rules of those of some designs that the matcher accepts. */
    private List<DesignRules> accepted(
            BoundedColumns columns, PlannedVariants variants, List<Integer> numbers, boolean withLeavers) {
        List<DesignRules> designs = new ArrayList<>();
        for (int number : numbers) {
            PlannedVariants.DistinctDesign design = variants.designs().get(number);
            try {
                designs.add(check(columns.rules(number, design.without(), withLeavers && !design.blind())));
            } catch (InputException refused) {
                if (number == DesignRules.MAIN) {
                    throw refused;
                }
                // The study did not ask for these rules, so it goes on without them.
                variants.refuse(number, String.valueOf(refused.getMessage()));
            }
        }
        return designs;
    }

    private DesignRules check(DesignRules design) {
        return matcher.call(method -> {
            method.check(design.rules());
            return design;
        });
    }
}
