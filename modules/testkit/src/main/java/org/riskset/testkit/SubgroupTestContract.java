package org.riskset.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.riskset.inference.Inference;
import org.riskset.spi.Alternative;
import org.riskset.spi.GroupedSets;
import org.riskset.spi.Responses;
import org.riskset.spi.SubgroupTest;
import org.riskset.spi.SubgroupTest.Question;
import org.riskset.spi.SubgroupTest.Verdicts;

/** The contract of a {@link SubgroupTest}, for the question whether groups differ from the overall effect. */
public abstract class SubgroupTestContract extends MethodContract<SubgroupTest> {
    private static final int PAIRS = 240;
    private static final List<int[]> GROUPS =
            List.of(where(set -> set % 2 == 0), where(set -> set % 2 == 1), where(set -> set % 3 == 0));
    private static final Question AT_GAMMA_ONE = new Question(
            SubgroupTest.Against.OVERALL, SubgroupTest.Nuisance.SAME_GAMMA, Alternative.TWO_SIDED, 0.05, false);

    /** For a plugin's test. */
    protected SubgroupTestContract() {}

    /** An effect of 3 standard deviations in half the pairs, and of none in the rest. */
    @Test
    public void findsALargeDifference() {
        Verdicts verdicts = ask(method(), pairs(1, set -> set % 2 == 0 ? 3 : 0, GROUPS), Question.overall(0.05));
        assertTrue(verdicts.rejected(), "Nothing was found");
        assertEquals(true, verdicts.groups().get(0).differs(), "The verdict on the group with the effect");
    }

    /** With one effect in all sets, a test at 5% rejects over 20 of 200 samples about once in a thousand tries. */
    @Test
    public void seldomFindsADifferenceThatIsNotThere() {
        SubgroupTest test = method();
        long rejected = IntStream.range(0, 200)
                .filter(seed ->
                        ask(test, pairs(seed, set -> 1, GROUPS), AT_GAMMA_ONE).rejected())
                .count();
        assertTrue(rejected <= 20, rejected + " of 200 true hypotheses were rejected at 5%");
    }

    /** A group of one set, a group of all, one group twice, and responses that are all equal. */
    @Test
    public void copesWithDegenerateGroups() {
        List<int[]> groups = List.of(new int[] {0}, where(set -> true), GROUPS.get(0), GROUPS.get(0));
        ask(method(), pairs(2, set -> 1, groups), Question.overall(0.05));
        Verdicts flat = ask(method(), group(new double[PAIRS][2], groups), Question.overall(0.05));
        assertEquals(false, flat.rejected(), "The verdict on equal responses");
    }

    @Override
    Object answer(SubgroupTest test, int seed) {
        return ask(test, pairs(seed, set -> set % 2, GROUPS), AT_GAMMA_ONE);
    }

    private static Verdicts ask(SubgroupTest test, GroupedSets sets, Question question) {
        test.check(question);
        Verdicts verdicts = test.test(sets, question);
        assertEquals(sets.groups(), verdicts.groups().size(), "The number of verdicts");
        assertTrue(
                Stream.of(verdicts.deviate(), verdicts.critical()).allMatch(x -> x == null || Double.isFinite(x)),
                "A number must be finite or null: " + verdicts);
        for (SubgroupTest.Verdict verdict : verdicts.groups()) {
            boolean differs = Boolean.TRUE.equals(verdict.differs());
            Double gamma = verdict.sensitivityValue();
            assertTrue(!differs || verdicts.rejected(), "A group differs, but the overall test does not reject");
            assertTrue(
                    gamma == null || (differs && gamma >= 1 && gamma <= SubgroupTest.MAX_GAMMA),
                    "A sensitivity value lies from 1 to MAX_GAMMA, and only a group that differs has one: " + verdict);
        }
        return verdicts;
    }

    private static GroupedSets pairs(int seed, IntToDoubleFunction effect, List<int[]> groups) {
        Random random = new Random(7919L * seed);
        double[][] pairs = new double[PAIRS][];
        Arrays.setAll(
                pairs, set -> new double[] {effect.applyAsDouble(set) + random.nextGaussian(), random.nextGaussian()});
        return group(pairs, groups);
    }

    private static GroupedSets group(double[][] pairs, List<int[]> groups) {
        return new Inference(PairedInference.SETTINGS).group(Responses.of(pairs), groups);
    }

    private static int[] where(IntPredicate member) {
        return IntStream.range(0, PAIRS).filter(member).toArray();
    }
}
