package org.riskset.plugin.contrast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.riskset.inference.Analysis;
import org.riskset.inference.Effect;
import org.riskset.inference.Group;
import org.riskset.inference.Inference;
import org.riskset.inference.InferenceSettings;
import org.riskset.inference.MatchedSets;
import org.riskset.inference.Modifiers;
import org.riskset.inference.Subgroups;
import org.riskset.plugin.permutationalt.PermutationalTPlugin;
import org.riskset.plugin.rosenbaum.RosenbaumPlugin;
import org.riskset.plugin.weaknull.WeakNullPlugin;
import org.riskset.spi.Covariate;
import org.riskset.spi.InputException;
import org.riskset.spi.Responses;
import org.riskset.spi.SubgroupTest;
import org.riskset.spi.Warning;

class ContrastMethodTest {
    private static final InferenceSettings DEFAULTS = InferenceSettings.of(
                    new PermutationalTPlugin().statistics().get(0).create(),
                    new RosenbaumPlugin().sensitivityModels().get(0).create())
            .withCrossCheck(new WeakNullPlugin().sensitivityModels().get(0).create());
    private static final int SETS = 200;

    private static final double WELCH = 1 / Math.sqrt(4.0 / 79 + 1.0 / 119);

    /** The 80 sets inside have differences of 1 ± 2, and the 120 outside 0 ± 1. */
    private static double difference(int set) {
        int sign = set % 4 < 2 ? -1 : 1;
        return set < 80 ? 1 + 2 * sign : sign;
    }

    @Test
    void twoComplementaryGroupsGiveWelchsTest() {
        Subgroups result = run(sets(ContrastMethodTest::difference, 80)).subgroups();

        assertThat(result.deviate()).isCloseTo(WELCH, within(1e-12));
        assertThat(result.critical()).isCloseTo(1.96, within(0.001));
        assertThat(result.groups()).allMatch(group -> group.confirmed() && group.sensitivityValue() == null);
    }

    @Test
    void twinsInAClusterCountOnce() {
        MatchedSets twins = sets(ContrastMethodTest::difference, 80)
                .inClusters(IntStream.range(0, SETS)
                        .mapToObj(set -> "family " + set / 2)
                        .toList());

        assertThat(run(twins).subgroups().deviate()).isCloseTo(WELCH / Math.sqrt(2), within(1e-12));
    }

    @Test
    void aSmallSideIsNotTested() {
        Effect effect = run(sets(ContrastMethodTest::difference, 29));

        assertThat(effect.subgroups().groups()).extracting(Group::differs).containsExactly(null, null);
        assertThat(effect.subgroups().deviate()).isNull();
        assertThat(effect.warnings()).extracting(Warning::code).containsExactly("group-untested");
        assertThat(run(sets(ContrastMethodTest::difference, 30)).subgroups().deviate())
                .isNotNull();
    }

    @Test
    void skewIsWarnedOf() {
        assertThat(run(sets(ContrastMethodTest::difference, 80)).warnings()).isEmpty();
        assertThat(run(sets(set -> set % 20 == 0 ? 10 : 0, 80)).warnings())
                .extracting(Warning::code)
                .contains("contrast-skewed");
    }

    @Test
    void againstZeroIsRefusedBeforeAnyDataAreRead() {
        Modifiers zero = new Modifiers(
                new ContrastPlugin().subgroupTests().get(0).create(),
                SubgroupTest.Against.ZERO,
                SubgroupTest.Nuisance.SAME_GAMMA,
                List.of(),
                null);

        assertThatThrownBy(() -> new Analysis(DEFAULTS, zero, 1))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("subgroups.against");
    }

    private static MatchedSets sets(IntToDoubleFunction difference, int inside) {
        double[][] responses = new double[SETS][];
        Arrays.setAll(responses, set -> new double[] {difference.applyAsDouble(set), 0});
        return MatchedSets.of(Responses.of(responses))
                .with(Covariate.numeric(
                        "inside",
                        IntStream.range(0, SETS)
                                .mapToDouble(set -> set < inside ? 1 : 0)
                                .toArray()));
    }

    private static Effect run(MatchedSets sets) {
        return new Inference(DEFAULTS)
                .estimate(
                        sets,
                        Modifiers.of(new ContrastPlugin().subgroupTests().get(0).create(), "inside"),
                        1);
    }
}
