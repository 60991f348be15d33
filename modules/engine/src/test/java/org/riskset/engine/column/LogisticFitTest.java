package org.riskset.engine.column;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LogisticFitTest {
    private static LogisticFit fit(int size, IntFunction<double[]> row, IntPredicate outcome) {
        boolean[] outcomes = new boolean[size];
        IntStream.range(0, size).forEach(each -> outcomes[each] = outcome.test(each));
        List<double[]> rows = IntStream.range(0, size).mapToObj(row).toList();
        return new LogisticFit(new int[size], rows, outcomes);
    }

    /** One in 5 without the mark, and 3 in 5 with it. */
    @Test
    void anIndicatorGetsItsLogOddsRatio() {
        LogisticFit fit = fit(100, row -> new double[] {row % 2}, row -> row / 2 % 5 < (row % 2 == 0 ? 1 : 3));

        assertThat(fit.intercepts[0]).isCloseTo(Math.log(1.0 / 4), within(1e-5));
        assertThat(fit.slopes[0]).isCloseTo(Math.log(6), within(1e-5));
        assertThat(fit.separated).isFalse();
    }

    /** The log odds are -1 - (age - 70)^2 / 50, so both outcomes occur over the whole middle. */
    @Test
    void ageBesideItsSquareIsNoSeparation() {
        Random random = new Random(1);
        int[] ages = random.ints(20_000, 55, 86).toArray();

        LogisticFit fit = fit(
                ages.length,
                row -> new double[] {ages[row], ages[row] * ages[row]},
                row -> random.nextDouble() < 1 / (1 + Math.exp(1 + Math.pow(ages[row] - 70, 2) / 50)));

        assertThat(fit.slopes[1]).isCloseTo(-0.02, within(0.003));
        assertThat(fit.separated).isFalse();
    }

    @Test
    void aThresholdOrALevelWithOneOutcomeIsSeparation() {
        assertThat(fit(200, row -> new double[] {row}, row -> row >= 150).separated)
                .isTrue();
        assertThat(fit(20_000, row -> new double[] {row % 1000 == 1 ? 1 : 0}, row -> row % 2 == 0).separated)
                .isTrue();
    }
}
