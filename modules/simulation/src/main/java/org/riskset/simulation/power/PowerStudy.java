package org.riskset.simulation.power;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.riskset.inference.Discovery;
import org.riskset.inference.Group;
import org.riskset.inference.Inference;
import org.riskset.inference.InferenceSettings;
import org.riskset.inference.MatchedSets;
import org.riskset.inference.Modifiers;
import org.riskset.spi.Chance;
import org.riskset.spi.InputException;
import org.riskset.spi.ModifierDiscovery;
import org.riskset.spi.Named;
import org.riskset.spi.Progress;
import org.riskset.spi.SubgroupTest;
import org.riskset.spi.Tree;

/**
 * How often discovery finds effect modification, for each tree, test and training share. All of them see the same data
 * in a replication. Replications run in parallel on the caller's fork-join pool, which does not affect the results.
 *
 * @param settings the statistic, the models and α
 * @param trees the discovery methods
 * @param tests the subgroup tests
 * @param replications the number of data sets for each scenario
 * @param seed decides the data and the splits
 */
public record PowerStudy(
        InferenceSettings settings,
        List<Named<ModifierDiscovery>> trees,
        List<Named<SubgroupTest>> tests,
        int replications,
        long seed) {

    /** The training shares of the paper. */
    public static final List<Double> TRAIN_FRACTIONS = List.of(0.1, 0.25, 0.5);

    /** Checks the number of replications. */
    public PowerStudy {
        trees = List.copyOf(trees);
        tests = List.copyOf(tests);
        if (replications < 1) {
            throw new InputException("The number of replications must be at least 1, not " + replications + ".");
        }
    }

    /** The cells by scenario, then by test, tree and training share. */
    public List<Power> run(List<Scenario> scenarios, Progress progress) {
        List<AnalysisArm> arms = new ArrayList<>();
        tests.forEach(test ->
                trees.forEach(tree -> TRAIN_FRACTIONS.forEach(share -> arms.add(new AnalysisArm(test, tree, share)))));
        AtomicLong done = new AtomicLong();
        List<Power> cells = new ArrayList<>();
        for (Scenario scenario : scenarios) {
            IntStream.range(0, replications).parallel().forEach(replication -> {
                replicate(scenario, replication, arms);
                synchronized (done) {
                    progress.step("simulating", done.incrementAndGet(), (long) scenarios.size() * replications);
                }
            });
            arms.forEach(arm -> cells.add(new Power(
                    scenario,
                    arm.tree.name(),
                    arm.test.name(),
                    arm.share,
                    (double) arm.rejected.getAndSet(0) / replications,
                    (double) arm.confirmed.getAndSet(0) / replications)));
        }
        return cells;
    }

    /** The scan, on the same data as {@link #run}. It uses all the sets, and neither a tree nor a subgroup test. */
    public List<ScanPower> scan(List<Scenario> scenarios, Progress progress) {
        Modifiers modifiers = Modifiers.of(tests.get(0))
                .with(new Modifiers.Search(trees.get(0), Scenario.COVARIATES, TRAIN_FRACTIONS.get(0), null));
        List<ScanPower> rows = new ArrayList<>();
        for (Scenario scenario : scenarios) {
            progress.step("scanning", rows.size(), scenarios.size());
            List<List<Boolean>> splitsAreTrue = IntStream.range(0, replications)
                    .parallel()
                    .mapToLong(replication -> seedOf(scenario, replication))
                    .mapToObj(draw -> new Inference(settings).scan(scenario.draw(new Random(draw)), modifiers, draw))
                    .map(scan -> scan.splits().stream()
                            .map(split -> scenario.isModifiedBy(split.column()))
                            .toList())
                    .toList();
            rows.add(new ScanPower(
                    scenario,
                    share(splitsAreTrue, splits -> !splits.isEmpty()),
                    share(splitsAreTrue, splits -> !splits.isEmpty() && splits.get(0)),
                    share(splitsAreTrue, splits -> splits.contains(false))));
        }
        return rows;
    }

    private static <T> double share(List<T> all, Predicate<T> counts) {
        return (double) all.stream().filter(counts).count() / all.size();
    }

    private long seedOf(Scenario scenario, int replication) {
        return Chance.of(seed, "power").hash(scenario.label() + ":" + replication);
    }

    private void replicate(Scenario scenario, int replication, List<AnalysisArm> arms) {
        long draw = seedOf(scenario, replication);
        MatchedSets sets = scenario.draw(new Random(draw));
        Inference inference = new Inference(settings);
        // The tests share a tree, since it depends only on the method and the training sets.
        Map<String, Tree> grown = new HashMap<>();
        for (AnalysisArm arm : arms) {
            ModifierDiscovery once = training -> grown.computeIfAbsent(
                    arm.tree.name() + " " + arm.share, key -> arm.tree.method().discover(training));
            Modifiers modifiers = Modifiers.of(withoutSensitivityValues(arm.test))
                    .with(new Modifiers.Search(
                            new Named<>(arm.tree.name(), once), Scenario.COVARIATES, arm.share, null));
            Discovery found = inference.discover(sets, modifiers, draw).get(0);
            arm.rejected.addAndGet(found.rejected() ? 1 : 0);
            arm.confirmed.addAndGet(found.groups().stream().anyMatch(Group::confirmed) ? 1 : 0);
        }
    }

    private static Named<SubgroupTest> withoutSensitivityValues(Named<SubgroupTest> test) {
        return new Named<>(
                test.name(),
                (sets, asked) -> test.method()
                        .test(
                                sets,
                                new SubgroupTest.Question(
                                        asked.against(), asked.nuisance(), asked.alternative(), asked.alpha(), false)));
    }

    /** One way to analyse, with its counts in the scenario under way. */
    private static final class AnalysisArm {
        private final Named<SubgroupTest> test;
        private final Named<ModifierDiscovery> tree;
        private final double share;
        private final AtomicLong rejected = new AtomicLong();
        private final AtomicLong confirmed = new AtomicLong();

        AnalysisArm(Named<SubgroupTest> test, Named<ModifierDiscovery> tree, double share) {
            this.test = test;
            this.tree = tree;
            this.share = share;
        }
    }
}
