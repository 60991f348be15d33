package org.riskset.inference.stress;

import java.util.Arrays;
import org.riskset.inference.response.SampleLayout;
import org.riskset.spi.EffectUnderTest;
import org.riskset.spi.Factory;
import org.riskset.spi.StressMethod;
import org.riskset.spi.StressOutcome;
import org.riskset.spi.StressWording;

/** What if controls who are exposed within the window dilute the effect? Each is censored from its own exposure on. */
public final class LaterExposureStress implements StressMethod {
    public static final Factory<StressMethod> FACTORY = Factory.of(
            "later-exposure", "Leaves each control out from its own exposure on", options -> new LaterExposureStress());

    @Override
    public StressWording wording() {
        return StressWording.of(
                        "Later exposure",
                        "Some units had a later exposure within the window, so they carry its effect too.",
                        "With each left out from its own exposure on",
                        "Set inference.laterExposed: censor.")
                .withClause("with controls censored at their own exposure");
    }

    @Override
    public boolean testsDifferences() {
        return true;
    }

    @Override
    public StressOutcome test(EffectUnderTest tested) {
        TestedEffect effect = TestedEffect.of(tested);
        if (effect.stressed().settings().censors()) {
            return effect.skip("Controls are already censored from their own exposure on.");
        }
        int last = effect.main().after().to();
        boolean anyExposed = Arrays.stream(effect.main().changes().unitInSample())
                .anyMatch(unit -> SampleLayout.laterOnset(effect.sample(), unit) <= last);
        return anyExposed
                ? effect.estimateIn(effect.censored())
                : effect.skip("No control is exposed within the window.");
    }
}
