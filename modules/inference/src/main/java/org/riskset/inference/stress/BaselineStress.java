package org.riskset.inference.stress;

import java.util.List;
import org.riskset.spi.EffectUnderTest;
import org.riskset.spi.Factory;
import org.riskset.spi.StressMethod;
import org.riskset.spi.StressOutcome;
import org.riskset.spi.StressWording;

/** What if a dip or a work-up fills {@code before}? The change is measured from the leads instead. */
final class BaselineStress implements StressMethod {
    static final Factory<StressMethod> FACTORY = Factory.of(
            "baseline", "Measures the change from the periods ahead of before", options -> new BaselineStress());

    @Override
    public StressWording wording() {
        return StressWording.of(
                        "Unusual baseline",
                        "The gap between the exposed and their controls had already changed by the periods of before.",
                        "Measured from the periods ahead of those",
                        "Move before further back or, if the event acts before its start, set data.exposure.anticipation.")
                .withClause("with earlier periods as the baseline");
    }

    @Override
    public boolean testsDifferences() {
        return true;
    }

    @Override
    public StressOutcome test(EffectUnderTest effect) {
        List<Integer> leads = effect.leads();
        if (leads.isEmpty()) {
            return effect.skip(
                    "No period earlier than the window was read. Set windows.NAME.leads, if the data go back that far.");
        }
        if (!effect.variesBefore()) {
            return effect.skip(TrendStress.CONSTANT);
        }
        return effect.estimate(set -> set.difference() - set.meanGap(leads));
    }
}
