package org.riskset.inference.group;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.field.AddedField;
import org.riskset.inference.Effect;
import org.riskset.inference.Group;
import org.riskset.inference.InferenceSettings;
import org.riskset.inference.Modifiers;
import org.riskset.inference.Subgroups;
import org.riskset.inference.cautious.SetTerms;
import org.riskset.inference.estimate.HypothesisTests;
import org.riskset.inference.estimate.MainEffect;
import org.riskset.inference.estimate.ModelFit;
import org.riskset.inference.estimate.ModelRoles;
import org.riskset.inference.estimate.ShiftedScores;
import org.riskset.inference.message.EffectWarnings;
import org.riskset.inference.message.MessageText;
import org.riskset.inference.response.ClusteredResponses;
import org.riskset.spi.InputException;
import org.riskset.spi.Named;
import org.riskset.spi.PluginException;
import org.riskset.spi.SensitivityModel;
import org.riskset.spi.SubgroupTest;
import org.riskset.spi.SubgroupTest.Verdict;
import org.riskset.spi.SubgroupTest.Verdicts;
import org.riskset.spi.Warning;

/** Estimates and tests groups that share one α: the named groups, or the nodes of one tree. */
public final class GroupFamily {
    private static final Verdict UNTESTED = new Verdict(null, null);
    private static final Effect.Interval NO_INTERVAL = new Effect.Interval(null, null);

    private final ClusteredResponses sets;
    private final ShiftedScores scores;
    private final InferenceSettings settings;
    private final Modifiers modifiers;
    private final GroupTesting testing;
    private final EffectSets effect;

    /** The place of each of these sets among the effect's. */
    private final int[] places;

    private final Runnable stopIfCancelled;
    private final EffectWarnings notes;

    /** Each warning about groups, with the labels of those that it is about. */
    private final Map<Warning, List<String>> remarks = new LinkedHashMap<>();

    GroupFamily(GroupTesting testing, EffectSets effect, int[] places, EffectWarnings notes) {
        this.testing = testing;
        this.effect = effect;
        this.places = places;
        this.notes = notes;
        settings = testing.settings();
        modifiers = testing.modifiers();
        stopIfCancelled = testing.stopIfCancelled();
        ClusteredResponses all = effect.changes().sets();
        sets = places.length == all.size() ? all : all.select(places);
        scores = new ShiftedScores(sets, settings.statistic());
    }

    /** An estimate with its intervals under the main model and the cross-check's. */
    public record GroupEstimate(@Nullable Double value, Effect.Interval interval, Effect.Interval checked) {}

    /** The effect in all the family's sets. */
    public GroupEstimate overall() {
        return estimate(scores, "all sets");
    }

    /** Its cautious interval. */
    public Effect.@Nullable Interval overallCautious() {
        return effect.cautious(places, sets, settings.alpha());
    }

    /** The sample's numbers for a group's sets. */
    public int[] inSample(CandidateGroup group) {
        return effect.inSample(ClusteredResponses.pick(places, group.members()));
    }

    public Subgroups test(List<CandidateGroup> candidates) {
        List<int[]> tested = candidates.stream()
                .filter(GroupFamily::isTestable)
                .map(CandidateGroup::members)
                .toList();
        Named<SensitivityModel> second = ModelRoles.second(settings);
        Verdicts main = verdicts(tested, settings.sensitivity(), true);
        Verdicts checked = second == null ? null : verdicts(tested, second, false);
        main.warnings().forEach(warning -> notes.warn(warning.code(), warning.message()));
        List<Group> groups = new ArrayList<>();
        int next = 0;
        boolean anyCautious = false;
        boolean anyUnbalanced = false;
        for (CandidateGroup candidate : candidates) {
            int place = isTestable(candidate) ? next++ : -1;
            CautiousContrast contrast = contrast(candidate, tested.size());
            anyCautious |= contrast.passes();
            Group group =
                    group(candidate, verdict(main, place), checked == null ? null : verdict(checked, place), contrast);
            if (group.confirmed() && isOutOfBalance(candidate, candidates)) {
                anyUnbalanced = true;
                group = AddedField.replace(group, "confirmed", confirmed -> false);
                remark(
                        candidate.label(),
                        "group-unbalanced",
                        "A group is not confirmed if its exposed units differ from their controls in the columns that define it, since those may drive everyone's trend. Match on them, or go by the scan.");
            }
            groups.add(group);
        }
        remarks.forEach((warning, labels) ->
                notes.warn(warning.code(), warning.message() + " (" + MessageText.list(labels) + ")"));
        return new Subgroups(
                modifiers.test().name(),
                modifiers.against().name().toLowerCase(Locale.ROOT),
                main.rejected(),
                main.deviate(),
                main.critical(),
                main.rejected()
                        && (checked == null || checked.rejected())
                        && anyCautious
                        && (!anyUnbalanced || groups.stream().anyMatch(Group::confirmed)),
                groups);
    }

    /** Whether any column on the way to a group is out of balance within it, or within a node above it. */
    private boolean isOutOfBalance(CandidateGroup group, List<CandidateGroup> all) {
        List<CandidateGroup> path = new ArrayList<>(List.of(group));
        // A node's descendants follow it, so its parent is the nearest earlier node with that label.
        for (int place = all.indexOf(group) - 1; place >= 0; place--) {
            if (all.get(place).label().equals(path.get(0).parent())) {
                path.add(0, all.get(place));
            }
        }
        return IntStream.range(0, path.size())
                .anyMatch(depth -> path.subList(0, depth + 1).stream()
                        .anyMatch(step -> testing.guard().isOutOfBalance(step.covariate(), inSample(path.get(depth)))));
    }

    private static boolean isTestable(CandidateGroup candidate) {
        return candidate.members().length >= 2;
    }

    private static Verdict verdict(Verdicts verdicts, int place) {
        return place < 0 ? UNTESTED : verdicts.groups().get(place);
    }

    private CautiousContrast contrast(CandidateGroup candidate, int groups) {
        SetTerms terms = effect.terms();
        if (terms == null || !testing.needsCautiousContrast(terms)) {
            return CautiousContrast.NOT_NEEDED;
        }
        return CautiousContrast.of(terms, places, candidate.members(), question(modifiers, settings, false), groups);
    }

    private Group group(CandidateGroup candidate, Verdict main, @Nullable Verdict checked, CautiousContrast contrast) {
        ClusteredResponses own = sets.select(candidate.members());
        String label = candidate.label();
        GroupEstimate estimate = estimate(new ShiftedScores(own, settings.statistic()), label);
        if (!isTestable(candidate)) {
            remark(label, "group-untested", "A group with under two sets has no interval and is not tested.");
        } else if (own.clusters() < MainEffect.FEW_SETS) {
            remark(
                    label,
                    "few-sets",
                    "With under " + MainEffect.FEW_SETS + " independent sets a group's interval and verdict are rough,"
                            + " and the interval may be unbounded.");
        }
        if (isTestable(candidate) && !own.varies() && sets.varies()) {
            remark(label, "no-variation", "A group has no interval if all units in each set have the same response.");
        }
        main.warnings().forEach(warning -> remark(label, warning.code(), warning.message()));
        boolean differs = Boolean.TRUE.equals(main.differs());
        return new Group(
                label,
                candidate.parent(),
                candidate.covariate(),
                candidate.rule(),
                candidate.trainingSets(),
                own.size(),
                estimate.value,
                estimate.interval.lower(),
                estimate.interval.upper(),
                main.differs(),
                main.sensitivityValue(),
                ModelFit.isCapped(main.sensitivityValue()),
                checked == null
                        ? null
                        : new Group.CrossCheck(estimate.checked.lower(), estimate.checked.upper(), checked.differs()),
                differs && (checked == null || Boolean.TRUE.equals(checked.differs())) && contrast.passes(),
                own.size() == 0 ? List.of() : testing.balance(inSample(candidate)),
                effect.cautious(ClusteredResponses.pick(places, candidate.members()), own, settings.alpha()),
                contrast.interval());
    }

    private GroupEstimate estimate(ShiftedScores own, String label) {
        stopIfCancelled.run();
        ModelFit fit = new ModelFit(own, settings.sensitivity(), settings.alpha());
        Named<SensitivityModel> second = ModelRoles.second(settings);
        try {
            return new GroupEstimate(
                    fit.estimate(),
                    fit.interval(1),
                    second == null ? NO_INTERVAL : new ModelFit(own, second, settings.alpha()).interval(1));
        } catch (InputException undefined) {
            remark(label, "statistic-undefined", "A group has no estimate. " + undefined.getMessage());
            return new GroupEstimate(null, NO_INTERVAL, NO_INTERVAL);
        }
    }

    private void remark(String label, String code, String message) {
        remarks.computeIfAbsent(new Warning(code, message), warning -> new ArrayList<>())
                .add(label);
    }

    private Verdicts verdicts(List<int[]> groups, Named<SensitivityModel> model, boolean sensitivityValues) {
        List<Warning> warnings = List.of();
        if (!groups.isEmpty() && sets.varies()) {
            HypothesisTests hypotheses = new HypothesisTests(scores, model);
            GroupDeviates grouping = new GroupDeviates(hypotheses, groups, stopIfCancelled);
            SubgroupTest.Question question = question(modifiers, settings, sensitivityValues);
            try {
                return checked(modifiers.test().call(test -> test.test(grouping, question)), groups.size());
            } catch (InputException undefined) {
                warnings = List.of(new Warning("statistic-undefined", "No group is tested. " + undefined.getMessage()));
            }
        }
        return new Verdicts(false, null, null, Collections.nCopies(groups.size(), UNTESTED), warnings);
    }

    private Verdicts checked(Verdicts verdicts, int groups) {
        require(
                verdicts.groups().size() == groups,
                "gave " + verdicts.groups().size() + " verdicts for " + groups + " groups");
        require(
                isNullOrFinite(verdicts.deviate()) && isNullOrFinite(verdicts.critical()),
                "gave a deviate or critical value that is neither finite nor null");
        for (Verdict verdict : verdicts.groups()) {
            boolean differs = Boolean.TRUE.equals(verdict.differs());
            Double gamma = verdict.sensitivityValue();
            require(!differs || verdicts.rejected(), "says that a group differs, but does not reject overall");
            require(
                    gamma == null || (differs && gamma >= 1 && gamma <= SubgroupTest.MAX_GAMMA),
                    "gave the sensitivity value " + gamma + ", which must lie from 1 to 1000 and be for a group that"
                            + " differs");
        }
        return verdicts;
    }

    private static boolean isNullOrFinite(@Nullable Double value) {
        return value == null || Double.isFinite(value);
    }

    private void require(boolean holds, String fault) {
        if (!holds) {
            throw new PluginException(modifiers.test().name(), fault);
        }
    }

    /** What the subgroup test is asked. */
    public static SubgroupTest.Question question(
            Modifiers modifiers, InferenceSettings settings, boolean sensitivityValues) {
        return new SubgroupTest.Question(
                modifiers.against(), modifiers.nuisance(), settings.alternative(), settings.alpha(), sensitivityValues);
    }
}
