package org.riskset.it.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.riskset.it.inference.SimulatedRates.atLeast;
import static org.riskset.it.inference.SimulatedRates.atMost;
import static org.riskset.it.inference.SimulatedRates.holds;
import static org.riskset.it.inference.SimulatedRates.rate;
import static org.riskset.it.inference.SimulatedRates.simulate;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.riskset.design.MatchSettings;
import org.riskset.design.Matching;
import org.riskset.design.Span;
import org.riskset.design.Tolerance;
import org.riskset.design.Window;
import org.riskset.inference.Analysis;
import org.riskset.inference.Effect;
import org.riskset.inference.EffectVerdict;
import org.riskset.inference.StressVerdict;

/**
 * How often a flawed study ends in "holds", and how often intervals cover, as in docs/trust.md. Unless it says otherwise, a study
 * has 1,500 units in ten periods, of whom 200 are exposed in the seventh, and no effect.
 */
class VerdictRatesIT {
    private static final int PERIODS = 10;
    private static final int START = 6;
    private static final int EXPOSED = 200;
    private static final int UNITS = 1_500;
    private static final List<Window> ONE_BEFORE = window(-1);

    /** Large units are exposed more often and have a steeper trend. */
    @Test
    void weightsAndTrendsAreRelated() {
        List<Effect> effects = simulate((random, seed) -> {
            SimulatedStudy study = study(
                    unit -> {
                        double size = random.nextGaussian() + (unit < EXPOSED ? 0.3 : 0);
                        return period ->
                                new double[] {Math.exp(0.7 * size), 0.15 * size * period + random.nextGaussian()};
                    },
                    "weight",
                    "y");
            return first(
                    study,
                    SimulatedStudy.matching(SimulatedStudy.PLAIN, ONE_BEFORE, seed)
                            .withWeights("weight"),
                    ONE_BEFORE,
                    SimulatedStudy.analysis(false));
        });
        seldomHolds("weights", effects);
    }

    @Test
    void theExposedHadAnEarlierTrend() {
        List<Effect> effects = simulate((random, seed) -> plain(
                study(
                        unit -> period -> new double[] {(unit < EXPOSED ? 0.15 * period : 0) + random.nextGaussian()},
                        "y"),
                SimulatedStudy.PLAIN,
                ONE_BEFORE,
                seed));
        misleads("earlier trend", effects);
    }

    @Test
    void aDipFillsBefore() {
        List<Effect> effects = simulate((random, seed) -> plain(
                study(
                        unit -> period -> new double[] {
                            (unit < EXPOSED && period >= START - 2 && period < START ? -0.4 : 0) + random.nextGaussian()
                        },
                        "y"),
                SimulatedStudy.PLAIN,
                window(-2),
                seed));
        misleads("dip", effects);
    }

    /** Everyone has a claim in a period with a chance of 0.3, but the exposed were found by one. */
    @Test
    void exposureIsFoundFromAClaim() {
        List<Effect> effects = simulate((random, seed) -> plain(
                study(
                        unit -> period ->
                                new double[] {(unit < EXPOSED && period == START) || random.nextDouble() < 0.3 ? 1 : 0},
                        "y"),
                SimulatedStudy.PLAIN,
                window(-3),
                seed));
        misleads("found from a claim", effects);
    }

    /** It starts to act only at the event, so no earlier period shows it. */
    @Test
    void aDriverOfTheTrendIsLeftUnbalanced() {
        List<Effect> effects = simulate((random, seed) ->
                plain(driven(random, 0.5, 0.5), SimulatedStudy.PLAIN.withDescribe(List.of("x")), window(-3), seed));
        misleads("unbalanced driver", effects);
    }

    /** The exposed are admitted more often for good, so a control who was admitted lately has had bad luck. */
    @Test
    void setsAreMatchedExactlyOnPastAdmissions() {
        List<Effect> effects = simulate((random, seed) -> plain(
                study(
                        unit -> period -> {
                            double admitted = random.nextDouble() < (unit < EXPOSED ? 0.4 : 0.15) ? 1 : 0;
                            return new double[] {admitted, 10 * admitted + random.nextGaussian()};
                        },
                        "admitted",
                        "y"),
                MatchSettings.of(List.of("admitted"), List.of()).withReuse(true),
                ONE_BEFORE,
                seed));
        misleads("exact on admissions", effects);
        atLeast(
                "exact on admissions, caution that names the column",
                0.9,
                effects,
                effect -> SimulatedStudy.stress(effect, "level-matching").verdict() == StressVerdict.CAUTION
                        && SimulatedStudy.stress(effect, "level-matching")
                                .columns()
                                .equals(List.of("admitted")));
    }

    /** The adjusted column is a whole standard deviation higher in the exposed, and is not matched on. */
    @ParameterizedTest
    @ValueSource(strings = {"five controls", "pairs", "reuse"})
    void adjustedIntervalsCover(String design) {
        MatchSettings settings = new MatchSettings(
                        List.of(),
                        List.of(),
                        List.of(),
                        1,
                        design.equals("pairs") ? 1 : 5,
                        MatchSettings.Controls.NOT_YET_EXPOSED,
                        MatchSettings.Observed.EVERY_PERIOD,
                        1)
                .withReuse(design.equals("reuse"));
        List<Effect> effects = simulate((random, seed) -> first(
                driven(random, 1, 1, design.equals("reuse") ? EXPOSED + 100 : UNITS),
                SimulatedStudy.matching(settings, ONE_BEFORE, seed),
                ONE_BEFORE,
                SimulatedStudy.analysis(false).withAdjustment(List.of("x"))));
        atLeast(
                "adjusted, " + design + ", coverage",
                0.93,
                effects,
                effect -> holds(effect.headline().lower(), effect.headline().upper(), 0));
        bandsCover("adjusted, " + design, effects);
    }

    /** A third of the controls are exposed within the window, so each offset has other controls. */
    @Test
    void adjustedIntervalsCoverWithCensoring() {
        List<Effect> effects = simulate((random, seed) -> {
            SimulatedStudy study = driven(random, 1, 1);
            IntStream.range(EXPOSED, EXPOSED + 450).forEach(unit -> study.expose(unit, START + 1 + unit % 3));
            return first(
                    study,
                    SimulatedStudy.matching(SimulatedStudy.PLAIN, ONE_BEFORE, seed),
                    ONE_BEFORE,
                    SimulatedStudy.analysis(true).withAdjustment(List.of("x")));
        });
        atLeast(
                "adjusted, censored, coverage",
                0.93,
                effects,
                effect -> holds(effect.headline().lower(), effect.headline().upper(), 0));
    }

    /** Noise persists within units, and the event adds 0.5. */
    @Test
    void aSoundStudyWithLeadsSeldomGetsACaution() {
        List<Effect> effects = simulate((random, seed) -> plain(
                study(
                        unit -> {
                            double[] noise = {random.nextGaussian()};
                            double age = 45 + 10 * random.nextGaussian();
                            return period -> {
                                noise[0] = 0.5 * noise[0] + random.nextGaussian();
                                return new double[] {
                                    age + period,
                                    20 + 0.002 * age * period + noise[0] + (unit < EXPOSED && period >= START ? 0.5 : 0)
                                };
                            };
                        },
                        "age",
                        "y"),
                MatchSettings.of(List.of(), List.of(Tolerance.of("age", 2.5))),
                window(-2),
                seed));
        atMost("sound with leads, caution", 0.1, effects, effect -> effect.verdict() == EffectVerdict.CAUTION);
        rate("sound with leads, holds", effects, effect -> effect.verdict() == EffectVerdict.HOLDS);
        atLeast(
                "sound with leads, simultaneous bands",
                0.93,
                effects,
                effect -> offsets(effect)
                        .allMatch(at -> holds(
                                at.simultaneous().lower(), at.simultaneous().upper(), at.offset() < 0 ? 0 : 0.5)));
    }

    private static void bandsCover(String name, List<Effect> effects) {
        atLeast(
                name + ", simultaneous bands",
                0.93,
                effects,
                effect -> offsets(effect)
                        .allMatch(at -> holds(
                                at.simultaneous().lower(), at.simultaneous().upper(), 0)));
    }

    private static Stream<Effect.AtOffset> offsets(Effect effect) {
        assertThat(effect.leads()).isNotEmpty();
        return Stream.concat(effect.leads().stream(), effect.eventTime().stream())
                .filter(at -> at.simultaneous().lower() != null);
    }

    private static void misleads(String name, List<Effect> effects) {
        atLeast(name + ", false findings", 0.3, effects, effect -> effect.verdict() != EffectVerdict.INCONCLUSIVE);
        seldomHolds(name, effects);
    }

    private static void seldomHolds(String name, List<Effect> effects) {
        rate(name + ", caution", effects, effect -> effect.verdict() == EffectVerdict.CAUTION);
        atMost(name + ", holds", 0.07, effects, effect -> effect.verdict() == EffectVerdict.HOLDS);
    }

    private static SimulatedStudy driven(Random random, double imbalance, double slope) {
        return driven(random, imbalance, slope, UNITS);
    }

    private static SimulatedStudy driven(Random random, double imbalance, double slope, int units) {
        return study(
                units,
                unit -> {
                    double x = random.nextGaussian() + (unit < EXPOSED ? imbalance : 0);
                    return period -> new double[] {x, (period >= START ? slope * x : 0) + random.nextGaussian()};
                },
                "x",
                "y");
    }

    private static SimulatedStudy study(IntFunction<IntFunction<double[]>> unitRows, String... columns) {
        return study(UNITS, unitRows, columns);
    }

    private static SimulatedStudy study(int units, IntFunction<IntFunction<double[]>> unitRows, String... columns) {
        SimulatedStudy study = new SimulatedStudy(columns);
        IntStream.range(0, EXPOSED).forEach(unit -> study.expose(unit, START));
        for (int unit = 0; unit < units; unit++) {
            IntFunction<double[]> rows = unitRows.apply(unit);
            for (int period = 0; period < PERIODS; period++) {
                study.add(unit, period, rows.apply(period));
            }
        }
        return study;
    }

    private static Effect plain(SimulatedStudy study, MatchSettings settings, List<Window> windows, int seed) {
        return first(study, SimulatedStudy.matching(settings, windows, seed), windows, SimulatedStudy.analysis(false));
    }

    private static Effect first(SimulatedStudy study, Matching matching, List<Window> windows, Analysis analysis) {
        return study.analyse(study.match(matching), windows, analysis).get(0);
    }

    private static List<Window> window(int from) {
        return List.of(new Window("after", new Span(from, -1), new Span(0, 3)));
    }
}
