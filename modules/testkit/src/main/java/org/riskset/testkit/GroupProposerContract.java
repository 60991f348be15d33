package org.riskset.testkit;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.riskset.spi.Covariate;
import org.riskset.spi.GroupProposer;
import org.riskset.spi.GroupRule;

/** The contract of a {@link GroupProposer}. Each of its rules must name only the columns given, and cut no category. */
public abstract class GroupProposerContract extends MethodContract<GroupProposer> {
    private static final int SETS = 400;

    /** For a plugin's test. */
    protected GroupProposerContract() {}

    /** The engine passes over a group that leaves too few sets on a side. */
    @Test
    public void proposesAGroupThatDividesTheSets() {
        List<Covariate> covariates = covariates(1, SETS);
        assertTrue(
                propose(method(), covariates).stream()
                        .mapToLong(rule -> size(rule, covariates))
                        .anyMatch(size -> size >= SETS / 10 && size <= SETS - SETS / 10),
                "No group has a tenth of the sets on each side");
    }

    /** The order of the sets means nothing. */
    @Test
    public void groupsDoNotDependOnTheOrderOfTheSets() {
        List<Covariate> covariates = covariates(2, SETS);
        int[] backwards = IntStream.range(0, SETS).map(set -> SETS - 1 - set).toArray();
        List<Covariate> reversed =
                covariates.stream().map(column -> column.select(backwards)).toList();
        assertEquals(Set.copyOf(propose(method(), covariates)), Set.copyOf(propose(method(), reversed)));
    }

    /** Within a side of a split, a column may be constant or all blank. A study may have one covariate. */
    @Test
    public void copesWithLittleToGoOn() {
        propose(method(), covariates(3, 2));
        covariates(4, SETS).forEach(column -> propose(method(), List.of(column)));
        propose(
                method(),
                List.of(Covariate.numeric("constant", 1, 1), Covariate.numeric("blank", Double.NaN, Double.NaN)));
    }

    @Override
    Object answer(GroupProposer proposer, int seed) {
        return propose(proposer, covariates(seed, SETS));
    }

    private static List<GroupRule> propose(GroupProposer proposer, List<Covariate> covariates) {
        List<GroupRule> rules = proposer.propose(covariates);
        List<String> names = covariates.stream().map(Covariate::name).toList();
        for (GroupRule rule : rules) {
            assertTrue(names.containsAll(rule.columns()), "A rule names a column that was not given: " + rule);
            assertDoesNotThrow(() -> size(rule, covariates), "A rule cannot be applied: " + rule);
        }
        return rules;
    }

    private static long size(GroupRule rule, List<Covariate> covariates) {
        Map<String, Covariate> byName =
                covariates.stream().collect(Collectors.toMap(Covariate::name, column -> column));
        return IntStream.range(0, covariates.get(0).size())
                .filter(rule.on(name -> Objects.requireNonNull(byName.get(name))))
                .count();
    }

    private static List<Covariate> covariates(int seed, int sets) {
        Random random = new Random(7919L * seed);
        return List.of(
                Covariate.numeric(
                        "age", random.ints(sets, 18, 65).asDoubleStream().toArray()),
                Covariate.numeric(
                        "female", random.ints(sets, 0, 2).asDoubleStream().toArray()),
                Covariate.numeric(
                        "risk",
                        random.doubles(sets)
                                .map(risk -> risk < 0.1 ? Double.NaN : risk)
                                .toArray()),
                Covariate.categorical(
                        "plan",
                        random.ints(sets, 0, 3)
                                .mapToObj(List.of("HMO", "POS", "PPO")::get)
                                .toList()));
    }
}
