package org.riskset.plugin.submax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riskset.inference.Inference;
import org.riskset.inference.InferenceSettings;
import org.riskset.inference.method.NormalMaximum;
import org.riskset.inference.method.StepDown;
import org.riskset.spi.Alternative;
import org.riskset.spi.Factory;
import org.riskset.spi.GroupedSets;
import org.riskset.spi.Named;
import org.riskset.spi.Plugin;
import org.riskset.spi.Responses;
import org.riskset.spi.SubgroupTest;
import org.riskset.spi.SubgroupTest.Against;
import org.riskset.spi.SubgroupTest.Nuisance;
import org.riskset.spi.SubgroupTest.Question;
import org.riskset.spi.Tail;

class SubmaxVerdictsTest {
    private final Inference inference = new Inference(
            settings("permutational-t", "rosenbaum").withCrossCheck(method(Plugin::sensitivityModels, "weak-null")));
    private final SubgroupTest submax = method(Plugin::subgroupTests, "submax").method();

    @ParameterizedTest
    @CsvSource({"permutational-t, rosenbaum", "permutational-t, weak-null", "huber, rosenbaum"})
    void agreesWithAFineGrid(String statistic, String model) {
        Inference under = new Inference(settings(statistic, model));
        Random random = new Random(3);
        int differing = 0;
        for (int study = 0; study < 4; study++) {
            // Group 0 lies above the rest, group 1 is a part of it, and group 2 lies below.
            double[][] responses = new double[120][];
            Arrays.setAll(responses, set -> random.doubles(2 + set % 3).toArray());
            IntStream.range(0, 120).forEach(set -> responses[set][0] += set < 30 ? 0.6 : set < 60 ? -0.25 : 0.1);
            List<int[]> groups = Stream.of(
                            IntStream.range(0, 30),
                            IntStream.range(0, 15),
                            IntStream.range(30, 60),
                            IntStream.range(50, 120))
                    .map(IntStream::toArray)
                    .toList();
            GroupedSets sets = under.group(Responses.of(responses), groups);
            SubgroupTest.Verdicts verdicts = submax.test(sets, Question.overall(0.05));
            for (int group = 0; group < groups.size(); group++) {
                SubgroupTest.Verdict verdict = verdicts.groups().get(group);
                assertThat(verdict.differs()).isEqualTo(differsOnAGrid(sets, group, 1));
                if (verdict.differs()) {
                    differing++;
                    assertThat(differsOnAGrid(sets, group, verdict.sensitivityValue()))
                            .isTrue();
                    assertThat(differsOnAGrid(sets, group, verdict.sensitivityValue() + 0.01))
                            .isFalse();
                }
            }
        }
        assertThat(differing).isBetween(3, 12);
    }

    @Test
    void aPreciseGroupInsideTheOverallIntervalDoesNotDiffer() {
        // The group's deviate is far out at every τ but those within a millionth of its own effect.
        Random random = new Random(1);
        double[][] responses = new double[200][];
        Arrays.setAll(responses, set ->
                new double[] {set < 50 ? 0.0123 + 1e-6 * random.nextGaussian() : set % 2 - 0.5, 0});
        GroupedSets sets = inference.group(
                Responses.of(responses), List.of(IntStream.range(0, 50).toArray()));

        SubgroupTest.Verdicts verdicts = submax.test(sets, Question.overall(0.05));

        assertThat(verdicts.groups().get(0).differs()).isFalse();
        assertThat(verdicts.rejected()).isFalse();
    }

    @Test
    void aGroupThatNoBiasExplainsIsCapped() {
        double[][] responses = new double[100][];
        Arrays.setAll(responses, set -> new double[] {5 + set % 3, 0});
        GroupedSets sets = new Inference(settings("permutational-t", "weak-null"))
                .group(Responses.of(responses), List.of(IntStream.range(0, 50).toArray()));
        Question question = new Question(Against.ZERO, Nuisance.SAME_GAMMA, Alternative.TWO_SIDED, 0.05, true);
        assertThat(submax.test(sets, question).groups().get(0).sensitivityValue())
                .isEqualTo(1000);
    }

    private static boolean differsOnAGrid(GroupedSets sets, int group, double gamma) {
        double low = sets.limit(gamma, 0.005, Tail.GREATER);
        double high = sets.limit(gamma, 0.005, Tail.LESS);
        NormalMaximum maximum = new NormalMaximum(0.04, true);
        for (int step = 0; step <= 60; step++) {
            double[] deviates = new double[sets.groups()];
            Arrays.fill(deviates, Double.NEGATIVE_INFINITY);
            List<StepDown.Correlation> correlations = new ArrayList<>();
            for (Tail tail : Tail.values()) {
                GroupedSets.Deviates side = sets.deviates(low + (high - low) * step / 60, gamma, tail);
                Arrays.setAll(deviates, each -> Math.max(deviates[each], side.deviate(each)));
                correlations.add(side::correlation);
            }
            if (!new StepDown(maximum, deviates.length, correlations).rejects(deviates, group)) {
                return false;
            }
        }
        return true;
    }

    private static InferenceSettings settings(String statistic, String model) {
        return InferenceSettings.of(method(Plugin::statistics, statistic), method(Plugin::sensitivityModels, model));
    }

    private static <T> Named<T> method(Function<Plugin, List<Factory<T>>> point, String name) {
        return ServiceLoader.load(Plugin.class).stream()
                .flatMap(provider -> point.apply(provider.get()).stream())
                .filter(factory -> factory.name().equals(name))
                .findFirst()
                .orElseThrow()
                .create();
    }
}
