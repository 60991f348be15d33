package org.riskset.inference.stress;

import java.util.List;
import java.util.stream.Stream;
import org.riskset.spi.EffectUnderTest;
import org.riskset.spi.Factory;
import org.riskset.spi.SetSeries;
import org.riskset.spi.StressMethod;
import org.riskset.spi.StressOutcome;
import org.riskset.spi.StressWording;

/** What if the earlier gap would have gone on moving? Each set's own straight line is carried forward and taken away. */
final class TrendStress implements StressMethod {
    static final Factory<StressMethod> FACTORY =
            Factory.of("trend", "Carries each set's earlier trend forward", options -> new TrendStress());

    static final String CONSTANT = "The outcome is the same for everyone before exposure, so it has no earlier trend.";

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
    public boolean testsDifferences() {
        return true;
    }

    @Override
    public StressOutcome test(EffectUnderTest effect) {
        List<Integer> before = effect.before();
        List<Integer> after = effect.after();
        List<Integer> earlier =
                Stream.concat(effect.leads().stream(), before.stream()).toList();
        if (earlier.size() < 2) {
            return effect.skip("The window has only one period before exposure.");
        }
        if (!effect.variesBefore()) {
            return effect.skip(CONSTANT);
        }
        return effect.estimate(
                set -> set.difference() - slope(set, earlier) * (centre(set, after) - centre(set, before)));
    }

    /** The least-squares slope of the gaps that a set has at some offsets; NaN with under two. */
    private static double slope(SetSeries set, List<Integer> offsets) {
        double centre = centre(set, offsets);
        double products = 0;
        double squares = 0;
        for (int offset : offsets) {
            double gap = set.gap(offset);
            if (!Double.isNaN(gap)) {
                products += (offset - centre) * gap;
                squares += (offset - centre) * (offset - centre);
            }
        }
        return products / squares;
    }

    /** The mean of those offsets at which a set has a gap. */
    private static double centre(SetSeries set, List<Integer> offsets) {
        double sum = 0;
        int used = 0;
        for (int offset : offsets) {
            if (!Double.isNaN(set.gap(offset))) {
                sum += offset;
                used++;
            }
        }
        return sum / used;
    }
}
