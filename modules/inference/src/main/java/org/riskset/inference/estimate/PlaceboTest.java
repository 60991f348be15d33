package org.riskset.inference.estimate;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Span;
import org.riskset.inference.Effect;
import org.riskset.inference.InferenceSettings;
import org.riskset.inference.cautious.CautiousMean;
import org.riskset.inference.comparison.OutcomeComparison;
import org.riskset.inference.comparison.WindowComparison;
import org.riskset.inference.message.EffectWarnings;
import org.riskset.inference.message.MessageText;
import org.riskset.inference.response.ClusteredResponses;
import org.riskset.inference.response.SampleLayout;
import org.riskset.spi.Alternative;
import org.riskset.spi.InputException;
import org.riskset.spi.Warning;

/**
 * Looks for an effect before exposure, where there should be none: between the halves of {@code before}, and at each of its
 * offsets and leads. Where both tests can be made they share α.
 */
public final class PlaceboTest {
    private static final String ADVICE =
            " The effect may be biased. Look at event time, and match on what predicts the trend.";

    private Effect.Placebo result;
    private @Nullable Warning warning;
    private boolean rejects;

    /** Runs the tests, given the cautious mean at each earlier offset if the statistic has one. */
    PlaceboTest(OutcomeComparison outcome, Span before, InferenceSettings settings, List<CautiousMean> atOffsets) {
        Double jointP = jointP(atOffsets);
        result = new Effect.Placebo(
                atOffsets.stream().mapToInt(CautiousMean::sets).max().orElse(0), null, null, null, null, null, jointP);
        Double halvesP = before.length() > 1 ? testHalves(outcome, before, settings, jointP) : null;
        double level = halvesP == null || jointP == null ? settings.alpha() : settings.alpha() / 2;
        if (halvesP != null && halvesP <= level) {
            reject("The exposed and their controls may already have been drifting apart before exposure, by "
                    + MessageText.number(result.estimate()) + " (p = " + MessageText.number(halvesP)
                    + ", not adjusted for the number of effects).");
        } else if (jointP != null && jointP <= level) {
            reject("The gap between the exposed and their controls was not steady before exposure (joint p = "
                    + MessageText.number(jointP) + ").");
        }
    }

    public Effect.Placebo report(EffectWarnings notes) {
        if (warning != null) {
            notes.warn(warning.code(), warning.message());
        }
        return result;
    }

    /** Whether either test rejects; null if neither could be made. */
    public @Nullable Boolean rejects() {
        return (result.p() == null && result.jointP() == null) ? null : rejects;
    }

    private void reject(String seen) {
        rejects = true;
        warning = new Warning("placebo-rejects", seen + ADVICE);
    }

    /** Gives the p-value to go by. */
    private @Nullable Double testHalves(
            OutcomeComparison outcome, Span before, InferenceSettings settings, @Nullable Double jointP) {
        Span earlier = new Span(before.from(), before.from() + before.length() / 2 - 1);
        WindowComparison halves = outcome.between(earlier, new Span(earlier.to() + 1, before.to()), 0);
        ClusteredResponses sets = halves.changes().sets();
        Effect.AtGamma test;
        Double estimate;
        try {
            ModelFit fit = ModelRoles.fitBands(sets, settings);
            test = fit.at(1, Alternative.TWO_SIDED);
            estimate = fit.estimate();
        } catch (InputException undefined) {
            result = new Effect.Placebo(sets.size(), null, null, null, null);
            warning = new Warning("statistic-undefined", "There is no placebo test. " + undefined.getMessage());
            return null;
        }
        Double p = test.p();
        Effect.Interval interval = null;
        if (outcome.isCautious()) {
            CautiousMean cautious = halves.differences().mean();
            interval = sets.varies() ? cautious.interval(settings.alpha()) : new Effect.Interval(null, null);
            if (SampleLayout.sharesControls(outcome.sample())
                    || outcome.sample().hasUnequalWeights()
                    || !outcome.adjustment().isNone()) {
                // The model's test knows nothing of these, and would raise false alarms.
                p = cautious.p(Alternative.TWO_SIDED);
            }
        }
        result = new Effect.Placebo(sets.size(), estimate, test.lower(), test.upper(), test.p(), interval, jointP);
        return p;
    }

    /** Bonferroni's bound. It catches a dip in mid-window, which the halves miss. */
    private static @Nullable Double jointP(List<CautiousMean> atOffsets) {
        double[] each = atOffsets.stream()
                .map(mean -> mean.p(Alternative.TWO_SIDED))
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
        return each.length == 0 ? null : Math.min(1, each[0] * each.length);
    }
}
