package org.riskset.inference.stress;

import java.util.List;
import org.riskset.inference.StressVerdict;
import org.riskset.inference.result.StressTestValues;
import org.riskset.spi.EffectUnderTest;
import org.riskset.spi.Factory;
import org.riskset.spi.StressMethod;
import org.riskset.spi.StressOutcome;
import org.riskset.spi.StressWording;

/** What if the effect is only the record by which exposure was found, which the exposed must have and controls need not? */
final class OnsetStress implements StressMethod {
    static final Factory<StressMethod> FACTORY =
            Factory.of("onset", "Leaves out the period of exposure itself", options -> new OnsetStress());

    @Override
    public StressWording wording() {
        return StressWording.of(
                        "Period of onset",
                        "The finding rests on the period of exposure itself. If exposure is found from a record, the exposed have one then and controls need not. The data cannot tell that from a real, brief effect.",
                        "Without that period",
                        "Start after at 1, leave the event's own records out of the outcome, or ask controls for a record too (match.controlsHave).")
                .withClause("without the period of exposure itself");
    }

    @Override
    public StressOutcome test(EffectUnderTest tested) {
        TestedEffect effect = TestedEffect.of(tested);
        List<Integer> others =
                effect.after().stream().filter(offset -> offset != 0).toList();
        if (others.isEmpty()) {
            return onlyOnset(effect);
        }
        if (!effect.after().contains(0) || !effect.after().contains(1)) {
            return effect.skip("The window does not hold both the period of exposure and later ones.");
        }
        JudgedOutcome outcome = effect.estimate(set -> set.meanGap(others));
        StressTestValues result = outcome.result();
        // Most effects are largest at first, so a shift alone is no threat.
        return result == null
                        || result.verdict() != StressVerdict.CAUTION
                        || (effect.stressed().isSignificant()
                                && !confirms(result, effect.stressed().mean().estimate()))
                ? outcome
                : outcome.overruled(StressVerdict.HOLDS, null);
    }

    private static boolean confirms(StressTestValues result, double estimate) {
        Double end = estimate > 0 ? result.lower() : result.upper();
        return end != null && end * estimate > 0;
    }

    private static StressOutcome onlyOnset(TestedEffect effect) {
        if (!effect.sample()
                .columnTraits()
                .sharesRecordsWithExposure(
                        effect.main().outcome().unadjusted().outcome().column())) {
            return effect.skip("The window has no later period to compare with.");
        }
        return JudgedOutcome.of(effect.result(
                        StressVerdict.UNCLEAR, 0, effect.stressed().mean().sets(), 0))
                .overruled(
                        StressVerdict.UNCLEAR,
                        "Exposure and the outcome come from the same records, so the effect includes the event's own record.");
    }
}
