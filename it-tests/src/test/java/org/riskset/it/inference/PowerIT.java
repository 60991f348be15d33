package org.riskset.it.inference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.riskset.simulation.power.Power;
import org.riskset.simulation.power.PowerStudy;
import org.riskset.simulation.power.ScanPower;
import org.riskset.simulation.power.Scenario;
import org.riskset.spi.Progress;

/**
 * The power study against the paper and an independent implementation in R. By default it runs three scenarios with few
 * replications, and allows for their noise; {@code -Driskset.power.replications=1000} runs all, and allows nothing.
 */
class PowerIT {
    private static final int REPLICATIONS = Integer.getInteger("riskset.power.replications", 25);
    private static final boolean FULL = REPLICATIONS >= 1000;

    /** For the paper's five scenarios, at the three training shares. */
    private static final Map<String, double[][]> TARGETS = Map.of(
            "cart submax",
            new double[][] {{.10, .17, .18}, {.54, .91, .99}, {.11, .21, .24}, {.58, .92, .99}, {.51, .86, .95}},
            "cart contrast",
            new double[][] {{.16, .28, .47}, {.54, .91, 1}, {.17, .34, .54}, {.59, .93, 1}, {.52, .86, .98}},
            "causal-tree submax",
            new double[][] {{.08, .04, .05}, {.48, .58, .86}, {.10, .06, .05}, {.48, .57, .88}, {.50, .28, .51}});

    @Test
    void modificationIsFoundAsOftenAsExpectedAndSeldomWhereThereIsNone() {
        List<Scenario> scenarios =
                FULL ? Scenario.ALL : List.of(Scenario.ALL.get(3), Scenario.ALL.get(5), Scenario.ALL.get(6));
        PowerStudy study = new PowerStudy(
                BuiltInMethods.DEFAULTS,
                List.of(BuiltInMethods.tree("causal-tree"), BuiltInMethods.tree("cart")),
                List.of(BuiltInMethods.test("submax"), BuiltInMethods.test("contrast")),
                REPLICATIONS,
                1);

        List<Power> cells = study.run(scenarios, Progress.NONE);

        assertThat(cells).hasSize(12 * scenarios.size()).allSatisfy(cell -> {
            int row = Scenario.ALL.indexOf(cell.scenario());
            double[][] targets = TARGETS.get(cell.tree() + " " + cell.test());
            if (row >= 5) {
                assertThat(cell.confirmed()).isLessThanOrEqualTo(0.05 + noise(0.05));
            } else if (targets != null) {
                double target = targets[row][PowerStudy.TRAIN_FRACTIONS.indexOf(cell.trainFraction())];
                assertThat(cell.rejected()).isGreaterThanOrEqualTo(target - 0.07 - noise(target));
            }
        });
    }

    @Test
    void theScanNamesTheTrueModifierAndSeldomAnother() {
        PowerStudy study = new PowerStudy(
                BuiltInMethods.DEFAULTS,
                List.of(BuiltInMethods.tree("cart")),
                List.of(BuiltInMethods.test("submax")),
                REPLICATIONS,
                1);
        List<ScanPower> rows = study.scan(List.of(Scenario.ALL.get(0), Scenario.ALL.get(6)), Progress.NONE);

        assertThat(rows.get(0).named()).isGreaterThanOrEqualTo(0.85 - noise(0.85));
        assertThat(rows.get(1).named()).isZero();
        assertThat(rows.get(1).misnamed()).isEqualTo(rows.get(1).found()).isLessThanOrEqualTo(0.07 + noise(0.05));
    }

    private static double noise(double share) {
        return FULL ? 0 : 3 * Math.sqrt(share * (1 - share) / REPLICATIONS);
    }
}
