package org.riskset.inference.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StepDownTest {
    @Test
    void theShortcutAgreesWithTestingEveryIntersection() {
        Random random = new Random(1);
        int rejectedOnlyAfterAStep = 0;
        for (int study = 0; study < 20; study++) {
            int size = 2 + study % 4;
            // Each group is a random choice among six cells, so that groups overlap, nest and repeat.
            int[] cells = random.ints(size, 1, 64).toArray();
            StepDown.Correlation correlation = (one, other) -> Integer.bitCount(cells[one] & cells[other])
                    / Math.sqrt(Integer.bitCount(cells[one]) * Integer.bitCount(cells[other]));
            NormalMaximum maximum = new NormalMaximum(0.05, study % 3 > 0);
            double[] critical = new double[1 << size];
            Arrays.setAll(critical, subset -> subset == 0 ? 0 : maximum.critical(matrix(correlation, members(subset))));
            for (int draw = 0; draw < 30; draw++) {
                double[] deviates = random.doubles(size, 1.5, 3).toArray();
                StepDown stepDown = new StepDown(maximum, size, List.of(correlation));
                for (int group = 0; group < size; group++) {
                    int bit = 1 << group;
                    boolean closed = IntStream.range(1, 1 << size)
                            .filter(subset -> (subset & bit) != 0)
                            .allMatch(subset ->
                                    Arrays.stream(members(subset)).anyMatch(each -> deviates[each] > critical[subset]));
                    assertThat(stepDown.rejects(deviates, group)).isEqualTo(closed);
                    assertThat(stepDown.margin(deviates, group) > 0).isEqualTo(closed);
                    rejectedOnlyAfterAStep += closed && deviates[group] < critical[(1 << size) - 1] ? 1 : 0;
                }
            }
        }
        assertThat(rejectedOnlyAfterAStep).isGreaterThan(100);
    }

    private static int[] members(int subset) {
        return IntStream.range(0, 8).filter(each -> (subset >> each & 1) == 1).toArray();
    }

    private static double[][] matrix(StepDown.Correlation correlation, int[] members) {
        return Arrays.stream(members)
                .mapToObj(row -> Arrays.stream(members)
                        .mapToDouble(column -> correlation.of(row, column))
                        .toArray())
                .toArray(double[][]::new);
    }
}
