package org.riskset.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.riskset.design.MatchSettings;
import org.riskset.design.Matching;
import org.riskset.design.Rows;
import org.riskset.design.Sample;
import org.riskset.design.Span;
import org.riskset.design.Tolerance;
import org.riskset.design.Window;
import org.riskset.inference.Analysis;
import org.riskset.inference.Effect;
import org.riskset.inference.Outcome;
import org.riskset.inference.StressTest;
import org.riskset.inference.StressVerdict;
import org.riskset.spi.Covariate;
import org.riskset.spi.Match;
import org.riskset.spi.Matcher;
import org.riskset.spi.Named;
import org.riskset.spi.Progress;
import org.riskset.spi.StressMethod;
import org.riskset.spi.StressWording;

/** The contract of a {@link StressMethod}, which is run by the engine on made-up panels with parallel trends. */
public abstract class StressMethodContract extends MethodContract<StressMethod> {
    private static final int PAIRS = 60;
    private static final int PERIODS = 9;
    private static final int START = 6;
    private static final Window USUAL = new Window("usual", new Span(-3, -1), new Span(0, 2));
    private static final Matcher IN_ORDER =
            (units, rules) -> IntStream.range(0, Math.min(units.exposedCount(), units.controlCount()))
                    .mapToObj(unit -> Match.of(unit, unit))
                    .toList();

    /** For a plugin's test. */
    protected StressMethodContract() {}

    /** The terminal prints these as they are, and the report lists the citations as its references. */
    @Test
    public void wordingIsWholeAndNamesEachWorkThatItCites() {
        StressWording wording = method().wording();
        for (String part :
                List.of(wording.title(), wording.seen(), wording.supposing(), wording.remedy(), wording.clause())) {
            assertEquals(1, part.lines().count(), "The lines of: " + part);
        }
        wording.citations()
                .forEach(citation -> assertTrue(
                        wording.clause().contains(citation.label()), "The clause does not cite " + citation.label()));
    }

    /** Every study runs every installed test, so one that cries wolf spoils all verdicts. */
    @Test
    public void seldomCautionsASoundStudy() {
        long cautions = IntStream.range(0, 20)
                .mapToObj(seed -> run(method(), panel(seed, PAIRS, y -> y), USUAL))
                .flatMap(effect -> effect.stressTests().stream())
                .filter(test -> test.verdict() == StressVerdict.CAUTION)
                .count();
        assertTrue(cautions <= 3, cautions + " of 20 sound studies got a caution");
    }

    /** The outcome's units mean nothing, as a set's term is linear in its values. */
    @Test
    public void shiftFollowsTheScaleOfTheOutcome() {
        List<StressTest> plain = run(method(), panel(1, PAIRS, y -> y), USUAL).stressTests();
        List<StressTest> scaled =
                run(method(), panel(1, PAIRS, y -> 1024 * y), USUAL).stressTests();
        assertEquals(plain.size(), scaled.size(), "The scale decides whether the test is skipped");
        for (int i = 0; i < plain.size(); i++) {
            assertEquals(plain.get(i).shift(), scaled.get(i).shift() / 1024, 1e-8, "The shift, scaled back");
        }
    }

    /** Three pairs, an outcome that never varies, many blanks, and a window of two periods without leads. */
    @Test
    public void answersOrSkipsWithLittleToGoOn() {
        run(method(), panel(2, 3, y -> y), USUAL);
        run(method(), panel(3, PAIRS, y -> 0), USUAL);
        run(method(), panel(4, PAIRS, y -> y % 1 < 0.4 ? Double.NaN : y), USUAL);
        run(method(), panel(5, PAIRS, y -> y), new Window("short", new Span(-1, -1), new Span(0, 0), 0));
    }

    @Override
    Object answer(StressMethod method, int seed) {
        Effect effect = run(method, panel(seed, PAIRS, y -> y), USUAL);
        return List.of(effect.stressTests(), effect.stressTestsSkipped());
    }

    private Effect run(StressMethod method, Rows rows, Window window) {
        Analysis analysis = new Analysis(PairedInference.SETTINGS, null, 1)
                .withStressTests(List.of(new Named<>(factory().name(), method)));
        List<Tolerance> wide = List.of(Tolerance.of("steady", 1000), Tolerance.of("unsteady", 1000));
        Sample sample = new Matching(
                        MatchSettings.of(List.of(), wide), List.of(window), new Named<>("in-order", IN_ORDER), 1)
                .withVariants(analysis.variants())
                .match(rows)
                .sample();
        Effect effect = analysis.run(sample, List.of(Outcome.of("y")), List.of(window), Progress.NONE)
                .effects()
                .get(0);
        assertEquals(
                1,
                effect.stressTests().size() + effect.stressTestsSkipped().size(),
                "The results of the test, and its reasons for having none");
        return effect;
    }

    /** The first half of the units are exposed together, and gain 2. */
    private static Rows panel(int seed, int pairs, DoubleUnaryOperator recorded) {
        Random random = new Random(7919L * seed);
        int[] rows = IntStream.range(0, 2 * pairs * PERIODS).toArray();
        Map<String, Integer> starts =
                IntStream.range(0, pairs).boxed().collect(Collectors.toMap(String::valueOf, unit -> START));
        double[] outcome = IntStream.of(rows)
                .mapToDouble(
                        row -> 10 + random.nextGaussian() + (row / PERIODS < pairs && row % PERIODS >= START ? 2 : 0))
                .map(recorded)
                .toArray();
        return Rows.of(
                IntStream.of(rows)
                        .mapToObj(row -> String.valueOf(row / PERIODS))
                        .toList(),
                IntStream.of(rows).map(row -> row % PERIODS).toArray(),
                starts,
                Covariate.numeric(
                        "steady",
                        IntStream.of(rows).mapToDouble(row -> row / PERIODS % 7).toArray()),
                Covariate.numeric("unsteady", random.doubles(rows.length).toArray()),
                Covariate.numeric("y", outcome));
    }
}
