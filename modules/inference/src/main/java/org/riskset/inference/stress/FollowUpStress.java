package org.riskset.inference.stress;

import java.util.List;
import org.riskset.spi.EffectUnderTest;
import org.riskset.spi.Factory;
import org.riskset.spi.SetSeries;
import org.riskset.spi.StressMethod;
import org.riskset.spi.StressOutcome;
import org.riskset.spi.StressWording;

/** What if the offsets that most sets have are not typical? Each offset of {@code after} is made to count alike. */
final class FollowUpStress implements StressMethod {
    static final Factory<StressMethod> FACTORY = Factory.of(
            "follow-up",
            "Lets each period of after count alike, where some sets lack some",
            options -> new FollowUpStress());

    @Override
    public StressWording wording() {
        return StressWording.of(
                        "Short follow-up",
                        "Some sets lack periods of after, so the others count for more, and the effect changes over time.",
                        "With each period counting alike",
                        "Report this estimate, or go by event time. If it is controls that run out, raise match.maxControls.")
                .withClause("with each period of follow-up counting alike");
    }

    @Override
    public StressOutcome test(EffectUnderTest effect) {
        List<Integer> after = effect.after();
        List<SetSeries> sets = effect.sets();
        double total = sets.stream().mapToDouble(SetSeries::weight).sum();
        double[] means = new double[after.size()];
        double[] shares = new double[after.size()];
        boolean anyLacks = false;
        for (int place = 0; place < means.length; place++) {
            for (SetSeries set : sets) {
                double gap = set.gap(after.get(place));
                anyLacks |= Double.isNaN(gap);
                if (!Double.isNaN(gap)) {
                    means[place] += set.weight() * gap / total;
                    shares[place] += set.weight() / total;
                }
            }
            means[place] /= shares[place];
        }
        if (!anyLacks) {
            return effect.skip("Every set is followed to the end of the window.");
        }
        double average =
                after.stream().mapToDouble(effect::estimateAt).average().orElseThrow();
        if (Double.isNaN(average)) {
            return effect.skip("Some period of after has no estimate.");
        }
        return effect.estimate(set -> {
            double term = average;
            for (int place = 0; place < means.length; place++) {
                double gap = set.gap(after.get(place));
                term += Double.isNaN(gap) ? 0 : (gap - means[place]) / shares[place] / means.length;
            }
            return term;
        });
    }
}
