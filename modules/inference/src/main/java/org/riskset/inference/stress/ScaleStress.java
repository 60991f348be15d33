package org.riskset.inference.stress;

import org.riskset.inference.comparison.ProportionalTrends;
import org.riskset.spi.EffectUnderTest;
import org.riskset.spi.Factory;
import org.riskset.spi.StressMethod;
import org.riskset.spi.StressOutcome;
import org.riskset.spi.StressWording;

/** What if trends are parallel in proportion, and not in the outcome's units? */
final class ScaleStress implements StressMethod {
    static final Factory<StressMethod> FACTORY = Factory.of(
            "scale", "Lets the exposed grow in the same proportion as their controls", options -> new ScaleStress());

    @Override
    public StressWording wording() {
        return StressWording.of(
                        "Proportional trends",
                        "The exposed started at another level than their controls, and the controls' level changed.",
                        "If trends are parallel in proportion",
                        "Set percent: true on the outcome and report the percent change, or analyse its logarithm.")
                .withClause("with trends parallel in proportion");
    }

    @Override
    public StressOutcome test(EffectUnderTest effect) {
        ProportionalTrends trends =
                new ProportionalTrends(TestedEffect.of(effect).main());
        String obstacle = trends.obstacle();
        return obstacle == null ? effect.estimate(trends::effect) : effect.skip(obstacle);
    }
}
