package org.riskset.it.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.riskset.inference.Group;
import org.riskset.inference.Inference;
import org.riskset.inference.Modifiers;
import org.riskset.inference.Subgroups;
import org.riskset.inference.method.NormalMaximum;
import org.riskset.spi.Alternative;
import org.riskset.spi.GroupedSets;
import org.riskset.spi.SubgroupTest;
import org.riskset.spi.SubgroupTest.Against;
import org.riskset.spi.SubgroupTest.Nuisance;
import org.riskset.spi.SubgroupTest.Question;
import org.riskset.spi.Tail;

/** Against the reference values and a published result. */
class SubmaxIT {
    private static final SetsFile FILE = SetsFile.reference("sets.csv");
    private static final JsonNode EXPECTED = SetsFile.expected(SetsFile.REFERENCE);

    private final Inference inference = new Inference(BuiltInMethods.DEFAULTS);
    private final SubgroupTest submax = BuiltInMethods.test("submax").method();

    @Test
    void deviatesAndCorrelationsAtAFixedEffectHold() {
        for (JsonNode expected : EXPECTED.get("submaxAtFixedTau")) {
            List<int[]> groups = expected.get("groups")
                    .valueStream()
                    .map(label -> FILE.group(label.asText()))
                    .toList();
            GroupedSets.Deviates deviates = inference
                    .group(FILE.responses(expected.get("outcome").asText()), groups)
                    .deviates(
                            expected.get("tau").asDouble(),
                            expected.get("gamma").asDouble(),
                            Tail.GREATER);
            double[][] correlation = correlation(deviates, groups.size());
            for (int group = 0; group < groups.size(); group++) {
                assertThat(deviates.deviate(group))
                        .isCloseTo(expected.get("deviatesGreater").get(group).asDouble(), within(1e-6));
                assertThat(correlation[group])
                        .containsExactly(matrix(expected.get("correlation"))[group], within(1e-6));
            }
            checkCritical(correlation, expected.get("criticalOneSided05"), expected.get("criticalTwoSided04"));
        }
    }

    @Test
    void criticalValuesHold() {
        for (JsonNode expected : EXPECTED.get("criticalValues")) {
            checkCritical(matrix(expected.get("correlation")), expected.get("oneSided05"), expected.get("twoSided04"));
        }
    }

    @Test
    void closedTestingHolds() {
        for (JsonNode expected : EXPECTED.get("closedTesting")) {
            String outcome = expected.get("outcome").asText();
            Nuisance nuisance =
                    expected.get("nuisance").asText().equals("no-bias") ? Nuisance.NO_BIAS : Nuisance.SAME_GAMMA;
            Modifiers modifiers = new Modifiers(
                    BuiltInMethods.test("submax"),
                    Against.OVERALL,
                    nuisance,
                    List.of(new Modifiers.By("severe", false), new Modifiers.By("intent", false)),
                    null);
            Subgroups actual = inference
                    .estimate(FILE.sets(outcome, "severe", "intent"), modifiers, 1)
                    .subgroups();

            assertThat(actual.deviate()).isCloseTo(expected.get("minMaxDeviate").asDouble(), within(0.01));
            assertThat(actual.rejected()).isEqualTo(outcome.equals("smooth"));
            GroupedSets sets = inference.group(FILE.responses(outcome), List.of(FILE.group("severe=no")));
            assertThat(sets.limit(1, 0.005, Tail.GREATER))
                    .isCloseTo(expected.at("/overallInterval99/0").asDouble(), within(2e-6));
            assertThat(sets.limit(1, 0.005, Tail.LESS))
                    .isCloseTo(expected.at("/overallInterval99/1").asDouble(), within(2e-6));
            assertThat(actual.groups()).hasSize(5);
            for (int place = 0; place < 5; place++) {
                checkGroup(actual.groups().get(place), expected.get("groups").get(place));
            }
        }
    }

    private static void checkGroup(Group group, JsonNode expected) {
        assertThat(group.label()).isEqualTo(expected.get("label").asText());
        assertThat(group.sets()).isEqualTo(expected.get("sets").asInt());
        assertThat(group.estimate()).isCloseTo(expected.get("estimate").asDouble(), within(2e-6));
        assertThat(group.lower()).isCloseTo(expected.get("lower").asDouble(), within(2e-6));
        assertThat(group.upper()).isCloseTo(expected.get("upper").asDouble(), within(2e-6));
        assertThat(group.differs()).isEqualTo(expected.get("differs").asBoolean());
        if (group.differs()) {
            assertThat(group.sensitivityValue())
                    .isCloseTo(expected.get("sensitivityValue").asDouble(), within(0.02));
        } else {
            assertThat(group.sensitivityValue()).isNull();
        }
    }

    /** Lee, Small and Rosenbaum (2018): at Γ = 1.77 the deviate for men is 2.33, against 2.31. */
    @Test
    void publishedResultForPhysicalActivityHolds() {
        Path folder = SetsFile.publicData();
        SetsFile file = new SetsFile(folder.resolve("active.csv"));
        JsonNode expected = SetsFile.expected(folder).get("active");
        List<int[]> groups = Stream.of("male=1", "male=0", "poor=1", "poor=0", "smoker=1", "smoker=0")
                .map(file::group)
                .toList();
        GroupedSets sets = inference.group(file.responses("y"), groups);

        GroupedSets.Deviates deviates = sets.deviates(0, 1.77, Tail.LESS);
        List<String> names = List.of("male", "female", "poor", "notpoor", "smoker", "nonsmoker", "All");
        for (int group = 0; group < names.size(); group++) {
            assertThat(deviates.deviate(group))
                    .isCloseTo(expected.get("deviates").get(names.get(group)).asDouble(), within(1e-6));
        }
        assertThat(new NormalMaximum(0.05, false).critical(correlation(deviates, 7)))
                .isCloseTo(expected.get("criticalOneSided05").asDouble(), within(0.01));
        Question question = new Question(Against.ZERO, Nuisance.SAME_GAMMA, Alternative.LESS, 0.05, true);
        assertThat(submax.test(sets, question).groups().get(0).sensitivityValue())
                .isEqualTo(1.77);
    }

    private static void checkCritical(double[][] correlation, JsonNode oneSided, JsonNode twoSided) {
        assertThat(new NormalMaximum(0.05, false).critical(correlation)).isCloseTo(oneSided.asDouble(), within(0.01));
        assertThat(new NormalMaximum(0.04, true).critical(correlation)).isCloseTo(twoSided.asDouble(), within(0.01));
    }

    private static double[][] correlation(GroupedSets.Deviates deviates, int size) {
        return IntStream.range(0, size)
                .mapToObj(row -> IntStream.range(0, size)
                        .mapToDouble(column -> deviates.correlation(row, column))
                        .toArray())
                .toArray(double[][]::new);
    }

    private static double[][] matrix(JsonNode rows) {
        return rows.valueStream()
                .map(row -> row.valueStream().mapToDouble(JsonNode::asDouble).toArray())
                .toArray(double[][]::new);
    }
}
