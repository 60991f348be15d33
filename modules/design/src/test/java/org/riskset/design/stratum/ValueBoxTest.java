package org.riskset.design.stratum;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.riskset.spi.MatchRules;

/** A control in two boxes would be offered twice, and one in none would be missed. */
class ValueBoxTest {
    private static final double UNBOUNDED = Double.POSITIVE_INFINITY;
    private static final List<Integer> POSITIONS = List.of(0, 1);
    private static final DesignRules DESIGN = new DesignRules(
            DesignRules.MAIN,
            new MatchRules(
                    List.of(
                            new MatchRules.Column("balanced", 3, UNBOUNDED),
                            new MatchRules.Column("calipered", UNBOUNDED, 2),
                            new MatchRules.Column("passed over", 1, UNBOUNDED)),
                    1,
                    5),
            false,
            new int[] {0, 1, 2},
            new int[] {DesignRules.NONE, DesignRules.NONE, DesignRules.NONE},
            DesignRules.NONE);

    @Test
    void aPointNearAnyUnitLiesInJustOneOfTheBoxesThatAreApart() {
        Random random = new Random(1);
        for (int units = 1; units <= 30; units++) {
            double[][] rows = new double[units][];
            for (int unit = 0; unit < units; unit++) {
                rows[unit] = random.ints(3, 0, 40).asDoubleStream().toArray();
            }
            List<ValueBox> boxes = ValueBox.apart(reaches(rows), POSITIONS);

            for (double[] row : rows) {
                for (double first = row[0] - 3; first <= row[0] + 3; first++) {
                    for (double second = row[1] - 2; second <= row[1] + 2; second++) {
                        assertThat(holding(boxes, first, second)).isEqualTo(1);
                    }
                }
            }
        }
    }

    @Test
    void theSpaceBetweenFarUnitsIsLeftOut() {
        List<ValueBox> boxes = ValueBox.apart(reaches(new double[][] {{0, 0, 0}, {20, 0, 0}}), POSITIONS);

        assertThat(holding(boxes, 10, 0)).isZero();
        assertThat(holding(boxes, 0, 2.1)).isZero();
    }

    private static List<ValueBox> reaches(double[][] rows) {
        return new ExactStratum(0, 0, List.of(), new long[rows.length], rows, List.of(DESIGN), 0).reaches();
    }

    private static long holding(List<ValueBox> boxes, double... point) {
        return boxes.stream()
                .filter(box ->
                        POSITIONS.stream().allMatch(at -> box.lowest(at) <= point[at] && point[at] <= box.highest(at)))
                .count();
    }
}
