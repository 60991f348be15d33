package org.riskset.inference.estimate;

import org.jspecify.annotations.Nullable;
import org.riskset.inference.Effect;
import org.riskset.inference.InferenceSettings;
import org.riskset.inference.cautious.ClusterDeletion;
import org.riskset.inference.comparison.OutcomeComparison;
import org.riskset.inference.comparison.WindowComparison;
import org.riskset.inference.message.EffectWarnings;
import org.riskset.inference.response.Doses;
import org.riskset.inference.response.SetGaps;
import org.riskset.inference.response.WindowResponses;
import org.riskset.spi.InputException;
import org.riskset.spi.Named;
import org.riskset.spi.SensitivityModel;

/** The effect of the exposure received, with exposure at matching as its instrument. */
public final class InstrumentedEffect {
    private static final Effect.Interval NO_INTERVAL = new Effect.Interval(null, null);

    private final WindowComparison comparison;
    private final OutcomeComparison outcome;
    private final InferenceSettings settings;

    public InstrumentedEffect(WindowComparison comparison, InferenceSettings settings) {
        this.comparison = comparison;
        this.settings = settings;
        outcome = comparison.outcome();
    }

    /** The effect; null if no control has any dose. */
    public Effect.@Nullable Instrumented estimate(EffectWarnings notes) {
        WindowResponses changes = comparison.changes();
        Doses doses = Doses.received(outcome.series(), changes, comparison.after());
        if (doses == null) {
            return null;
        }
        ShiftedScores scores = new ShiftedScores(changes.sets(), settings.statistic(), doses);
        if (!(scores.scale().meanDose() > 0)) {
            return none("The controls are exposed for as much of the window as the exposed.", notes);
        }
        try {
            ModelFit fit = new ModelFit(scores, settings.sensitivity(), settings.alpha());
            Named<SensitivityModel> second = ModelRoles.second(settings);
            Effect.Interval interval = bounded(fit);
            Effect.Interval checked = second == null ? null : bounded(new ModelFit(scores, second, settings.alpha()));
            boolean weak = interval.lower() == null || (checked != null && checked.lower() == null);
            if (fit.isTestable() && weak) {
                notes.warn(
                        "weak-instrument",
                        "An interval for the instrumented effect is not bounded: there are too few sets, or too many"
                                + " controls are exposed within the window. A shorter after has fewer of them.");
            }
            Effect.Interval cautious =
                    !outcome.isCautious() ? null : weak ? NO_INTERVAL : cautious(doses, scores.scale());
            return new Effect.Instrumented(fit.estimate(), interval.lower(), interval.upper(), checked, cautious);
        } catch (InputException undefined) {
            return none(String.valueOf(undefined.getMessage()), notes);
        }
    }

    /**
     * The estimate is a ratio, so its terms are the differences left when it is taken from every exposed period, over
     * the mean dose. That would mislead for a weak instrument, which gets no such interval.
     */
    private Effect.Interval cautious(Doses doses, SearchScale scale) {
        double effect = scale.centre();
        SetGaps gaps =
                new SetGaps(outcome.series().values().lessEffect(effect), 0, comparison.before(), comparison.after());
        return comparison
                .withFitError(
                        ClusterDeletion.ofDifferences(
                                outcome.shared(), doses.takeFrom(comparison.changes(), effect), gaps),
                        null)
                .mean()
                .movedTo(effect, 1 / scale.meanDose())
                .interval(settings.alpha());
    }

    private Effect.Instrumented none(String why, EffectWarnings notes) {
        notes.warn("weak-instrument", "There is no instrumented estimate. " + why);
        return new Effect.Instrumented(null, null, null, null, outcome.isCautious() ? NO_INTERVAL : null);
    }

    private static Effect.Interval bounded(ModelFit fit) {
        Effect.Interval interval = fit.interval(1);
        return interval.lower() == null || interval.upper() == null ? NO_INTERVAL : interval;
    }
}
