package org.riskset.plugin.cart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.riskset.inference.method.GrownTree;
import org.riskset.spi.Covariate;
import org.riskset.spi.TrainingSets;
import org.riskset.spi.Tree;

/** The tree of the reference pairs against rpart's. */
class SquaredErrorTest {
    private static final List<String> COLUMNS = List.of("age", "risk", "female");

    private static JsonNode expected;
    private static TrainingSets training;
    private static GrownTree grown;
    private static double rootError;

    @BeforeAll
    static void grow() throws IOException {
        Path folder = Path.of(System.getProperty("riskset.root"), "it-tests/src/test/resources/reference");
        expected = new ObjectMapper()
                .readTree(folder.resolve("expected.json").toFile())
                .get("cart");
        double[][] rows = Files.readAllLines(folder.resolve("pairs.csv")).stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
        int pairs = rows.length / 2;
        List<Covariate> covariates = IntStream.range(0, 3)
                .mapToObj(column -> Covariate.numeric(
                        COLUMNS.get(column),
                        IntStream.range(0, pairs)
                                .mapToDouble(pair -> rows[2 * pair][2 + column])
                                .toArray()))
                .toList();
        double[] differences = IntStream.range(0, pairs)
                .mapToDouble(pair -> rows[2 * pair][5] - rows[2 * pair + 1][5])
                .toArray();
        training = new TrainingSets(
                differences,
                covariates,
                IntStream.range(0, pairs).map(pair -> pair % 10).toArray(),
                1,
                1);
        grown = GrownTree.of(training, new SquaredError(training, 20), 30);
        rootError = walk(Tree.LEAF, 1, all(), new ArrayList<>()) / pairs;
    }

    @Test
    void splitsAreThoseOfRpart() {
        List<String> splits = new ArrayList<>();
        walk(grown.prunedAt(expected.get("complexity").asDouble() * rootError), 1, all(), splits);

        assertThat(splits)
                .hasSize(16)
                .isEqualTo(expected.get("splits")
                        .valueStream()
                        .map(split -> split.get("node") + " "
                                + split.get("covariate").asText() + " " + split.get("cut") + " " + split.get("sets"))
                        .toList());
    }

    @Test
    void pruningSequenceIsThatOfRpart() {
        JsonNode steps = expected.get("pruningSequence");
        for (int step = 0; step < steps.size(); step++) {
            double complexity = grown.complexities().get(step);
            List<String> splits = new ArrayList<>();
            double error = walk(grown.prunedAt(complexity), 1, all(), splits) / training.size();

            assertThat(complexity / rootError)
                    .isCloseTo(steps.get(step).get("complexity").asDouble(), withinPercentage(1e-5));
            assertThat(splits).hasSize(steps.get(step).get("splits").asInt());
            assertThat(error / rootError)
                    .isCloseTo(steps.get(step).get("relativeError").asDouble(), withinPercentage(1e-6));
        }
    }

    private static double mean(int[] rows) {
        return Arrays.stream(rows).mapToDouble(training::difference).average().orElseThrow();
    }

    private static int[] all() {
        return IntStream.range(0, training.size()).toArray();
    }

    /** Lists the splits with rpart's numbers for the nodes, and returns the leaves' sum of squares. */
    private static double walk(Tree tree, int node, int[] rows, List<String> splits) {
        if (tree instanceof Tree.Branch branch) {
            Covariate column =
                    training.covariates().get(COLUMNS.indexOf(branch.split().covariate()));
            splits.add(node + " " + column.name() + " " + branch.split().cut() + " " + rows.length);
            int[] below = branch.split().rows(column, rows, true);
            int[] above = branch.split().rows(column, rows, false);
            // rpart puts the child with the lower mean first.
            boolean rises = mean(below) < mean(above);
            return walk(rises ? branch.left() : branch.right(), 2 * node, rises ? below : above, splits)
                    + walk(rises ? branch.right() : branch.left(), 2 * node + 1, rises ? above : below, splits);
        }
        double mean = mean(rows);
        return Arrays.stream(rows)
                .mapToDouble(row -> Math.pow(training.difference(row) - mean, 2))
                .sum();
    }
}
