package org.riskset.it.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.riskset.it.inference.SimulatedRates.atLeast;
import static org.riskset.it.inference.SimulatedRates.atMost;
import static org.riskset.it.inference.SimulatedRates.simulateCostly;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.riskset.design.MatchSettings;
import org.riskset.design.Matched;
import org.riskset.design.Matching;
import org.riskset.design.Sample;
import org.riskset.design.Span;
import org.riskset.design.Tolerance;
import org.riskset.design.Window;
import org.riskset.inference.Analysis;
import org.riskset.inference.Effect;
import org.riskset.inference.EffectVerdict;
import org.riskset.inference.ModifierScan;
import org.riskset.inference.Modifiers;
import org.riskset.inference.Outcome;
import org.riskset.spi.Covariate;
import org.riskset.spi.Named;
import org.riskset.spi.Progress;
import org.riskset.spi.SubgroupTest;
import org.riskset.spi.Tree;

/**
 * How often the scan finds a difference, as in docs/subgroups.md. Unless it says otherwise, a study has 500 sets of five controls,
 * five standard normal covariates that are not matched on, and responses with a standard deviation of 1.
 */
class ScanRatesIT {
    private static final int COVARIATES = 5;
    private static final List<String> NAMES =
            IntStream.range(0, COVARIATES).mapToObj(column -> "x" + column).toList();
    private static final List<Window> WINDOW = List.of(new Window("after", new Span(-1, -1), new Span(0, 0)));

    /** The effects have the given standard deviation. The covariates are matched on exactly. */
    @ParameterizedTest
    @CsvSource({
        "step, 500, 0.2, 0.8",
        "line, 500, 0.2, 0.65",
        "interaction, 500, 0.2, 0.25",
        "step, 2000, 0.1, 0.8",
        "line, 2000, 0.1, 0.65",
        "interaction, 2000, 0.1, 0.25"
    })
    void findsARealDifference(String shape, int sets, double spread, double aim) {
        assumeTrue(sets <= 500 || SimulatedRates.IN_FULL, "The larger studies run only in full");
        ToDoubleFunction<double[]> effect = switch (shape) {
            case "step" -> x -> spread * Math.signum(x[0]);
            case "line" -> x -> spread * x[0];
            default -> x -> x[0] > 0 && x[1] > 0 ? spread / Math.sqrt(3.0 / 16) : 0;
        };
        List<ModifierScan> scans = simulateCostly((random, seed) -> scan(
                new DrawnSets(random, sets, true, 0)
                        .respond(x -> random.nextGaussian(), effect)
                        .sample(),
                seed));
        atLeast("power, " + shape + ", " + sets, aim, scans, ScanRatesIT::found);
    }

    @ParameterizedTest
    @ValueSource(strings = {"normal", "skewed", "rare binary", "weighted"})
    void findsNoneWhereThereIsNone(String noise) {
        List<ModifierScan> scans = simulateCostly((random, seed) -> {
            DrawnSets sets = new DrawnSets(random, 500, false, 0)
                    .respond(
                            x -> switch (noise) {
                                case "skewed" -> Math.exp(1.2 * random.nextGaussian());
                                case "rare binary" -> random.nextDouble() < 0.03 ? 1 : 0;
                                default -> random.nextGaussian();
                            },
                            x -> 0.3);
            return scan(noise.equals("weighted") ? sets.weighted(random) : sets.sample(), seed);
        });
        atMost("no modifier, " + noise, 0.07, scans, ScanRatesIT::found);
    }

    @ParameterizedTest
    @CsvSource({"line, 0", "step, 0", "curve, 0", "curve, 0.5"})
    void isNotMisledByWhatDrivesEveryonesTrend(String shape, double imbalance) {
        List<ModifierScan> scans = simulateCostly((random, seed) -> scan(
                new DrawnSets(random, 500, false, imbalance)
                        .respond(
                                x -> random.nextGaussian()
                                        + switch (shape) {
                                            case "line" -> 0.5 * x[0];
                                            case "step" -> 0.5 * Math.signum(x[0]);
                                            default -> 0.35 * x[0] * x[0];
                                        },
                                x -> 0)
                        .sample(),
                seed));
        atMost("trend as a " + shape + ", imbalance " + imbalance, 0.07, scans, ScanRatesIT::found);
    }

    @Test
    void allowsForReusedControls() {
        List<ModifierScan> scans = simulateCostly((random, seed) -> scanPanel(
                panel(random, 500, 600, 1),
                SimulatedStudy.matching(
                        MatchSettings.of(List.of(), List.of(Tolerance.of("x0", 0.5)))
                                .withReuse(true),
                        WINDOW,
                        seed),
                seed));
        atMost("500 sets reuse 100 controls", 0.07, scans, ScanRatesIT::found);
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 30})
    void allowsForFewCounties(int counties) {
        List<ModifierScan> scans = simulateCostly((random, seed) -> scanPanel(
                panel(random, 480, 2_880, 480 / counties),
                SimulatedStudy.matching(SimulatedStudy.PLAIN, WINDOW, seed).withCluster("county"),
                seed));
        atMost(counties + " exposed counties", 0.07, scans, ScanRatesIT::found);
    }

    /** A known limit: the group that is more spread has the same mean. */
    @Test
    void isSomewhatMisledByVerySkewedEffects() {
        List<ModifierScan> scans = simulateCostly((random, seed) -> scan(
                new DrawnSets(random, 500, false, 0)
                        .respond(
                                x -> random.nextGaussian(),
                                x -> (x[0] > 0.84 ? 2 : 1) * (Math.exp(1.2 * random.nextGaussian()) - Math.exp(0.72)))
                        .sample(),
                seed));
        atMost("very skewed effects", 0.15, scans, ScanRatesIT::found);
    }

    @Test
    void namesNoOtherColumnBesideAStrongModifier() {
        List<ModifierScan> scans = simulateCostly((random, seed) -> scan(
                new DrawnSets(random, 500, false, 0)
                        .respond(x -> random.nextGaussian(), x -> x[0] > 0 ? 1 : 0)
                        .sample(),
                seed));
        assertThat(scans)
                .allSatisfy(scan -> assertThat(scan.splits().get(0).column()).isEqualTo("x0"));
        atMost(
                "one strong modifier, another named",
                0.07,
                scans,
                scan -> scan.splits().stream().anyMatch(split -> !split.column().equals("x0")));
    }

    @Test
    void allowsForFourteenEffects() {
        List<Outcome> outcomes = IntStream.range(0, 14)
                .mapToObj(outcome -> Outcome.of("y" + outcome))
                .toList();
        List<List<Effect>> studies = simulateCostly((random, seed) -> {
            DrawnSets sets = new DrawnSets(random, 200, false, 0);
            outcomes.forEach(outcome -> sets.respond(x -> random.nextGaussian(), x -> 0.3));
            Modifiers named = new Modifiers(
                    BuiltInMethods.test("contrast"),
                    SubgroupTest.Against.OVERALL,
                    SubgroupTest.Nuisance.SAME_GAMMA,
                    List.of(new Modifiers.By("x0", true, 4), new Modifiers.By("x1", true, 2)),
                    null);
            return analysis(named, seed)
                    .run(sets.sample(), outcomes, List.of(), Progress.NONE)
                    .effects();
        });
        atMost(
                "14 effects, covariates",
                0.07,
                studies,
                effects -> effects.stream().anyMatch(effect -> found(effect.modifiers())));
        atMost(
                "14 effects, named groups",
                0.07,
                studies,
                effects -> effects.stream()
                        .flatMap(effect -> effect.subgroups().groups().stream())
                        .anyMatch(group -> group.difference().verdict() != EffectVerdict.INCONCLUSIVE));
    }

    private static boolean found(ModifierScan scan) {
        assertThat(scan.skipped()).isNull();
        return !scan.splits().isEmpty();
    }

    private static ModifierScan scan(Sample sample, int seed) {
        return analysis(Modifiers.of(BuiltInMethods.test("contrast")), seed)
                .run(sample, List.of(Outcome.of("y0")), List.of(), Progress.NONE)
                .effects()
                .get(0)
                .modifiers();
    }

    private static ModifierScan scanPanel(SimulatedStudy study, Matching matching, int seed) {
        return study.analyse(
                        study.match(matching), WINDOW, analysis(Modifiers.of(BuiltInMethods.test("contrast")), seed))
                .get(0)
                .modifiers();
    }

    /** The paper's tree plays no part in the scan, so none is grown. */
    private static Analysis analysis(Modifiers named, int seed) {
        return new Analysis(
                BuiltInMethods.settings("permutational-t", "weak-null")
                        .withGammas(List.of(1.0))
                        .withStress(false),
                named.with(new Modifiers.Search(new Named<>("no-tree", training -> Tree.LEAF), NAMES, 0.25, null)),
                seed);
    }

    /** Two periods. A county's residents share their first covariate and a shock. */
    private static SimulatedStudy panel(Random random, int exposed, int units, int countySize) {
        SimulatedStudy study = new SimulatedStudy("x0", "x1", "x2", "x3", "x4", "county", "y");
        double shared = 0;
        double shock = 0;
        for (int unit = 0; unit < units; unit++) {
            if (unit % countySize == 0) {
                shared = random.nextGaussian();
                shock = 0.3 * random.nextGaussian();
            }
            if (unit < exposed) {
                study.expose(unit, 1);
            }
            double[] row = {
                shared,
                random.nextGaussian(),
                random.nextGaussian(),
                random.nextGaussian(),
                random.nextGaussian(),
                Math.floorDiv(unit, countySize),
                0
            };
            study.add(unit, 0, row.clone());
            row[row.length - 1] = shock + random.nextGaussian();
            study.add(unit, 1, row);
        }
        return study;
    }

    /** Sets of six, with their covariates and any number of responses. */
    private static final class DrawnSets {
        private static final int SIZE = 6;

        private final double[][] x;
        private final Map<String, Covariate> columns = new HashMap<>();
        private final Map<String, Sample.Series> responses = new HashMap<>();

        DrawnSets(Random random, int sets, boolean matched, double imbalance) {
            x = new double[sets * SIZE][];
            for (int unit = 0; unit < x.length; unit++) {
                x[unit] = matched && unit % SIZE > 0
                        ? x[unit - 1]
                        : DoubleStream.generate(random::nextGaussian)
                                .limit(COVARIATES)
                                .toArray();
                x[unit][0] += unit % SIZE == 0 ? imbalance : 0;
            }
            IntStream.range(0, COVARIATES)
                    .forEach(column -> columns.put(
                            NAMES.get(column),
                            Covariate.numeric(
                                    NAMES.get(column),
                                    Arrays.stream(x)
                                            .mapToDouble(row -> row[column])
                                            .toArray())));
        }

        DrawnSets respond(ToDoubleFunction<double[]> usual, ToDoubleFunction<double[]> effect) {
            double[] values = IntStream.range(0, x.length)
                    .mapToDouble(unit ->
                            usual.applyAsDouble(x[unit]) + (unit % SIZE == 0 ? effect.applyAsDouble(x[unit]) : 0))
                    .toArray();
            responses.put("y" + responses.size(), (unit, offset) -> values[unit]);
            return this;
        }

        Sample sample() {
            return sample(null);
        }

        Sample weighted(Random random) {
            columns.put(
                    "weight",
                    Covariate.numeric(
                            "weight",
                            DoubleStream.generate(() -> Math.exp(0.7 * random.nextGaussian()))
                                    .limit(x.length)
                                    .toArray()));
            return sample("weight");
        }

        private Sample sample(String weights) {
            int sets = x.length / SIZE;
            return Matched.elsewhere(
                            IntStream.range(0, sets).mapToObj(Integer::toString).toList(),
                            IntStream.rangeClosed(0, sets)
                                    .map(set -> set * SIZE)
                                    .toArray(),
                            columns,
                            List.of(),
                            responses,
                            null,
                            weights)
                    .sample();
        }
    }
}
