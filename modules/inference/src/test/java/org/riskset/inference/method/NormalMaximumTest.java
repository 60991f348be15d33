package org.riskset.inference.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NormalMaximumTest {
    private static final NormalDistribution NORMAL = new NormalDistribution();

    /** With one common correlation the deviates are independent given a common factor, which leaves one integral. */
    @ParameterizedTest
    @CsvSource({
        "2, 0.3, 0.05, true",
        "3, 0.999, 0.04, true",
        "8, 0.5, 0.5, true",
        "8, 0.7, 0.6, false",
        "12, 0.9, 0.000001, true",
        "30, 0.5, 0.001, false",
        "30, 0.95, 0.05, true",
        "100, 0.1, 0.04, true",
        "100, 0.8, 0.05, false"
    })
    void agreesWithQuadratureForEqualCorrelations(int size, double rho, double alpha, boolean twoSided) {
        double[][] correlation = new double[size][size];
        for (int row = 0; row < size; row++) {
            Arrays.fill(correlation[row], rho);
            correlation[row][row] = 1;
        }
        double exact = new BrentSolver(1e-6)
                .solve(100, kappa -> exceedance(kappa, size, rho, twoSided) - alpha, twoSided ? 0 : -2, 8);

        assertThat(new NormalMaximum(alpha, twoSided).critical(correlation)).isCloseTo(exact, within(0.01));
    }

    @Test
    void copiesAndMirrorImagesAddNothing() {
        double[][] mirrored = {{1, -1, 1}, {-1, 1, -1}, {1, -1, 1}};

        assertThat(new NormalMaximum(0.05, true).critical(mirrored)).isCloseTo(1.959964, within(1e-6));
        assertThat(new NormalMaximum(0.05, false).critical(mirrored)).isCloseTo(1.959964, within(0.01));
    }

    /** R: qnorm(c(1e-12, 1e-100), lower.tail = FALSE). */
    @Test
    void quantilesAreAccurateFarOut() {
        assertThat(Normal.upperQuantile(1e-12)).isCloseTo(7.034483825301132, within(1e-9));
        assertThat(Normal.upperQuantile(1e-100)).isCloseTo(21.273453560965322, within(1e-9));
    }

    private static double exceedance(double kappa, int size, double rho, boolean twoSided) {
        double sum = 0;
        for (int step = -900; step <= 900; step++) {
            double shift = Math.sqrt(rho) * step / 100;
            double inside = NORMAL.cumulativeProbability((kappa - shift) / Math.sqrt(1 - rho))
                    - (twoSided ? NORMAL.cumulativeProbability((-kappa - shift) / Math.sqrt(1 - rho)) : 0);
            sum += NORMAL.density(step / 100.0) * (1 - Math.pow(inside, size)) / 100;
        }
        return sum;
    }
}
