package org.riskset.it.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.riskset.inference.Effect;
import org.riskset.inference.EffectVerdict;
import org.riskset.inference.StressTest;
import org.riskset.inference.TrendBounds;
import org.riskset.pipeline.Run;
import org.riskset.study.StudyFile;

/**
 * Weights, adjustment, leads and verdicts against sums over a plain table. There is one cohort, and each set takes every
 * control, so an estimate is a difference between two groups' means.
 */
class VerdictValuesIT extends StudyFixture {
    private static final int EXPOSED = 40;
    private static final int UNITS = 120;
    private static final int YEARS = 10;
    private static final int START = 6;
    private static final Offset<Double> EXACT = within(1e-9);

    private final double[][] y = new double[UNITS][YEARS];
    private final double[] x = new double[UNITS];
    private final double[] weight = new double[UNITS];

    @BeforeEach
    void draw() {
        Random random = new Random(3);
        for (int unit = 0; unit < UNITS; unit++) {
            x[unit] = random.nextGaussian() + (unit < EXPOSED ? 1 : 0);
            weight[unit] = 1 + random.nextInt(9);
            for (int year = 0; year < YEARS; year++) {
                y[unit][year] =
                        random.nextGaussian() + 0.3 * x[unit] * year + (unit < EXPOSED && year >= START ? 3 : 0);
            }
        }
    }

    @Test
    void weightsWeighBothSidesUnlessOnlyTheExposedAreAskedFor() throws IOException {
        IntToDoubleFunction change = change(-1, -1, 0, 2);
        Run both = analyse("inference.weights=w");
        assertThat(effect(both).estimate()).isCloseTo(gap(change, unit -> weight[unit]), EXACT);
        assertThat(effect(both).headline().lower())
                .isEqualTo(effect(both).cautious().lower());
        String[] control = output(both, "matches.csv").lines().toList().get(2).split(",", -1);
        assertThat(Double.parseDouble(control[4]))
                .isCloseTo(
                        weight[Integer.parseInt(control[1])]
                                / Arrays.stream(weight, EXPOSED, UNITS).sum(),
                        EXACT);

        double exposedOnly = gap(change, unit -> unit < EXPOSED ? weight[unit] : 1);
        assertThat(effect(analyse("inference.weights={column: w, controls: false}"))
                        .estimate())
                .isCloseTo(exposedOnly, EXACT);
        Arrays.fill(weight, EXPOSED, UNITS, Double.NaN);
        Run blank = analyse("inference.weights=w");
        assertThat(effect(blank).estimate()).isCloseTo(exposedOnly, EXACT);
        assertThat(warnings(blank, "controls-unweighted")).hasSize(1);
    }

    @Test
    void adjustmentSubtractsTheControlsLine() {
        Effect adjusted = effect(analyse("inference.adjust=[x]"));
        assertThat(adjusted.estimate()).isCloseTo(adjustedGap(change(-1, -1, 0, 2)), EXACT);
        assertThat(adjusted.eventTime().get(2).estimate()).isCloseTo(adjustedGap(change(-1, -1, 1, 1)), EXACT);
        assertThat(adjusted.means()).isEqualTo(effect(analyse()).means());
        StressTest imbalance = stress(effect(analyse("match.describe=[x]")), "imbalance");
        assertThat(imbalance.estimate()).isCloseTo(adjusted.estimate(), EXACT);
        assertThat(imbalance.columns()).containsExactly("x");
    }

    @Test
    void aBlankColumnCannotBeAdjustedFor() {
        Arrays.fill(x, Double.NaN);
        assertRefused(() -> analyse("inference.adjust=[x]"), "inference.adjust", "x", "blank");
    }

    @Test
    void leadsAreGapsThatFeedTheTestsAndChangeNoEstimate() {
        Effect effect = effect(analyse());
        assertThat(effect.leads()).extracting(Effect.AtOffset::offset).containsExactly(-6, -5, -4, -3, -2);
        assertThat(effect.leads())
                .allSatisfy(lead -> assertThat(lead.estimate())
                        .isCloseTo(gap(change(-1, -1, lead.offset(), lead.offset())), EXACT));
        assertThat(stress(effect, "baseline").estimate()).isCloseTo(gap(change(-6, -2, 0, 2)), EXACT);
        assertThat(stress(effect, "onset").estimate()).isCloseTo(gap(change(-1, -1, 1, 2)), EXACT);
        assertThat(effect.verdict()).isEqualTo(EffectVerdict.CAUTION);

        Effect without = effect(analyse("windows.main.leads=0"));
        assertThat(without.headline()).isEqualTo(effect.headline());
        assertThat(without.verdict()).isEqualTo(EffectVerdict.UNTESTED);
    }

    @Test
    void followUpLetsEachOffsetCountAlike() {
        IntStream.range(0, EXPOSED / 2).forEach(unit -> Arrays.fill(y[unit], START + 1, YEARS, Double.NaN));
        double average = IntStream.rangeClosed(0, 2)
                .mapToDouble(offset -> gap(change(-1, -1, offset, offset)))
                .average()
                .orElseThrow();
        assertThat(stress(effect(analyse()), "follow-up").estimate()).isCloseTo(average, EXACT);
    }

    /** With one step on each side, θ plus the earlier step is the change from offset -2, which a run of its own gives. */
    @Test
    void driftOfOneEarlierStepReachesTheIntervalOfTheLongerChange() {
        IntStream.range(0, EXPOSED).forEach(unit -> y[unit][START - 2] -= 1);
        Effect effect = effect(analyse("windows.main={before: [-1, -1], after: [0, 0], leads: 1}"));
        Effect longer = effect(analyse("windows.main={before: [-2, -2], after: [0, 0]}"));
        // Student's 97.5% point on 39 degrees of freedom.
        double t = 2.02269092;
        TrendBounds bounds = effect.trendBounds();
        assertThat(bounds.byM().get(0).lower())
                .isCloseTo(effect.estimate() - t * effect.headline().standardError(), within(1e-6));
        assertThat(bounds.byM().get(2).m()).isEqualTo(1);
        assertThat(bounds.byM().get(2).upper())
                .isCloseTo(longer.estimate() + t * longer.headline().standardError(), within(1e-6));
        assertThat(bounds.byM()).allSatisfy(at -> assertThat(at.lower() > 0).isEqualTo(at.m() <= bounds.breakdown()));
    }

    @Test
    void anOutcomeThatIsConstantBeforeIsUntested() {
        Arrays.stream(y).forEach(series -> Arrays.fill(series, 0, START, 0));
        Effect effect = effect(analyse());
        assertThat(effect.verdict()).isEqualTo(EffectVerdict.UNTESTED);
        assertThat(effect.trendBounds()).isNull();
    }

    @Test
    void aNegativeControlThatMovesCautionsEveryFindingAndIsNoneItself() {
        List<Effect> effects = analyse(
                        "windows.main.leads=0", "outcomes=[y, {column: y, name: twin, role: negative-control}]")
                .results()
                .effects();
        assertThat(effects.get(0).headline().adjustedP())
                .isEqualTo(effects.get(0).headline().p());
        assertThat(stress(effects.get(0), "negative-control").columns()).containsExactly("twin");
        assertThat(effects)
                .extracting(Effect::verdict)
                .containsExactly(EffectVerdict.CAUTION, EffectVerdict.INCONCLUSIVE);
    }

    @Test
    void retentionIsSkippedIfItsDesignCannotBeFormed() throws IOException {
        IntStream.range(0, EXPOSED / 3).forEach(unit -> y[unit] = Arrays.copyOf(y[unit], START + 1));
        Run first = analyse();
        assertThat(stress(effect(first), "retention").exposedStaying()).isCloseTo(27.0 / 40, EXACT);
        output(first, "matches.csv");
        Run again = analyse("match.from=results/matches.csv", "match.using=absent");
        assertThat(effect(again).stressTests()).extracting(StressTest::name).doesNotContain("retention");
        assertThat(warnings(again, "stress-test-unavailable"))
                .singleElement()
                .asString()
                .contains("absent");
    }

    /** The effect is the same for all, but x drives the trend and the exposed of each half stand beside all the controls. */
    @Test
    void aDriverOfTheTrendIsNeitherConfirmedNorFound() {
        for (int unit = 0; unit < UNITS; unit++) {
            x[unit] = unit % 2;
            y[unit][START] = y[unit][START - 1] + 50 * x[unit] + weight[unit];
        }
        Run run = analyse("windows.main.after=[0, 0]", "inference.sensitivity=weak-null", "subgroups={by: [x]}");
        assertThat(effect(run).subgroups().groups()).hasSize(2).allSatisfy(group -> {
            assertThat(group.differs()).isTrue();
            assertThat(group.confirmed()).isFalse();
            assertThat(group.difference().verdict()).isEqualTo(EffectVerdict.INCONCLUSIVE);
        });
        assertThat(warnings(run, "group-unbalanced")).hasSize(1);
    }

    private Run analyse(String... settings) {
        StringBuilder csv = new StringBuilder("id,year,start,x,w,y\n");
        for (int unit = 0; unit < UNITS; unit++) {
            for (int year = 0; year < y[unit].length; year++) {
                csv.append("%s,%s,%s,%s,%s,%s\n"
                        .formatted(
                                unit,
                                2000 + year,
                                unit < EXPOSED ? 2000 + START : "",
                                x[unit],
                                weight[unit],
                                y[unit][year]));
            }
        }
        write("panel.csv", csv.toString().replace("NaN", ""));
        return RISKSET.run(StudyFile.parse("""
                data: {path: panel.csv, unit: id, time: year, exposure: {start: start}}
                match: {reuse: true, maxControls: 1000}
                outcomes: [y]
                windows: {main: {before: [-1, -1], after: [0, 2]}}
                """, folder, settings));
    }

    private static StressTest stress(Effect effect, String name) {
        return effect.stressTests().stream()
                .filter(test -> test.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private IntToDoubleFunction change(int beforeFrom, int beforeTo, int afterFrom, int afterTo) {
        return unit -> mean(START + afterFrom, START + afterTo + 1, year -> y[unit][year])
                - mean(START + beforeFrom, START + beforeTo + 1, year -> y[unit][year]);
    }

    private double adjustedGap(IntToDoubleFunction change) {
        double centre = mean(EXPOSED, UNITS, unit -> x[unit]);
        double slope = mean(EXPOSED, UNITS, unit -> (x[unit] - centre) * change.applyAsDouble(unit))
                / mean(EXPOSED, UNITS, unit -> Math.pow(x[unit] - centre, 2));
        return gap(unit -> change.applyAsDouble(unit) - slope * x[unit]);
    }

    private static double gap(IntToDoubleFunction value) {
        return gap(value, unit -> 1);
    }

    private static double gap(IntToDoubleFunction value, IntToDoubleFunction weights) {
        return mean(0, EXPOSED, value, weights) - mean(EXPOSED, UNITS, value, weights);
    }

    private static double mean(int from, int to, IntToDoubleFunction value) {
        return mean(from, to, value, place -> 1);
    }

    private static double mean(int from, int to, IntToDoubleFunction value, IntToDoubleFunction weights) {
        int[] known = IntStream.range(from, to)
                .filter(place -> !Double.isNaN(value.applyAsDouble(place)))
                .toArray();
        return Arrays.stream(known)
                        .mapToDouble(place -> weights.applyAsDouble(place) * value.applyAsDouble(place))
                        .sum()
                / Arrays.stream(known).mapToDouble(weights).sum();
    }
}
