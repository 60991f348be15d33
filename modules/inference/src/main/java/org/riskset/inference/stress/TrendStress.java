package org.riskset.inference.stress;

import org.riskset.inference.response.SetGaps;
import org.riskset.spi.EffectUnderTest;
import org.riskset.spi.Factory;
import org.riskset.spi.StressMethod;
import org.riskset.spi.StressOutcome;
import org.riskset.spi.StressWording;

/** What if the earlier gap would have gone on moving? Each set's own straight line is carried forward and taken away. */
final class TrendStress implements StressMethod {
    static final Factory<StressMethod> FACTORY =
            Factory.of("trend", "Carries each set's earlier trend forward", options -> new TrendStress());

    @Override
    public StressWording wording() {
        return StressWording.of(
                        "Earlier trend",
                        "The gap between the exposed and their controls was already moving before exposure.",
                        "If it would have gone on moving",
                        "Put the outcome's slope in match.balance or, if the event acts before its start, set data.exposure.anticipation.")
                .withClause("with each set's earlier trend carried forward");
    }

    @Override
    public StressOutcome test(EffectUnderTest effect) {
        if (effect.before().size() < 2) {
            return effect.skip("The window has only one period before exposure.");
        }
        return effect.estimate(set -> set.difference() - ((SetGaps) set).drift());
    }
}
