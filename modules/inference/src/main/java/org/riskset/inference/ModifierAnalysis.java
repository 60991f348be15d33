package org.riskset.inference;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Sample;
import org.riskset.design.field.AddedField;
import org.riskset.inference.discovery.TreeDiscovery;
import org.riskset.inference.discovery.VariationBounds;
import org.riskset.inference.group.BalanceGuard;
import org.riskset.inference.group.CandidateGroup;
import org.riskset.inference.group.EffectSets;
import org.riskset.inference.group.GroupFamily;
import org.riskset.inference.group.GroupTesting;
import org.riskset.inference.group.NamedGroups;
import org.riskset.inference.message.EffectWarnings;
import org.riskset.inference.regression.Adjustment;
import org.riskset.inference.regression.Regressors;
import org.riskset.inference.response.WindowResponses;
import org.riskset.inference.result.ModifierScanValues;
import org.riskset.inference.result.NewerFields;
import org.riskset.inference.scan.EffectScan;
import org.riskset.inference.scan.SampleScan;
import org.riskset.inference.scan.ScanCandidate;
import org.riskset.inference.stress.StressedEstimate;
import org.riskset.spi.Covariate;
import org.riskset.spi.Warning;

/** The search for effect modification in one sample, with the work that all its effects share. */
final class ModifierAnalysis {

    private final Modifiers modifiers;
    private final GroupTesting testing;
    private final NamedGroups named;
    private final SampleScan scan;
    private final List<ScanCandidate> namedCandidates;
    private final @Nullable TreeDiscovery trees;
    private final @Nullable VariationBounds variation;
    private final List<Warning> warnings = new ArrayList<>();

    ModifierAnalysis(
            Sample sample,
            InferenceSettings settings,
            Modifiers modifiers,
            Adjustment adjustment,
            SampleScan.ScanChoices choices,
            Runnable stopIfCancelled) {

        this.modifiers = modifiers;
        named = new NamedGroups(sample, modifiers.by(), warnings);
        Regressors regressors = adjustment.regressors();
        testing = new GroupTesting(
                sample, settings, modifiers, new BalanceGuard(sample, regressors, named::isChanged), stopIfCancelled);
        scan = new SampleScan(sample, adjustment, modifiers, choices, stopIfCancelled);
        namedCandidates = named.each((rule, rest, ofSets, rows) -> new ScanCandidate(
                List.of(ofSets.name()),
                rule,
                rest,
                rows.apply(ofSets),
                regressors.describesEvent(ofSets.name()) ? null : rows.apply(regressors.baseline(ofSets.name()))));
        Modifiers.Search search = modifiers.search();
        trees = search == null ? null : new TreeDiscovery(sample, search, choices.seed(), warnings);
        variation = search == null
                ? null
                : new VariationBounds(
                        search.covariates().stream().map(sample::baseline).toList());
    }

    /** The warnings that do not depend on the outcome. */
    List<Warning> warnings() {
        return warnings;
    }

    /** The exposed units' values of every column in which groups are sought, with a row for each set. */
    List<Covariate> covariates() {
        Map<String, Covariate> byName = new LinkedHashMap<>();
        Stream.concat(scan.covariates().stream(), named.covariates().stream())
                .forEach(column -> byName.putIfAbsent(column.name(), column));
        return List.copyOf(byName.values());
    }

    EffectScan scan(StressedEstimate effect, String name, EffectWarnings notes) {
        return new EffectScan(scan, effect, name, notes);
    }

    /** The scan along the discovery covariates. It is given as null for a statistic that has none. */
    @Nullable
    ModifierScan modifiers(@Nullable EffectScan effect) {
        if (modifiers.search() == null) {
            return null;
        }
        return effect == null
                ? ModifierScanValues.skippedSince("The statistic is not a difference in means.")
                : effect.discover();
    }

    /** The named groups, each with its difference from the rest if there is a scan. */
    @Nullable
    Subgroups subgroups(EffectSets effect, @Nullable EffectScan scanned, EffectWarnings notes) {
        if (modifiers.by().isEmpty()) {
            return null;
        }
        GroupFamily family = testing.family(effect, effect.all(), notes.about("subgroups"));
        List<CandidateGroup> groups = named.among(effect.changes().setInSample());
        groups.forEach(group -> effect.membership().addGroup(group.label(), family.inSample(group)));
        Subgroups tested = family.test(groups);
        if (scanned == null) {
            return tested;
        }
        List<@Nullable GroupDifference> differences = scanned.named(namedCandidates);
        return AddedField.replace(
                tested,
                "groups",
                plain -> IntStream.range(0, groups.size())
                        .mapToObj(place -> NewerFields.OfGroup.DIFFERENCE.set(
                                tested.groups().get(place), differences.get(place)))
                        .toList());
    }

    List<Discovery> discover(EffectSets effect, EffectWarnings notes) {
        return trees == null ? List.of() : trees.discover(effect, testing, notes);
    }

    Effect.@Nullable ExplainedVariation explained(WindowResponses changes, EffectWarnings notes) {
        return variation == null ? null : variation.explained(changes, notes);
    }
}
