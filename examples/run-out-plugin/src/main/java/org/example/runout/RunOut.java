package org.example.runout;

import java.util.List;
import org.riskset.spi.EffectUnderTest;
import org.riskset.spi.Factory;
import org.riskset.spi.Plugin;
import org.riskset.spi.StressMethod;
import org.riskset.spi.StressOutcome;
import org.riskset.spi.StressWording;

/** Claims arrive late, so the last period of a window may be incomplete. */
public final class RunOut implements Plugin, StressMethod {
    @Override
    public List<Factory<StressMethod>> stressTests() {
        return List.of(Factory.of("run-out", "Leaves out the last period of after", options -> this));
    }

    @Override
    public StressWording wording() {
        return StressWording.of(
                "Late claims",
                "The estimate leans on the last period, whose claims may not all have arrived.",
                "Without that period",
                "End the window a period sooner.");
    }

    @Override
    public StressOutcome test(EffectUnderTest effect) {
        List<Integer> after = effect.after();
        if (after.size() < 2) {
            return effect.skip("The window has only one period after exposure.");
        }
        List<Integer> complete = after.subList(0, after.size() - 1);
        return effect.estimate(set -> set.meanGap(complete));
    }
}
