package org.riskset.plugin.rosenbaum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RosenbaumTest {
    /** Whole scores and a whole Γ make ties common, and let the search over all weightings compare means exactly. */
    @Test
    void theWorstCaseIsThatOfEveryPossibleWeighting() {
        Random random = new Random(1);
        for (int trial = 0; trial < 3000; trial++) {
            int[] scores = random.ints(2 + trial % 6, -3, 4).toArray();
            int gamma = new int[] {1, 2, 3, 5, 1000}[trial % 5];
            double[] actual = new double[2];

            // Tenths are not exact in binary, so the model meets the ties through rounding.
            new Rosenbaum()
                    .bound(
                            Arrays.stream(scores)
                                    .mapToDouble(score -> 0.1 * score + 0.7)
                                    .toArray(),
                            scores.length,
                            gamma,
                            (excess, variance) -> {
                                actual[0] = 10 * excess;
                                actual[1] = 100 * variance;
                            });

            assertThat(actual).containsExactly(bruteForce(scores, gamma), within(1e-9));
        }
    }

    private static double[] bruteForce(int[] scores, int gamma) {
        long bestSum = -4;
        long bestWeight = 1;
        double bestVariance = 0;
        for (int heavy = 0; heavy < 1 << scores.length; heavy++) {
            long weight = 0;
            long sum = 0;
            long squares = 0;
            for (int unit = 0; unit < scores.length; unit++) {
                long odds = (heavy >> unit & 1) == 1 ? gamma : 1;
                weight += odds;
                sum += odds * scores[unit];
                squares += odds * scores[unit] * scores[unit];
            }
            double variance = (double) (squares * weight - sum * sum) / (weight * weight);
            long lead = sum * bestWeight - bestSum * weight;
            if (lead > 0 || (lead == 0 && variance > bestVariance)) {
                bestSum = sum;
                bestWeight = weight;
                bestVariance = variance;
            }
        }
        return new double[] {scores[0] - (double) bestSum / bestWeight, bestVariance};
    }
}
