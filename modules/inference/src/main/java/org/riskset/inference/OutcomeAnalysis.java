package org.riskset.inference;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Sample;
import org.riskset.design.Span;
import org.riskset.design.Window;
import org.riskset.inference.cautious.CautiousMean;
import org.riskset.inference.cautious.ClusterDeletion;
import org.riskset.inference.cautious.SetTerms;
import org.riskset.inference.cautious.SharedClusters;
import org.riskset.inference.comparison.ProportionalTrends;
import org.riskset.inference.comparison.WindowComparison;
import org.riskset.inference.estimate.EventTime;
import org.riskset.inference.estimate.HeadlineRule;
import org.riskset.inference.estimate.InstrumentedEffect;
import org.riskset.inference.estimate.MainEffect;
import org.riskset.inference.estimate.ModelFit;
import org.riskset.inference.estimate.ModelRoles;
import org.riskset.inference.group.EffectSets;
import org.riskset.inference.message.EffectWarnings;
import org.riskset.inference.response.OutcomeSeries;
import org.riskset.inference.response.WindowResponses;
import org.riskset.inference.result.HeadlineValues;
import org.riskset.inference.result.NewerFields;
import org.riskset.inference.result.SetDifferenceValues;
import org.riskset.inference.result.SetMembership;
import org.riskset.inference.stress.OutcomeInDesigns;
import org.riskset.inference.stress.StressResults;
import org.riskset.inference.stress.StressedEstimate;
import org.riskset.spi.Named;
import org.riskset.spi.SensitivityModel;
import org.riskset.spi.StressMethod;

/** The inference for one outcome, in any of the study's windows. It may be shared between threads. */
final class OutcomeAnalysis {
    private final SampleAnalysis study;
    private final InferenceSettings settings;
    private final OutcomeSeries series;
    private final OutcomeInDesigns inDesigns;
    private final Map<Span, EventTime> eventTimes = new HashMap<>();

    /** Fetches the outcome's columns, so it is made on the caller's thread. */
    OutcomeAnalysis(SampleAnalysis study, Outcome outcome, List<Window> windows) {
        this.study = study;
        settings = study.settings();
        OutcomeSeries stored = new OutcomeSeries(study.layout(), outcome);
        series = settings.censors() ? stored.censored() : stored;
        inDesigns = new OutcomeInDesigns(stored, study.secondDesigns());
        Map<Span, Integer> lastOffsets = new HashMap<>();
        windows.forEach(
                window -> lastOffsets.merge(window.before(), window.after().to(), Math::max));
        lastOffsets.forEach((before, last) -> eventTimes.put(
                before, new EventTime(series, before, last, settings, study.shared(), study.stopIfCancelled())));
    }

    /** An effect whose headline is not yet adjusted for the other effects of the run. */
    record UnadjustedEffect(Effect effect, HeadlineValues headline, SetDifferences differences) {}

    /** The effect in a window, or with null in data matched elsewhere. */
    UnadjustedEffect effect(@Nullable Window window) {
        Outcome outcome = series.outcome();
        Sample sample = study.layout().sample();
        EffectWarnings notes = new EffectWarnings(outcome.name() + (window == null ? "" : ", " + window.name()));
        WindowResponses changes = window == null ? series.asGiven() : series.change(window.before(), window.after());
        series.explain(changes, notes);

        MainEffect main = new MainEffect(changes.sets(), settings, notes);
        SharedClusters shared = study.shared();
        WindowComparison comparison =
                shared == null || window == null ? null : new WindowComparison(series, shared, window, changes);
        SetTerms terms = comparison != null
                ? comparison.differences()
                : shared == null ? null : ClusterDeletion.ofResponses(shared, changes.sets(), changes.unitInSample());
        CautiousMean cautious = terms == null ? null : terms.mean();
        HeadlineValues headline = HeadlineRule.of(main, cautious, settings);
        if (cautious != null) {
            HeadlineRule.explain(cautious, notes);
        }
        StressResults stressed = stress(window, comparison, cautious, headline);

        Effect.Instrumented instrumented = window == null
                ? null
                : new InstrumentedEffect(series, settings, study.shared()).of(changes, window, notes);
        Effect.Placebo placebo = window == null ? null : eventTime(window).placebo(notes);
        List<Effect.AtOffset> byOffset =
                window == null ? List.of() : eventTime(window).of(window, notes);
        List<List<@Nullable Double>> covariance =
                window == null ? List.of() : eventTime(window).covariance(window);

        EffectSets sets = new EffectSets(changes, terms, new SetMembership());
        List<CohortEffect> byCohort = study.cohorts().estimate(sets, settings);
        ModifierAnalysis modifiers = study.modifiers();
        Subgroups subgroups = modifiers == null ? null : modifiers.subgroups(sets, notes);
        List<Discovery> discovery = modifiers == null ? List.of() : modifiers.discover(sets, notes);
        Effect.ExplainedVariation explained = modifiers == null ? null : modifiers.explained(changes, notes);

        Effect effect = new Effect(
                outcome.name(),
                outcome.label(),
                outcome.unit(),
                window == null ? null : window.name(),
                changes.sets().size(),
                settings.statistic().name(),
                settings.sensitivity().name(),
                main.estimate(),
                main.interval().lower(),
                main.interval().upper(),
                main.p(),
                main.sensitivityValue(),
                ModelFit.isCapped(main.sensitivityValue()),
                main.amplification(),
                changes.sets().isClustered() && !settings.sensitivity().call(SensitivityModel::allowsClusters),
                main.byGamma(),
                main.crossCheck(),
                instrumented,
                placebo,
                byOffset,
                ModelRoles.forBands(settings).name(),
                changes.means(),
                changes.dropped(),
                explained,
                subgroups,
                discovery,
                notes.warnings(),
                headline,
                cautious == null
                        ? null
                        : changes.sets().varies()
                                ? cautious.interval(settings.alpha())
                                : new Effect.Interval(null, null),
                settings.distribution().name(),
                sample.reusesControls(),
                stressed.tests().stream()
                        .filter(test -> Threat.named(test.name()).isPresent())
                        .toList(),
                stressed.skipped().stream()
                        .filter(test -> Threat.named(test.name()).isPresent())
                        .toList(),
                comparison == null ? null : new ProportionalTrends(comparison).ratio(settings.alpha()),
                outcome.percent(),
                byCohort,
                covariance);
        effect = NewerFields.OfEffect.STRESS_TESTS.set(effect, stressed.tests());
        effect = NewerFields.OfEffect.STRESS_TESTS_SKIPPED.set(effect, stressed.skipped());
        return new UnadjustedEffect(
                effect,
                headline,
                new SetDifferenceValues(
                        sample, changes.setInSample(), changes.sets().responses(), sets.membership()));
    }

    private StressResults stress(
            @Nullable Window window,
            @Nullable WindowComparison comparison,
            @Nullable CautiousMean cautious,
            Headline headline) {
        List<Named<StressMethod>> tests = study.stressTests();
        if (window == null) {
            return StressResults.none(tests, "Data matched elsewhere hold no periods to test.");
        }
        if (comparison == null || cautious == null) {
            return StressResults.none(tests, "The statistic is not a difference in means.");
        }
        if (!settings.stress()) {
            return StressResults.none(tests, "inference.stress is false.");
        }
        if (headline.p() == null) {
            return StressResults.none(tests, "The headline has no p-value to test.");
        }
        study.stopIfCancelled().run();
        return StressResults.of(tests, new StressedEstimate(comparison, cautious, headline, settings, inDesigns));
    }

    private EventTime eventTime(Window window) {
        return Objects.requireNonNull(eventTimes.get(window.before()));
    }
}
