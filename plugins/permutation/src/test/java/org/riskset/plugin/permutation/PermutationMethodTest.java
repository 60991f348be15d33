package org.riskset.plugin.permutation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.riskset.inference.Effect;
import org.riskset.inference.Inference;
import org.riskset.inference.InferenceSettings;
import org.riskset.plugin.permutationalt.PermutationalTPlugin;
import org.riskset.plugin.rosenbaum.RosenbaumPlugin;
import org.riskset.plugin.weaknull.WeakNullPlugin;
import org.riskset.spi.Alternative;
import org.riskset.spi.Responses;

/** {@code inference.distribution: permutation}, against listing every assignment. */
class PermutationMethodTest {
    private static final InferenceSettings DEFAULTS = InferenceSettings.of(
                    new PermutationalTPlugin().statistics().get(0).create(),
                    new RosenbaumPlugin().sensitivityModels().get(0).create())
            .withCrossCheck(new WeakNullPlugin().sensitivityModels().get(0).create());
    private static final InferenceSettings EXACT = DEFAULTS.withGammas(List.of(1.0))
            .withDistribution(new PermutationPlugin().distributions().get(0).create());

    /** The exposed unit is the largest in each set, which is one of 3 × 2 × 4 × 2 × 3 assignments. */
    @Test
    void theManualsFiveSetsHaveTheSmallestPossibleP() {
        Responses sets = Responses.of(new double[][] {{5, 1, 3}, {4, 2}, {9, 2, 4, 6}, {3, 1}, {6, 2, 4}});
        assertThat(new Inference(EXACT).estimate(sets).p()).isCloseTo(2.0 / 144, within(1e-15));
        assertThat(new Inference(DEFAULTS).estimate(sets).p()).isCloseTo(0.0079, within(5e-5));
    }

    @Test
    void hiddenBiasNeverStrengthensTheEvidence() {
        Responses sets = Responses.of(new double[][] {{5, 1, 3}, {4, 2}, {9, 2, 4, 6}, {3, 1}, {6, 2, 4}});
        Effect effect = new Inference(EXACT.withGammas(List.of(1.0, 1.01, 2.0))).estimate(sets);

        assertThat(effect.byGamma()).map(Effect.AtGamma::p).isSorted();
        assertThat(effect.byGamma().get(1).lower()).isLessThanOrEqualTo(effect.lower());
        assertThat(effect.byGamma().get(1).upper()).isGreaterThanOrEqualTo(effect.upper());
    }

    @Test
    void thePValueAndTheIntervalAgreeWithBruteForce() {
        Random random = new Random(1);
        for (int trial = 0; trial < 40; trial++) {
            // Whole numbers bring ties.
            double[][] sets = sets(random, 7, trial % 2 == 0 ? random::nextGaussian : () -> random.nextInt(4));
            Effect effect = new Inference(EXACT).estimate(Responses.of(sets));
            assertThat(effect.p())
                    .isCloseTo(Math.min(1, 2 * Math.min(tail(sets, 0, 1), tail(sets, 0, -1))), within(1e-12));
            assertThat(new Inference(EXACT.withAlternative(Alternative.LESS))
                            .estimate(Responses.of(sets))
                            .p())
                    .isCloseTo(tail(sets, 0, -1), within(1e-12));
            assertThat(tail(sets, effect.lower() - 1e-5, 1)).isLessThanOrEqualTo(0.025);
            assertThat(tail(sets, effect.lower() + 1e-5, 1)).isGreaterThan(0.025);
            assertThat(tail(sets, effect.upper() + 1e-5, -1)).isLessThanOrEqualTo(0.025);
            assertThat(tail(sets, effect.upper() - 1e-5, -1)).isGreaterThan(0.025);
        }
    }

    /** Eight skewed sets, with every choice of their exposed units in turn: the level is counted, not estimated. */
    @Test
    void itHoldsItsLevelAtEightSets() {
        Random random = new Random(2);
        int[] sizes = {2, 2, 2, 2, 2, 3, 3, 4};
        double[][] sets = Arrays.stream(sizes)
                .mapToObj(size -> DoubleStream.generate(() -> Math.exp(1.5 * random.nextGaussian()))
                        .limit(size)
                        .toArray())
                .toArray(double[][]::new);
        int assignments = Arrays.stream(sizes).reduce(1, (one, other) -> one * other);
        int rejected = 0;
        for (int assignment = 0; assignment < assignments; assignment++) {
            double[][] turned = new double[sets.length][];
            for (int set = 0, rest = assignment; set < sets.length; rest /= sizes[set++]) {
                double[] own = sets[set];
                int exposed = rest % own.length;
                turned[set] = IntStream.range(0, own.length)
                        .mapToDouble(unit -> own[(unit + exposed) % own.length])
                        .toArray();
            }
            rejected += new Inference(EXACT).estimate(Responses.of(turned)).p() <= 0.05 ? 1 : 0;
        }
        assertThat((double) rejected / assignments).isBetween(0.045, 0.05);
    }

    /** Forty pairs are too many to count. With differences of ±1 the exact answer is the sign test's. */
    @Test
    void drawsComeCloseWhereCountingIsOutOfReach() {
        double[][] pairs = IntStream.range(0, 40)
                .mapToObj(pair -> new double[] {pair < 26 ? 1 : -1, 0})
                .toArray(double[][]::new);
        // Twice the chance of 26 or more heads in 40 tosses.
        assertThat(new Inference(EXACT).estimate(Responses.of(pairs)).p()).isCloseTo(0.08069, within(0.012));
    }

    private static double[][] sets(Random random, int count, DoubleSupplier response) {
        return IntStream.range(0, count)
                .mapToObj(set -> DoubleStream.generate(response)
                        .limit(2 + random.nextInt(3))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The share of assignments whose sum of differences, times the sign, is at least the one seen, under an effect τ. */
    private static double tail(double[][] sets, double tau, int sign) {
        double[] sums = {0};
        for (double[] set : sets) {
            double[] adjusted = set.clone();
            adjusted[0] -= tau;
            double total = Arrays.stream(adjusted).sum();
            sums = Arrays.stream(sums)
                    .flatMap(sum ->
                            Arrays.stream(adjusted).map(own -> sum + sign * (own - (total - own) / (set.length - 1))))
                    .toArray();
        }
        double seen = sums[0];
        return (double) Arrays.stream(sums).filter(sum -> sum >= seen - 1e-10).count() / sums.length;
    }
}
