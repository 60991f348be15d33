package org.riskset.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.inference.cautious.StudentTail;
import org.riskset.inference.estimate.HeadlineRule;
import org.riskset.inference.method.Normal;
import org.riskset.inference.result.HeadlineValues;
import org.riskset.inference.result.NewerFields;
import org.riskset.inference.stress.NegativeControls;
import org.riskset.inference.stress.VerdictRule;
import org.riskset.spi.Alternative;

/** Judges the effects of a run together: their adjusted p-values, the negative controls, and then each one's verdict. */
final class EffectFamily {
    private static final double POWER = 0.8;

    private final List<OutcomeAnalysis.UnadjustedEffect> effects;
    private final InferenceSettings settings;
    private final Set<String> negativeControls;
    private final List<HeadlineValues> headlines;

    EffectFamily(
            List<OutcomeAnalysis.UnadjustedEffect> effects, InferenceSettings settings, Set<String> negativeControls) {
        this.effects = effects;
        this.settings = settings;
        this.negativeControls = negativeControls;
        headlines = new ArrayList<>(
                effects.stream().map(OutcomeAnalysis.UnadjustedEffect::headline).toList());
        for (int[] family : List.of(family(false), family(true))) {
            List<HeadlineValues> adjusted = HeadlineRule.adjust(
                    Arrays.stream(family).mapToObj(headlines::get).toList());
            IntStream.range(0, family.length).forEach(member -> headlines.set(family[member], adjusted.get(member)));
        }
    }

    List<Effect> judged() {
        return IntStream.range(0, effects.size()).mapToObj(this::judged).toList();
    }

    private Effect judged(int place) {
        Effect effect = effects.get(place).effect().withHeadline(headlines.get(place));
        boolean control = isNegativeControl(place);
        if (control || !isSignificant(place)) {
            effect = NewerFields.OfEffect.ROLE.set(effect, control ? "negative-control" : null);
            effect = NewerFields.OfEffect.DETECTABLE.set(
                    effect,
                    isSignificant(place) ? null : detectable(effect, headlines.get(place), family(control).length));
            return NewerFields.OfEffect.VERDICT.set(effect, EffectVerdict.INCONCLUSIVE);
        }
        List<String> failed = Arrays.stream(family(true))
                .filter(this::isSignificant)
                .mapToObj(other -> effects.get(other).effect())
                .filter(other -> Objects.equals(
                        other.window(), effects.get(place).effect().window()))
                .map(Effect::outcome)
                .toList();
        if (!failed.isEmpty()) {
            effect = NewerFields.OfEffect.STRESS_TESTS.set(
                    effect,
                    Stream.concat(
                                    effect.stressTests().stream(),
                                    Stream.of(NegativeControls.caution(failed, effect.sets())))
                            .toList());
        }
        return NewerFields.OfEffect.VERDICT.set(
                effect, VerdictRule.ofFinding(effect.stressTests(), effect.placeboRejects()));
    }

    /**
     * The effect that would have been a finding with 80% power, were it the only one in its family. A finding must pass
     * both the main model and the cautious interval, so the less powerful of the two decides.
     */
    private @Nullable Double detectable(Effect effect, Headline headline, int familySize) {
        double tail = settings.alpha() / familySize / (settings.alternative() == Alternative.TWO_SIDED ? 2 : 1);
        Double error = headline.standardError();
        Double freedom = headline.degreesOfFreedom();
        Double lower = headline.lower();
        Double upper = headline.upper();
        if (lower == null || upper == null) {
            return null;
        }
        double perWidth = (Normal.upperQuantile(tail) + Normal.upperQuantile(1 - POWER))
                / (2 * Normal.upperQuantile(settings.alpha() / 2));
        if (error == null || freedom == null) {
            return (upper - lower) * perWidth;
        }
        StudentTail student = new StudentTail(freedom);
        double cautious = error * (student.quantile(Math.min(tail, 0.49)) + student.quantile(1 - POWER));
        Double mainLower = effect.lower();
        Double mainUpper = effect.upper();
        if (mainLower == null || mainUpper == null || effect.unequalWeights()) {
            return cautious;
        }
        return Math.max(cautious, (mainUpper - mainLower) * perWidth);
    }

    private int[] family(boolean ofNegativeControls) {
        return IntStream.range(0, effects.size())
                .filter(place -> isNegativeControl(place) == ofNegativeControls)
                .toArray();
    }

    private boolean isNegativeControl(int place) {
        return negativeControls.contains(effects.get(place).effect().outcome());
    }

    private boolean isSignificant(int place) {
        Double p = headlines.get(place).adjustedP();
        return p != null && p <= settings.alpha();
    }
}
