package org.riskset.it.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.riskset.it.inference.SimulatedRates.IN_FULL;
import static org.riskset.it.inference.SimulatedRates.RUNS;
import static org.riskset.it.inference.SimulatedRates.atLeast;
import static org.riskset.it.inference.SimulatedRates.atMost;
import static org.riskset.it.inference.SimulatedRates.holds;
import static org.riskset.it.inference.SimulatedRates.print;
import static org.riskset.it.inference.SimulatedRates.simulate;
import static org.riskset.it.inference.SimulatedStudy.PLAIN;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.riskset.design.MatchSettings;
import org.riskset.design.Matched;
import org.riskset.design.Span;
import org.riskset.design.Tolerance;
import org.riskset.design.Window;
import org.riskset.inference.Analysis;
import org.riskset.inference.Effect;
import org.riskset.inference.EffectVerdict;
import org.riskset.inference.Group;
import org.riskset.inference.Modifiers;
import org.riskset.inference.Outcome;
import org.riskset.inference.StressVerdict;
import org.riskset.inference.Threat;
import org.riskset.spi.Progress;

/**
 * The rates in docs/trust.md. Each simulated study has seven periods, an event in the fourth and, unless it says so, no
 * effect. See {@link SimulatedRates}.
 */
class TrustRatesIT {
    private static final int PERIODS = 7;
    private static final int START = 3;
    private static final int EXPOSED = 300;
    private static final int UNITS = 3_000;
    private static final List<Window> WINDOW = List.of(new Window("after", new Span(-3, -1), new Span(0, 3)));

    @Test
    void aFewCountiesAdoptAPolicy() {
        List<Effect> effects = simulate((random, seed) -> {
            SimulatedStudy study = counties(random);
            return study.analyse(
                            study.match(
                                    SimulatedStudy.matching(PLAIN, WINDOW, seed).withCluster("county")),
                            WINDOW,
                            false)
                    .get(0);
        });
        misleadsThePapersTest("counties", effects);
        atMost("counties, false findings", 0.07, effects, TrustRatesIT::isFinding);
    }

    /** The two regions have the same effect, but each has its own counties' shocks. */
    @Test
    void groupsOfCountiesAreCompared() {
        Modifiers byRegion = Modifiers.of(BuiltInMethods.test("contrast"), "region");
        List<Effect> effects = simulate((random, seed) -> {
            Matched matched = counties(random)
                    .match(SimulatedStudy.matching(MatchSettings.of(List.of("region"), List.of()), WINDOW, seed)
                            .withCluster("county"));
            return new Analysis(BuiltInMethods.DEFAULTS.withStress(false), byRegion, seed)
                    .run(matched.sample(), List.of(Outcome.of("y")), WINDOW, Progress.NONE)
                    .effects()
                    .get(0);
        });
        atMost(
                "regions, false differences",
                0.07,
                effects,
                effect -> effect.subgroups().groups().stream().anyMatch(Group::confirmed));
    }

    /** Ten of sixty counties of thirty people are exposed. Each county has a shock of variance 0.1 in each period. */
    private static SimulatedStudy counties(Random random) {
        SimulatedStudy study = new SimulatedStudy("county", "region", "y");
        for (int county = 0; county < 60; county++) {
            double[] shocks = noise(random, Math.sqrt(0.1));
            for (int unit = 30 * county; unit < 30 * county + 30; unit++) {
                if (county < 10) {
                    study.expose(unit, START);
                }
                for (int period = 0; period < PERIODS; period++) {
                    study.add(unit, period, county, county % 2, shocks[period] + random.nextGaussian());
                }
            }
        }
        return study;
    }

    /** The exposed are dearer for good, so a control with their score is one that has had a dear spell. */
    @Test
    void controlsAreMatchedOnAScoreMadeFromPastSpending() {
        List<Effect> effects = simulate((random, seed) -> {
            SimulatedStudy study = withExposed("score", "y");
            for (int unit = 0; unit < UNITS; unit++) {
                double level = random.nextGaussian() + (unit < EXPOSED ? 0.8 : 0);
                double[] recent = {level + random.nextGaussian(), level + random.nextGaussian(), 0};
                for (int period = 0; period < PERIODS; period++) {
                    double spending = level + random.nextGaussian();
                    recent[(period + 2) % 3] = spending;
                    study.add(unit, period, Arrays.stream(recent).sum() / 3, spending);
                }
            }
            return analyse(study, MatchSettings.of(List.of(), List.of(Tolerance.of("score", 0.1))), seed);
        });
        misleadsThePapersTest("risk score", effects);
        atLeast(
                "risk score, caution that holds 0",
                0.9,
                effects,
                effect -> cautionHoldsZero(effect, Threat.LEVEL_MATCHING));
    }

    /** Those who die are the ones whose costs would have risen most. */
    @Test
    void theEventKillsTheSickest() {
        List<Effect> effects = simulate((random, seed) -> {
            SimulatedStudy study = withExposed("y");
            for (int unit = 0; unit < UNITS; unit++) {
                double decline = 2 * random.nextGaussian();
                boolean dies = unit < EXPOSED && decline > 2 * 1.645;
                for (int period = 0; period < (dies ? START + 1 : PERIODS); period++) {
                    study.add(unit, period, (period >= START ? decline : 0) + random.nextGaussian());
                }
            }
            return analyse(study, PLAIN, seed);
        });
        misleadsThePapersTest("deaths", effects);
        atLeast("deaths, caution that holds 0", 0.9, effects, effect -> cautionHoldsZero(effect, Threat.RETENTION));
    }

    /** Two in five of the exposed leave at random, so their own mean covers earlier periods than their controls'. */
    @Test
    void theExposedDropOutWhileAllShareATrend() {
        List<Effect> effects = simulate((random, seed) -> {
            SimulatedStudy study = withExposed("y");
            for (int unit = 0; unit < UNITS; unit++) {
                int end = unit < EXPOSED && random.nextDouble() < 0.4 ? START + 1 + random.nextInt(3) : PERIODS;
                for (int period = 0; period < end; period++) {
                    study.add(unit, period, 0.5 * period + random.nextGaussian());
                }
            }
            return analyse(study, SimulatedStudy.observedInSomePeriods(5), seed);
        });
        atMost("dropout, false findings", 0.07, effects, TrustRatesIT::isFinding);
    }

    @Test
    void costsGrowInProportionAndTheExposedStartHigher() {
        List<Effect> effects = simulate((random, seed) -> {
            SimulatedStudy study = withExposed("y");
            for (int unit = 0; unit < UNITS; unit++) {
                double level = (unit < EXPOSED ? 150 : 100) * Math.exp(0.5 * random.nextGaussian());
                for (int period = 0; period < PERIODS; period++) {
                    study.add(unit, period, level * Math.pow(1.06, period) * Math.exp(0.5 * random.nextGaussian()));
                }
            }
            return analyse(study, PLAIN, seed);
        });
        misleadsThePapersTest("growth", effects);
        atLeast("growth, caution that holds 0", 0.9, effects, effect -> cautionHoldsZero(effect, Threat.SCALE));
        atMost(
                "growth, false findings in the ratio",
                0.07,
                effects,
                effect -> !holds(effect.ratio().lower(), effect.ratio().upper(), 1));
    }

    @Test
    void sevenOutcomesAreTestedInTwoWindows() {
        List<Window> windows = List.of(WINDOW.get(0), new Window("first", new Span(-3, -1), new Span(0, 0)));
        List<List<Effect>> studies = simulate((random, seed) -> {
            SimulatedStudy study = withExposed("y1", "y2", "y3", "y4", "y5", "y6", "y7");
            for (int unit = 0; unit < UNITS; unit++) {
                for (int period = 0; period < PERIODS; period++) {
                    study.add(
                            unit,
                            period,
                            DoubleStream.generate(random::nextGaussian).limit(7).toArray());
                }
            }
            return study.analyse(study.match(SimulatedStudy.matching(PLAIN, windows, seed)), windows, false);
        });
        atLeast(
                "14 effects, the paper's test",
                0.2,
                studies,
                effects -> effects.stream().anyMatch(effect -> effect.p() <= 0.05));
        atMost(
                "14 effects, false findings",
                0.07,
                studies,
                effects -> effects.stream().anyMatch(TrustRatesIT::isFinding));
    }

    /** Age drives exposure, level and trend, and is matched on. Some leave at random, and a few controls are exposed later. */
    @Test
    void aSoundStudySeldomGetsACaution() {
        List<List<Effect>> studies = simulate((random, seed) -> {
            SimulatedStudy study = new SimulatedStudy("age", "visits", "y without effect", "y with effect");
            for (int unit = 0; unit < UNITS; unit++) {
                int start = unit < EXPOSED ? START : unit < EXPOSED + 30 ? START + 2 : PERIODS;
                if (start < PERIODS) {
                    study.expose(unit, start);
                }
                double age = 45 + 10 * random.nextGaussian() + (start < PERIODS ? 5 : 0);
                double level = 20 + random.nextGaussian();
                double gain = 0.5 + 0.5 * random.nextGaussian();
                int end = random.nextDouble() < 0.1 ? START + random.nextInt(4) : PERIODS;
                for (int period = 0; period < end; period++) {
                    double usual = level + age * (0.05 + 0.002 * period);
                    study.add(
                            unit,
                            period,
                            age + period,
                            random.nextGaussian(),
                            usual + random.nextGaussian(),
                            usual + (period >= start ? gain : 0) + random.nextGaussian());
                }
            }
            MatchSettings settings =
                    MatchSettings.of(List.of(), List.of(Tolerance.of("age", 1), Tolerance.of("visits", 0.5)));
            return study.analyse(study.match(SimulatedStudy.matching(settings, WINDOW, seed)), WINDOW, false);
        });
        List<Effect> effects = studies.stream().flatMap(List::stream).toList();
        assertThat(effects)
                .allSatisfy(effect -> assertThat(effect.stressTests()).hasSizeGreaterThanOrEqualTo(6));
        atMost(
                "sound, cautions",
                0.1,
                effects,
                effect -> effect.stressTests().stream().anyMatch(test -> test.verdict() == StressVerdict.CAUTION)
                        || effect.placeboRejects());
        atMost(
                "sound, findings with the verdict caution",
                0.1,
                effects.stream().filter(TrustRatesIT::isFinding).toList(),
                effect -> effect.verdict() == EffectVerdict.CAUTION);
    }

    /** Seven in ten are exposed, in periods 3 to 6 of ten. Each effect is measured against the mean on all the exposed. */
    @ParameterizedTest
    @ValueSource(strings = {"grows", "fades", "differs by cohort"})
    void reuseWithCensoringRecoversTheEffectOfACommonExposure(String shape) {
        List<Effect> effects = simulate((random, seed) -> {
            SimulatedStudy study = new SimulatedStudy("age", "y");
            for (int unit = 0; unit < 600; unit++) {
                int start = unit < 420 ? START + unit % 4 : Integer.MAX_VALUE;
                if (unit < 420) {
                    study.expose(unit, start);
                }
                double age = 45 + 10 * random.nextGaussian();
                double level = random.nextGaussian();
                for (int period = 0; period < 10; period++) {
                    // Each shape has a mean of 1 over the window and the cohorts.
                    double effect = period < start
                            ? 0
                            : switch (shape) {
                                case "grows" -> 0.4 * (period - start + 1);
                                case "fades" -> Math.max(0, 0.4 * (4 - period + start));
                                default -> 0.4 * (start - START + 1);
                            };
                    study.add(unit, period, age + period, level + 0.01 * age * period + effect + random.nextGaussian());
                }
            }
            MatchSettings settings = MatchSettings.of(List.of(), List.of(Tolerance.of("age", 2.5)))
                    .withReuse(true);
            return study.analyse(study.match(SimulatedStudy.matching(settings, WINDOW, seed)), WINDOW, true)
                    .get(0);
        });
        double mean = effects.stream().mapToDouble(Effect::estimate).average().orElseThrow();
        print("effect that " + shape + ", mean estimate", mean);
        double error = effects.get(0).headline().standardError() / Math.sqrt(RUNS);
        assertThat(mean).isCloseTo(1, within(0.03 + (IN_FULL ? 0 : 2 * error)));
        atLeast(
                "effect that " + shape + ", coverage",
                0.93,
                effects,
                effect -> holds(effect.headline().lower(), effect.headline().upper(), 1));
    }

    private static SimulatedStudy withExposed(String... columns) {
        SimulatedStudy study = new SimulatedStudy(columns);
        IntStream.range(0, EXPOSED).forEach(unit -> study.expose(unit, START));
        return study;
    }

    private static Effect analyse(SimulatedStudy study, MatchSettings settings, int seed) {
        return study.analyse(study.match(SimulatedStudy.matching(settings, WINDOW, seed)), WINDOW, false)
                .get(0);
    }

    private static double[] noise(Random random, double deviation) {
        return DoubleStream.generate(() -> deviation * random.nextGaussian())
                .limit(PERIODS)
                .toArray();
    }

    private static boolean isFinding(Effect effect) {
        return effect.headline().adjustedP() <= 0.05;
    }

    private static boolean cautionHoldsZero(Effect effect, Threat threat) {
        return SimulatedStudy.stress(effect, threat)
                .filter(test -> test.verdict() == StressVerdict.CAUTION && holds(test.lower(), test.upper(), 0))
                .isPresent();
    }

    /** Shows that the simulation holds the threat that it is meant to. */
    private static void misleadsThePapersTest(String name, List<Effect> effects) {
        atLeast(name + ", the paper's test", 0.2, effects, effect -> effect.p() <= 0.05);
    }
}
