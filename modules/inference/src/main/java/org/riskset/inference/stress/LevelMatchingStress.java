package org.riskset.inference.stress;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riskset.inference.response.WindowResponses;
import org.riskset.spi.DesignVariant;
import org.riskset.spi.EffectUnderTest;
import org.riskset.spi.Factory;
import org.riskset.spi.StressMethod;
import org.riskset.spi.StressOutcome;
import org.riskset.spi.StressWording;

/**
 * What if controls who were picked for a passing high or low go back to their usual level? The effect is estimated again
 * in a design matched without the columns that can pass. The shift is judged on the exposed units that have a set in both.
 * The estimate takes all the sets of the second design: those that the first could match were picked for their level too,
 * and their mean keeps a part of the bias.
 */
final class LevelMatchingStress implements StressMethod {
    static final Factory<StressMethod> FACTORY = Factory.of(
            "level-matching",
            "Matches again without the columns that go up and down",
            options -> new LevelMatchingStress());

    /** The test applies if those columns closed the gap before exposure by this many standard deviations. */
    private static final double CLOSED = 0.1;

    @Override
    public StressWording wording() {
        return StressWording.of(
                        "Regression to the mean",
                        "Matching on {columns} picked controls for their recent level of the outcome, from which they may drift back.",
                        "Matched without that",
                        "Stop matching on or adjusting for {columns}, unless a recent high or low itself brings on the event. The data cannot say which holds.")
                .withClause("in a second design without the matching columns that vary over time");
    }

    @Override
    public Optional<DesignVariant> design() {
        return Optional.of(DesignVariant.STEADY_COLUMNS);
    }

    @Override
    public StressOutcome test(EffectUnderTest tested) {
        TestedEffect effect = TestedEffect.of(tested);
        Optional<String> obstacle = effect.secondDesign().obstacle();
        if (obstacle.isPresent()) {
            return effect.skip(obstacle.get());
        }
        List<String> columns = Stream.concat(
                        effect.sample().unsteadyColumns().stream(), effect.droppedFromAdjustment().stream())
                .distinct()
                .toList();
        if (columns.isEmpty()) {
            return effect.skip("No column that is matched on or adjusted for goes up and down within units.");
        }
        TestedEffect.PairedComparison pair = effect.inSecondDesign();
        int[] partners = pair.partners();
        int[] common = IntStream.range(0, partners.length)
                .filter(set -> partners[set] >= 0)
                .toArray();
        if (common.length < 2) {
            return effect.skip("Too few exposed units have a set in both designs.");
        }
        if (!closedTheGap(pair.main().changes(), pair.other().changes(), common, partners)) {
            return effect.skip("Matching on " + String.join(", ", columns)
                    + " did little to close the gap in this outcome before exposure.");
        }
        return effect.estimateIn(pair).naming(columns);
    }

    private static boolean closedTheGap(WindowResponses main, WindowResponses changes, int[] common, int[] partners) {
        double total = 0;
        double level = 0;
        double gapWithout = 0;
        double gapWith = 0;
        for (int set : common) {
            double weight = main.sets().weight(partners[set]);
            total += weight;
            level += weight * main.exposedBefore()[partners[set]];
            gapWithout += weight * changes.gapBefore()[set];
            gapWith += weight * main.gapBefore()[partners[set]];
        }
        double squares = 0;
        for (int set : common) {
            double deviation = main.exposedBefore()[partners[set]] - level / total;
            squares += main.sets().weight(partners[set]) * deviation * deviation;
        }
        double deviation = Math.sqrt(squares / total * common.length / (common.length - 1));
        return Math.signum(gapWithout) * (gapWithout - gapWith) / total > CLOSED * deviation;
    }
}
