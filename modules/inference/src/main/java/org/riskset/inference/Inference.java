package org.riskset.inference;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Sample;
import org.riskset.design.Span;
import org.riskset.inference.cautious.ClusterDeletion;
import org.riskset.inference.cautious.SetTerms;
import org.riskset.inference.cautious.SharedClusters;
import org.riskset.inference.comparison.OutcomeComparison;
import org.riskset.inference.comparison.WindowComparison;
import org.riskset.inference.estimate.HypothesisTests;
import org.riskset.inference.estimate.ShiftedScores;
import org.riskset.inference.group.EffectSets;
import org.riskset.inference.group.GroupDeviates;
import org.riskset.inference.message.EffectWarnings;
import org.riskset.inference.regression.Adjustment;
import org.riskset.inference.response.ClusteredResponses;
import org.riskset.inference.response.OutcomeSeries;
import org.riskset.inference.response.SampleLayout;
import org.riskset.inference.response.WindowResponses;
import org.riskset.inference.result.HeadlineValues;
import org.riskset.inference.result.SetMembership;
import org.riskset.inference.stress.Estimand;
import org.riskset.inference.stress.OutcomeInDesigns;
import org.riskset.inference.stress.StressedEstimate;
import org.riskset.spi.GroupedSets;
import org.riskset.spi.Progress;
import org.riskset.spi.Responses;
import org.riskset.spi.Tail;
import org.riskset.spi.TestStatistic;

/**
 * Randomization inference on matched sets in memory. It is immutable, and may be shared between threads.
 *
 * <p>To test an effect τ, it subtracts τ from each exposed response and scores the units. The sensitivity model turns
 * each set's scores into an excess and a variance, and the deviate is referred to the normal distribution, which is
 * rough below 20 sets. Intervals and sensitivity values are found by inverting that test.
 */
public final class Inference {
    private static final Outcome RESPONSE = Outcome.of("response");

    private final InferenceSettings settings;

    /** Tests with the given statistic and models. */
    public Inference(InferenceSettings settings) {
        this.settings = settings;
    }

    /** The estimate, interval, p-value and sensitivity analysis for independent sets. */
    public Effect estimate(Responses responses) {
        return estimate(MatchedSets.of(responses));
    }

    /** The same for sets that may come in clusters. */
    public Effect estimate(MatchedSets sets) {
        return run(sets, null, 0);
    }

    /** The same with named groups, discovered groups and explained variation. The seed decides the discovery split. */
    public Effect estimate(MatchedSets sets, Modifiers modifiers, long seed) {
        return run(sets, modifiers, seed);
    }

    /** Only the trees and their tests, as {@link #estimate(MatchedSets, Modifiers, long)} would give them. */
    public List<Discovery> discover(MatchedSets sets, Modifiers modifiers, long seed) {
        Sample sample = sets.sample();
        WindowResponses changes = new OutcomeSeries(new SampleLayout(sample), RESPONSE).asGiven();
        SetTerms terms = settings.statistic().call(TestStatistic::isDifferenceInMeans)
                ? ClusterDeletion.ofResponses(SharedClusters.of(sample), changes.sets(), changes.unitInSample())
                : null;
        Analysis analysis = new Analysis(settings, modifiers, seed);
        return Objects.requireNonNull(analysis.modification(sample, settings, analysis.adjustment(sample), 1, () -> {}))
                .discover(new EffectSets(changes, terms, new SetMembership()), new EffectWarnings(RESPONSE.name()));
    }

    /** Only the scan along the discovery covariates, for a difference in means. */
    public ModifierScan scan(MatchedSets sets, Modifiers modifiers, long seed) {
        Sample sample = sets.sample();
        Analysis analysis = new Analysis(settings, modifiers, seed);
        Adjustment adjustment = analysis.adjustment(sample);
        ModifierAnalysis modification =
                Objects.requireNonNull(analysis.modification(sample, settings, adjustment, 1, () -> {}));
        OutcomeSeries series = new OutcomeSeries(new SampleLayout(sample), RESPONSE);
        WindowComparison comparison =
                new OutcomeComparison(series, SharedClusters.of(sample), adjustment, null, new Span(0, 0)).asGiven();
        StressedEstimate effect = new StressedEstimate(
                comparison,
                Estimand.MEAN,
                comparison.differences().mean(),
                new HeadlineValues(null, null, null, null, null, null, null),
                null,
                settings,
                new OutcomeInDesigns(series, Map.of()));
        return modification
                .scan(effect, RESPONSE.name(), new EffectWarnings(RESPONSE.name()))
                .discover();
    }

    /** The main model's deviate for the hypothesis that the effect is τ, under a bias of Γ; 0 with no variance. */
    public double deviate(Responses responses, double tau, double gamma, Tail tail) {
        return hypotheses(responses).deviate(tau, gamma, tail);
    }

    /**
     * What a subgroup test is given, for calling or checking one directly.
     *
     * @param groups for each of one or more groups, its sets in ascending order
     */
    public GroupedSets group(Responses responses, List<int[]> groups) {
        return new GroupDeviates(hypotheses(responses), groups, () -> {});
    }

    private HypothesisTests hypotheses(Responses responses) {
        return new HypothesisTests(
                new ShiftedScores(new ClusteredResponses(responses, null, null), settings.statistic()),
                settings.sensitivity());
    }

    private Effect run(MatchedSets sets, @Nullable Modifiers modifiers, long seed) {
        return new Analysis(settings, modifiers, seed)
                .run(sets.sample(), List.of(RESPONSE), List.of(), Progress.NONE)
                .effects()
                .get(0);
    }
}
