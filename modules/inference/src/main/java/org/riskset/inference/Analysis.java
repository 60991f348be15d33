package org.riskset.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.ColumnTraits;
import org.riskset.design.Sample;
import org.riskset.design.Window;
import org.riskset.inference.OutcomeAnalysis.UnadjustedEffect;
import org.riskset.inference.cautious.SharedClusters;
import org.riskset.inference.estimate.ModelRoles;
import org.riskset.inference.group.CohortRuns;
import org.riskset.inference.group.GroupFamily;
import org.riskset.inference.method.NormalApproximation;
import org.riskset.inference.method.SingleCuts;
import org.riskset.inference.regression.Adjustment;
import org.riskset.inference.regression.Regressors;
import org.riskset.inference.response.SampleLayout;
import org.riskset.inference.scan.SampleScan;
import org.riskset.inference.stress.BuiltInStress;
import org.riskset.inference.stress.LinkedDesign;
import org.riskset.spi.DesignVariant;
import org.riskset.spi.GroupProposer;
import org.riskset.spi.InputException;
import org.riskset.spi.Named;
import org.riskset.spi.Progress;
import org.riskset.spi.SensitivityModel;
import org.riskset.spi.StressMethod;
import org.riskset.spi.SubgroupTest;
import org.riskset.spi.TestStatistic;
import org.riskset.spi.Warning;

/**
 * All the inference of a study, on a matched sample. It is immutable.
 *
 * <p>Outcomes and windows run in parallel on the caller's fork-join pool, and the results do not depend on the number of
 * threads. The sample's columns are fetched on the calling thread; its other methods and its series are read from many.
 */
public final class Analysis {
    static final String ADJUST = "inference.adjust";

    private static final String STAGE = "estimating effects";

    private final InferenceSettings settings;
    private final @Nullable Modifiers modifiers;
    private final long seed;

    // Set only on a new copy.
    private List<Named<StressMethod>> stressTests = BuiltInStress.METHODS;
    private List<String> adjust = List.of();
    private Set<String> negativeControls = Set.of();
    private Map<String, Double> caps = Map.of();
    private Named<GroupProposer> proposer = SingleCuts.factory().create();

    /**
     * Checks that the choices go together, before any data are read.
     *
     * @param modifiers where to look for effect modification; null to look nowhere
     * @param seed decides the discovery split and its folds
     * @throws InputException if the subgroup test cannot answer the question
     */
    public Analysis(InferenceSettings settings, @Nullable Modifiers modifiers, long seed) {
        this.settings = settings;
        this.modifiers = modifiers;
        this.seed = seed;
        if (modifiers != null) {
            SubgroupTest.Question question = GroupFamily.question(modifiers, settings, true);
            modifiers.test().call(test -> {
                test.check(question);
                return question;
            });
        }
    }

    /** The same with these stress tests in place of the built-in ones. */
    public Analysis withStressTests(List<Named<StressMethod>> tests) {
        return changed(copy -> copy.stressTests = List.copyOf(tests));
    }

    /** The same with each difference adjusted for these baseline columns, by a regression among the controls. */
    public Analysis withAdjustment(List<String> columns) {
        return changed(copy -> copy.adjust = columns.stream().distinct().toList());
    }

    /** The same, where the outcomes with these names should show no effect. They are adjusted apart, and are never findings. */
    public Analysis withNegativeControls(Set<String> outcomes) {
        return changed(copy -> copy.negativeControls = Set.copyOf(outcomes));
    }

    /** The same, with the values of the outcomes of these names limited to a quantile of the positive ones in the windows. */
    public Analysis withCaps(Map<String, Double> quantiles) {
        if (!quantiles.values().stream().allMatch(quantile -> quantile > 0 && quantile < 1)) {
            throw new IllegalArgumentException("A cap must lie between 0 and 1: " + quantiles);
        }
        return changed(copy -> copy.caps = Map.copyOf(quantiles));
    }

    /** The same with another method of proposing the groups that the scan tries. */
    public Analysis withProposer(Named<GroupProposer> method) {
        return changed(copy -> copy.proposer = method);
    }

    /** The second designs that its stress tests ask for, which the sample should come with. */
    public List<DesignVariant> variants() {
        return settings.stress() ? LinkedDesign.variants(stressTests) : List.of();
    }

    private Analysis changed(Consumer<Analysis> change) {
        Analysis copy = new Analysis(settings, modifiers, seed);
        copy.stressTests = stressTests;
        copy.adjust = adjust;
        copy.proposer = proposer;
        copy.negativeControls = negativeControls;
        copy.caps = caps;
        change.accept(copy);
        return copy;
    }

    /**
     * Estimates each outcome in each window.
     *
     * @param windows none for data matched elsewhere, whose outcomes are the responses themselves
     * @throws InputException if a column makes too many groups, or the statistic is not defined for an outcome
     */
    public Findings run(Sample sample, List<Outcome> outcomes, List<Window> windows, Progress progress) {
        checkKeys(keysOf(sample));
        InferenceSettings settings = settingsFor(sample);
        long total = (long) outcomes.size() * Math.max(1, windows.size());
        progress.step(STAGE, 0, total);
        Runnable stopIfCancelled = () -> {
            if (progress.cancelled()) {
                throw new CancellationException("Cancelled while " + STAGE);
            }
        };
        List<Warning> warnings = new ArrayList<>(aboutTheModels(sample, settings));
        warnings.addAll(aboutSecondDesigns(sample));
        Adjustment adjustment = adjustment(sample);
        long family = outcomes.stream()
                        .filter(outcome -> !negativeControls.contains(outcome.name()))
                        .count()
                * Math.max(1, windows.size());
        ModifierAnalysis modification = modification(sample, settings, adjustment, (int) family, stopIfCancelled);
        if (modification != null) {
            warnings.addAll(modification.warnings());
        }
        SharedClusters shared = isDifferenceInMeans() ? SharedClusters.of(sample) : null;
        SampleAnalysis study = new SampleAnalysis(
                settings,
                new SampleLayout(sample),
                shared,
                adjustment,
                stressTests,
                shared == null || windows.isEmpty() || !settings.stress()
                        ? Map.of()
                        : LinkedDesign.all(sample, stressTests, adjust),
                negativeControls,
                caps,
                new CohortRuns(sample),
                modification,
                stopIfCancelled);
        List<EffectJob> jobs = new ArrayList<>();
        for (Outcome outcome : outcomes) {
            OutcomeAnalysis analysis = new OutcomeAnalysis(study, outcome, windows);
            if (windows.isEmpty()) {
                jobs.add(new EffectJob(analysis, null));
            }
            windows.forEach(window -> jobs.add(new EffectJob(analysis, window)));
        }
        AtomicLong done = new AtomicLong();
        List<EffectAttempt> attempts = jobs.parallelStream()
                .map(job -> {
                    try {
                        stopIfCancelled.run();
                        UnadjustedEffect effect = job.analysis.effect(job.window);
                        // The lock makes the listener see the counts in order.
                        synchronized (done) {
                            progress.step(STAGE, done.incrementAndGet(), total);
                        }
                        return new EffectAttempt(effect, null);
                    } catch (RuntimeException failure) {
                        return new EffectAttempt(null, failure);
                    }
                })
                .toList();
        List<UnadjustedEffect> unadjusted =
                attempts.stream().map(EffectAttempt::get).toList();
        List<Effect> effects = new EffectFamily(unadjusted, settings, negativeControls).judged();
        effects.forEach(effect -> warnings.addAll(effect.warnings()));
        return new Findings(
                effects,
                warnings,
                unadjusted.stream().map(UnadjustedEffect::differences).toList());
    }

    /**
     * Refuses a design that the statistic cannot analyse, which a caller may do before any data are read.
     *
     * @param keys those of {@code inference.cluster}, {@code inference.weights}, {@code inference.adjust} and {@code match.reuse} that are set
     * @throws InputException if there are any, and the statistic is no difference in means
     */
    public void checkKeys(List<String> keys) {
        if (!keys.isEmpty() && !isDifferenceInMeans()) {
            throw new InputException(keys.stream()
                    .map(key -> key + ": this needs a statistic that is a difference in means, and "
                            + settings.statistic().name() + " is not one. Set inference.statistic to permutational-t.")
                    .toList());
        }
    }

    private List<String> keysOf(Sample sample) {
        List<String> keys = new ArrayList<>(adjust.isEmpty() ? List.of() : List.of(ADJUST));
        if (sample.hasClusterColumn()) {
            keys.add("inference.cluster");
        }
        if (sample.isWeighted()) {
            keys.add("inference.weights");
        }
        if (sample.reusesControls()) {
            keys.add("match.reuse");
        }
        return keys;
    }

    private boolean isDifferenceInMeans() {
        return settings.statistic().call(TestStatistic::isDifferenceInMeans);
    }

    /** Units of unequal weight are not exchangeable, which every model but that of the average effect assumes. */
    private InferenceSettings settingsFor(Sample sample) {
        return !sample.hasUnequalWeights()
                ? settings
                : new InferenceSettings(
                        settings.statistic(),
                        SensitivityModel.weakNull(),
                        null,
                        settings.alternative(),
                        settings.alpha(),
                        settings.gammas(),
                        NormalApproximation.factory().create(),
                        settings.censors(),
                        settings.stress());
    }

    @Nullable
    ModifierAnalysis modification(
            Sample sample, InferenceSettings settings, Adjustment adjustment, int effects, Runnable stopIfCancelled) {
        return modifiers == null
                ? null
                : new ModifierAnalysis(
                        sample,
                        settings,
                        modifiers,
                        adjustment,
                        new SampleScan.ScanChoices(proposer, stressTests, effects, settings.alpha(), seed),
                        stopIfCancelled);
    }

    Adjustment adjustment(Sample sample) {
        ColumnTraits traits = sample.columnTraits();
        Regressors regressors = new Regressors(
                sample,
                adjust,
                Stream.of(
                                traits.bounded(),
                                traits.described(),
                                modifiers == null ? List.<String>of() : SampleScan.allColumns(modifiers))
                        .flatMap(List::stream)
                        .toList());
        List<String> blank = adjust.stream()
                .filter(column -> IntStream.range(0, sample.sets())
                        .flatMap(set -> IntStream.range(sample.first(set) + 1, sample.first(set + 1)))
                        .allMatch(regressors.baseline(column)::isBlank))
                .map(column -> ADJUST + ": \"" + column
                        + "\" is blank at baseline for every matched control, so nothing can be adjusted for it.")
                .toList();
        if (!blank.isEmpty()) {
            throw new InputException(blank);
        }
        return new Adjustment(regressors, adjust);
    }

    private List<Warning> aboutTheModels(Sample sample, InferenceSettings settings) {
        List<Warning> warnings = new ArrayList<>();
        Named<SensitivityModel> crossCheck = settings.crossCheck();
        if (crossCheck != null && !ModelRoles.suits(crossCheck, settings.statistic())) {
            warnings.add(new Warning(
                    "cross-check-skipped",
                    "The cross-check " + crossCheck.name() + " needs a difference in means, so it is not run with "
                            + settings.statistic().name() + ". Set inference.crossCheck to none to say so."));
        }
        if ((sample.isClustered() || sample.hasClusterColumn())
                && !settings.sensitivity().call(SensitivityModel::allowsClusters)) {
            warnings.add(
                    new Warning(
                            "assumes-independent-sets",
                            (sample.hasClusterColumn() ? "The sets of a cluster" : "Relatives' sets")
                                    + " are correlated, but "
                                    + settings.sensitivity().name()
                                    + " assumes independent sets, so its intervals may be too narrow. "
                                    + (isDifferenceInMeans()
                                            ? "Go by the headline, which allows for clusters."
                                            : "Set inference.statistic to permutational-t, whose headline allows for clusters.")));
        }
        return warnings;
    }

    /** Says which stress tests are lost to a design that was sought and could not be formed. */
    private List<Warning> aboutSecondDesigns(Sample sample) {
        List<Warning> warnings = new ArrayList<>();
        for (Named<StressMethod> test :
                settings.stress() && sample.hasStressDesigns() ? stressTests : List.<Named<StressMethod>>of()) {
            test.call(StressMethod::design)
                    .flatMap(variant -> sample.secondDesign(variant).obstacle())
                    .ifPresent(why -> warnings.add(new Warning(
                            "stress-test-unavailable", "The stress test " + test.name() + " was not run. " + why)));
        }
        return warnings;
    }

    private record EffectJob(
            OutcomeAnalysis analysis, @Nullable Window window) {}

    /** Holds a failure back, so that the one reported is the first in the study's order and not the first in time. */
    private record EffectAttempt(
            @Nullable UnadjustedEffect effect, @Nullable RuntimeException failure) {
        UnadjustedEffect get() {
            if (effect == null) {
                throw Objects.requireNonNull(failure);
            }
            return effect;
        }
    }
}
