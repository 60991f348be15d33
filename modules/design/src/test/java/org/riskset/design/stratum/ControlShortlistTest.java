package org.riskset.design.stratum;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.riskset.spi.MatchRules;

/** Two exposed units, aged 30 and 31, each want two of 400 controls. A row holds an age, and whether the unit stays. */
class ControlShortlistTest {
    private static final int CONTROLS = 400;
    private static final DesignRules DESIGN = new DesignRules(
            DesignRules.MAIN,
            new MatchRules(List.of(new MatchRules.Column("age", 2, Double.POSITIVE_INFINITY)), 1, 2),
            false,
            new int[] {0},
            new int[] {DesignRules.NONE},
            1);

    private final ControlPool pool = new ControlPool(2, CONTROLS);
    private final UsedUnits used = new UsedUnits();

    ControlShortlistTest() {
        Random random = new Random(1);
        for (int control = 0; control < CONTROLS; control++) {
            long key = random.nextLong(1L << ControlPool.KEY_BITS);
            pool.add(key, new double[] {20 + random.nextInt(30), control % 5 == 0 ? 0 : 1});
            if (control % 3 == 0) {
                used.add(DesignRules.MAIN, key);
            }
        }
    }

    @Test
    void aPoolIsNarrowedToEachUnitsNearestFreeControlsWithTiesToTheLowerKey() {
        ControlPool narrowed = ControlShortlist.narrow(stratum(30, 31), pool, false, used);

        assertThat(IntStream.range(0, narrowed.size()).mapToObj(narrowed::key))
                .containsExactlyInAnyOrderElementsOf(Stream.concat(fourNearest(30), fourNearest(31))
                        .distinct()
                        .toList());
    }

    @Test
    void aPoolStaysWholeIfOneUnitHasTooFewNearControls() {
        assertThat(ControlShortlist.narrow(stratum(30, 60), pool, false, used)).isSameAs(pool);
    }

    @Test
    void unitsThatAreAlikeAndTakeTurnsGetTheNextNearest() {
        ControlPool narrowed = ControlShortlist.narrow(stratum(30, 30), pool, true, used);

        assertThat(IntStream.range(0, narrowed.size()).mapToObj(narrowed::key))
                .containsExactlyElementsOf(fourNearest(30).toList());
    }

    @Test
    void onlyAUnitWithRareValuesIsForecastToRunShort() {
        List<ExactStratum> strata = Stream.concat(
                        Stream.generate(() -> stratum(30, 31)).limit(10), Stream.of(stratum(30, 60)))
                .toList();
        ShortlistForecast forecast = new ShortlistForecast(strata);

        assertThat(forecast.mayRunShort(stratum(30, 31), CONTROLS)).isFalse();
        assertThat(forecast.mayRunShort(stratum(30, 31), 10)).isTrue();
        assertThat(forecast.mayRunShort(stratum(30, 60), CONTROLS)).isTrue();
    }

    private Stream<Long> fourNearest(double age) {
        return IntStream.range(0, CONTROLS)
                .filter(control -> control % 5 != 0 && control % 3 != 0)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(control -> Math.abs(pool.rows()[2 * control] - age))
                        .thenComparing(pool::key))
                .limit(4)
                .map(pool::key);
    }

    private static ExactStratum stratum(double first, double second) {
        return new ExactStratum(
                0, 1, List.of(), new long[] {1, 2}, new double[][] {{first, 1}, {second, 1}}, List.of(DESIGN), 0);
    }
}
