package org.riskset.inference;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Sample;
import org.riskset.design.Window;
import org.riskset.inference.cautious.CautiousMean;
import org.riskset.inference.cautious.SetTerms;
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
import org.riskset.inference.response.WindowResponses;
import org.riskset.inference.result.HeadlineValues;
import org.riskset.inference.result.NewerFields;
import org.riskset.inference.result.SetDifferenceValues;
import org.riskset.inference.result.SetMembership;
import org.riskset.inference.scan.EffectScan;
import org.riskset.inference.stress.Estimand;
import org.riskset.inference.stress.OutcomeInDesigns;
import org.riskset.inference.stress.StressResults;
import org.riskset.inference.stress.StressedEstimate;
import org.riskset.spi.Named;
import org.riskset.spi.SensitivityModel;
import org.riskset.spi.StressMethod;

/** The inference for one outcome in one window. It is for one thread. */
final class EffectAnalysis {
    private final SampleAnalysis study;
    private final InferenceSettings settings;
    private final Sample sample;
    private final WindowComparison comparison;
    private final WindowResponses changes;
    private final OutcomeInDesigns inDesigns;
    private final String subject;
    private final EffectWarnings notes;
    private final MainEffect main;

    // Both are null for a statistic that is no difference in means.
    private final @Nullable SetTerms terms;
    private final @Nullable CautiousMean cautious;

    private final HeadlineValues headline;

    EffectAnalysis(SampleAnalysis study, WindowComparison comparison, OutcomeInDesigns inDesigns, String subject) {
        this.study = study;
        this.comparison = comparison;
        this.inDesigns = inDesigns;
        this.subject = subject;
        settings = study.settings();
        sample = study.layout().sample();
        changes = comparison.changes();
        notes = new EffectWarnings(subject);
        comparison.outcome().series().explain(changes, notes);
        main = new MainEffect(changes.sets(), settings, notes);
        terms = comparison.outcome().isCautious() ? comparison.differences() : null;
        cautious = terms == null ? null : terms.mean();
        headline = HeadlineRule.of(main, cautious, settings, !sample.hasUnequalWeights());
        if (cautious != null) {
            HeadlineRule.explain(cautious, notes);
        }
    }

    /** Data matched elsewhere have no window and no event time. */
    OutcomeAnalysis.UnadjustedEffect effect(
            @Nullable Window window, @Nullable EventTime eventTime, @Nullable OutcomeCap cap) {
        Outcome outcome = comparison.outcome().unadjusted().outcome();
        StressedEstimate stressed = cautious == null
                ? null
                : new StressedEstimate(comparison, Estimand.MEAN, cautious, headline, eventTime, settings, inDesigns);
        StressResults stress = stress(stressed);
        Effect.Instrumented instrumented =
                window == null ? null : new InstrumentedEffect(comparison, settings).estimate(notes);
        Effect.Means means = comparison.unadjusted().changes().means();
        EffectOverTime overTime = window == null || eventTime == null
                ? EffectOverTime.NONE
                : EffectOverTime.of(eventTime, window, means, cautious, settings.alpha(), notes);
        EffectSets sets = new EffectSets(changes, terms, new SetMembership());
        List<CohortEffect> byCohort = study.cohorts().estimate(sets, settings);
        ModifierAnalysis modifiers = study.modifiers();
        // A negative control gives no findings, so it is not scanned.
        boolean scans = modifiers != null && !study.negativeControls().contains(outcome.name());
        EffectScan scan =
                modifiers == null || !scans || stressed == null ? null : modifiers.scan(stressed, subject, notes);
        Subgroups subgroups = modifiers == null ? null : modifiers.subgroups(sets, scan, notes);
        ModifierScan scanned = modifiers == null || !scans ? null : modifiers.modifiers(scan);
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
                overTime.placebo(),
                overTime.eventTime(),
                ModelRoles.forBands(settings).name(),
                means,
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
                stress.tests().stream()
                        .filter(test -> Threat.named(test.name()).isPresent())
                        .toList(),
                stress.skipped().stream()
                        .filter(test -> Threat.named(test.name()).isPresent())
                        .toList(),
                window == null || cautious == null ? null : new ProportionalTrends(comparison).ratio(settings.alpha()),
                outcome.percent(),
                byCohort,
                overTime.eventTimeCovariance());
        effect = NewerFields.OfEffect.STRESS_TESTS.set(effect, stress.tests());
        effect = NewerFields.OfEffect.STRESS_TESTS_SKIPPED.set(effect, stress.skipped());
        effect =
                NewerFields.OfEffect.ADJUSTED_FOR.set(effect, study.adjustment().columns());
        effect = NewerFields.OfEffect.UNEQUAL_WEIGHTS.set(effect, sample.hasUnequalWeights());
        effect = NewerFields.OfEffect.MODIFIERS.set(effect, scanned);
        effect = NewerFields.OfEffect.CAP.set(effect, cap);
        return new OutcomeAnalysis.UnadjustedEffect(
                overTime.addTo(effect),
                headline,
                new SetDifferenceValues(
                        sample,
                        changes.setInSample(),
                        changes.sets().responses(),
                        sets.membership(),
                        modifiers == null ? List.of() : modifiers.covariates(),
                        comparison.outcome().series().unitsBehind(changes, window)));
    }

    private StressResults stress(@Nullable StressedEstimate stressed) {
        List<Named<StressMethod>> tests = study.stressTests();
        if (stressed == null) {
            return StressResults.none(tests, "The statistic is not a difference in means.");
        }
        if (!settings.stress()) {
            return StressResults.none(tests, "inference.stress is false.");
        }
        if (headline.p() == null) {
            return StressResults.none(tests, "The headline has no p-value to test.");
        }
        study.stopIfCancelled().run();
        return StressResults.of(tests, stressed);
    }
}
