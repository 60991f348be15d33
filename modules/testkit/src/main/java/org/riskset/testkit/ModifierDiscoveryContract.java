package org.riskset.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.riskset.spi.Covariate;
import org.riskset.spi.ModifierDiscovery;
import org.riskset.spi.Split;
import org.riskset.spi.TrainingSets;
import org.riskset.spi.Tree;

/** The contract of a {@link ModifierDiscovery}. */
public abstract class ModifierDiscoveryContract extends MethodContract<ModifierDiscovery> {
    private static final int SETS = 400;

    /** For a plugin's test. */
    protected ModifierDiscoveryContract() {}

    /** A step of 4 standard deviations in one of several covariates. */
    @Test
    public void findsAStrongModifier() {
        Set<String> used = splitColumns(training(1, SETS, set -> age(set) < 30 ? 4 : 0));
        assertTrue(used.contains("age"), "The effect changes with age, but the tree uses " + used);
    }

    /** Categories, blanks and a constant column are all there to be split on, rightly or not at all. */
    @Test
    public void splitsDivideTheirSets() {
        for (int seed = 0; seed < 5; seed++) {
            splitColumns(training(seed, SETS, set -> (set % 3 == 1 ? 3 : 0) + (set % 7 == 0 ? 2 : 0)));
        }
    }

    /** No split is an ordinary result. */
    @Test
    public void copesWithLittleToGoOn() {
        assertEquals(Set.of(), splitColumns(training(1, 1, set -> 0)), "The splits of one set");
        splitColumns(training(1, 3, set -> set));
        TrainingSets noise = training(1, SETS, set -> 0);
        splitColumns(new TrainingSets(new double[SETS], noise.covariates(), folds(SETS), SETS, 1));
        List<Covariate> constant = List.of(Covariate.numeric("constant", new double[SETS]));
        double[] differences = new Random(1).doubles(SETS).toArray();
        assertEquals(
                Set.of(),
                splitColumns(new TrainingSets(differences, constant, folds(SETS), SETS, 1)),
                "The splits of a constant");
    }

    @Override
    Object answer(ModifierDiscovery discovery, int seed) {
        return discovery.discover(training(seed, SETS, set -> age(set) / 30));
    }

    private Set<String> splitColumns(TrainingSets training) {
        Set<String> used = new HashSet<>();
        check(
                method().discover(training),
                training,
                IntStream.range(0, training.size()).toArray(),
                used);
        return used;
    }

    private static void check(Tree tree, TrainingSets training, int[] rows, Set<String> used) {
        assertTrue(tree != null, "A tree is null");
        if (tree instanceof Tree.Branch branch) {
            Split split = branch.split();
            Covariate column = training.covariates().stream()
                    .filter(covariate -> covariate.name().equals(split.covariate()))
                    .findAny()
                    .orElseThrow(() -> new AssertionError("No such covariate: " + split));
            assertEquals(column.isNumeric(), split.cut() != null, "A cut is for numbers, and only them: " + split);
            int[] left = split.rows(column, rows, true);
            int[] right = split.rows(column, rows, false);
            assertTrue(left.length > 0 && right.length > 0, "A split leaves one side empty: " + split);
            used.add(column.name());
            check(branch.left(), training, left, used);
            check(branch.right(), training, right, used);
        }
    }

    private static TrainingSets training(int seed, int sets, IntToDoubleFunction effect) {
        Random random = new Random(7919L * seed);
        double[] differences = new double[sets];
        Arrays.setAll(differences, set -> effect.applyAsDouble(set) + random.nextGaussian());
        List<Covariate> covariates = List.of(
                Covariate.numeric("constant", new double[sets]),
                Covariate.numeric(
                        "income",
                        IntStream.range(0, sets)
                                .mapToDouble(set -> set % 7 == 0 ? Double.NaN : random.nextGaussian())
                                .toArray()),
                Covariate.numeric(
                        "age",
                        IntStream.range(0, sets)
                                .mapToDouble(ModifierDiscoveryContract::age)
                                .toArray()),
                Covariate.categorical(
                        "plan",
                        IntStream.range(0, sets)
                                .mapToObj(set -> set % 11 == 0 ? null : "plan " + set % 3)
                                .toList()));
        return new TrainingSets(differences, covariates, folds(sets), 3 * sets, seed);
    }

    private static double age(int set) {
        return set * 37 % 83;
    }

    private static int[] folds(int sets) {
        return IntStream.range(0, sets).map(set -> set % 10).toArray();
    }
}
