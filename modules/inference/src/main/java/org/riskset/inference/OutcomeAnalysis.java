package org.riskset.inference;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Sample;
import org.riskset.design.Span;
import org.riskset.design.Window;
import org.riskset.inference.comparison.OutcomeComparison;
import org.riskset.inference.estimate.EventTime;
import org.riskset.inference.regression.TooFewControls;
import org.riskset.inference.response.CapRule;
import org.riskset.inference.response.Once;
import org.riskset.inference.response.OutcomeSeries;
import org.riskset.inference.result.HeadlineValues;
import org.riskset.inference.stress.OutcomeInDesigns;
import org.riskset.spi.InputException;

/** The inference for one outcome, in any of the study's windows. It may be shared between threads. */
final class OutcomeAnalysis {
    /** The windows that have the same earlier periods share their event time. */
    private record EarlierPeriods(Span before, int leads) {}

    private record SharedWork(OutcomeComparison outcome, EventTime eventTime) {}

    private final SampleAnalysis study;
    private final InferenceSettings settings;
    private final OutcomeSeries series;
    private final OutcomeInDesigns inDesigns;
    private final @Nullable OutcomeCap cap;
    private final Map<EarlierPeriods, Supplier<SharedWork>> shared = new HashMap<>();

    /** Fetches the outcome's columns, so it is made on the caller's thread. */
    OutcomeAnalysis(SampleAnalysis study, Outcome outcome, List<Window> windows) {
        this.study = study;
        settings = study.settings();
        OutcomeSeries uncapped = new OutcomeSeries(study.layout(), outcome);
        Double quantile = study.caps().get(outcome.name());
        cap = quantile == null
                ? null
                : CapRule.of(settings.censors() ? uncapped.censored() : uncapped, windows, quantile);
        OutcomeSeries stored = cap == null ? uncapped : uncapped.cappedAt(cap.limit());
        series = settings.censors() ? stored.censored() : stored;
        inDesigns = new OutcomeInDesigns(stored, study.secondDesigns());
        Map<EarlierPeriods, Integer> lastOffsets = new HashMap<>();
        windows.forEach(
                window -> lastOffsets.merge(earlier(window), window.after().to(), Math::max));
        lastOffsets.forEach((earlier, last) -> shared.put(earlier, new Once<>(() -> {
            Span offsets = new Span(earlier.before.from() - earlier.leads, last);
            OutcomeComparison compared =
                    new OutcomeComparison(series, study.shared(), study.adjustment(), earlier.before, offsets);
            return new SharedWork(
                    compared, new EventTime(compared, earlier.before, offsets, settings, study.stopIfCancelled()));
        })));
    }

    /** An effect that is not yet judged among the other effects of the run. */
    record UnadjustedEffect(Effect effect, HeadlineValues headline, SetDifferences differences) {}

    /** The effect in a window, or with null in data matched elsewhere. */
    UnadjustedEffect effect(@Nullable Window window) {
        String subject = series.outcome().name() + (window == null ? "" : ", " + window.name());
        try {
            if (window == null) {
                return new EffectAnalysis(
                                study,
                                new OutcomeComparison(series, study.shared(), study.adjustment(), null, new Span(0, 0))
                                        .asGiven(),
                                inDesigns,
                                subject)
                        .effect(null, null, cap);
            }
            SharedWork work =
                    Objects.requireNonNull(shared.get(earlier(window))).get();
            return new EffectAnalysis(
                            study,
                            work.outcome.between(window.before(), window.after(), work.eventTime.leads()),
                            inDesigns,
                            subject)
                    .effect(window, work.eventTime, cap);
        } catch (TooFewControls tooFew) {
            throw new InputException(
                    Analysis.ADJUST + ": " + subject + " cannot be adjusted. " + tooFew.getMessage()
                            + " List fewer columns, or raise match.maxControls.",
                    tooFew);
        }
    }

    private EarlierPeriods earlier(Window window) {
        Sample sample = study.layout().sample();
        // Further back than exposure is matched, a gap may be the effect of an earlier episode.
        int most = Math.max(
                0,
                sample.episodeLookBack().orElse(Integer.MAX_VALUE)
                        + window.before().from());
        return new EarlierPeriods(window.before(), sample.hasLeads() ? Math.min(most, window.leads()) : 0);
    }
}
