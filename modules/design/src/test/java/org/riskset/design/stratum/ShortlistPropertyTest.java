package org.riskset.design.stratum;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.riskset.spi.MatchRules;
import org.riskset.spi.RiskSet;

/** Random strata with ties, calipers, leavers, used controls and reuse. A row holds two values, and whether the unit stays. */
class ShortlistPropertyTest {
    private static final double UNBOUNDED = Double.POSITIVE_INFINITY;
    private static final long KEYS = 1L << ControlPool.KEY_BITS;
    private static final int CONTROLS = 3_000;
    private static final int TRIALS = 120;

    @Test
    void aShortlistThatSufficesGivesTheTurnsOfTheWholePool() {
        int shortened = 0;
        int whole = 0;
        for (int seed = 0; seed < TRIALS; seed++) {
            Random random = new Random(7919L * seed);
            DesignRules design = design(random);
            ExactStratum stratum = stratum(random, design);
            ControlPool pool = new ControlPool(3, CONTROLS);
            UsedUnits used = new UsedUnits();
            boolean takesTurns = random.nextInt(4) > 0;
            ControlShortlist streamed =
                    ControlShortlist.of(stratum, CONTROLS, takesTurns, new ShortlistForecast(List.of(stratum)));
            if (streamed != null) {
                streamed.open(CONTROLS);
            }
            double usedShare = design.reuses() ? 0 : random.nextDouble();
            for (int control = 0; control < CONTROLS; control++) {
                long key = random.nextLong(KEYS);
                double[] row = row(random);
                pool.add(key, row);
                if (streamed != null) {
                    streamed.add(key, row);
                }
                if (random.nextDouble() < usedShare) {
                    used.add(design.number(), key);
                }
            }
            List<ControlPool> offers =
                    new ArrayList<>(List.of(ControlShortlist.narrow(stratum, pool, takesTurns, used)));
            if (streamed != null) {
                streamed.close();
                offers.add(streamed.suffices(used, 0) ? streamed.pool(used) : pool);
            }
            List<List<Long>> expected = turns(stratum, design, pool, used);
            for (ControlPool offered : offers) {
                if (offered.size() == CONTROLS) {
                    whole++;
                } else {
                    shortened++;
                    assertThat(turns(stratum, design, offered, used))
                            .as("seed %d", seed)
                            .isEqualTo(expected);
                }
            }
        }
        assertThat(shortened).isGreaterThan(TRIALS);
        assertThat(whole).isGreaterThan(10);
    }

    /** Each unit's nearest free controls in turn, by sorting them all. */
    private static List<List<Long>> turns(ExactStratum stratum, DesignRules design, ControlPool pool, UsedUnits used) {
        double[][] controls = new double[pool.size()][];
        Arrays.setAll(controls, c -> Arrays.copyOfRange(pool.rows(), 3 * c, 3 * c + 3));
        MatchRules rules = design.rules();
        Set<Long> taken = new HashSet<>();
        List<List<Long>> sets = new ArrayList<>();
        for (int unit : stratum.waiting(design, used)) {
            RiskSet riskSet = RiskSet.of(new double[][] {stratum.row(unit)}, controls);
            long firstKey = design.reuses() ? stratum.key(unit) : 0;
            List<Long> set = IntStream.range(0, controls.length)
                    .filter(c -> controls[c][2] == 1 && rules.withinCaliper(riskSet, 0, c))
                    .filter(c -> !used.contains(design.number(), pool.key(c)) && !taken.contains(pool.key(c)))
                    .boxed()
                    .sorted(Comparator.<Integer>comparingDouble(c -> rules.distance(riskSet, 0, c))
                            .thenComparingLong(c -> Math.floorMod(pool.key(c) - firstKey, KEYS)))
                    .limit(rules.maxControls())
                    .map(pool::key)
                    .toList();
            if (!design.reuses()) {
                taken.addAll(set);
            }
            sets.add(set);
        }
        return sets;
    }

    private static DesignRules design(Random random) {
        int[] positions = IntStream.range(0, random.nextInt(3)).toArray();
        List<MatchRules.Column> columns = Arrays.stream(positions)
                .mapToObj(c -> new MatchRules.Column(
                        "x" + c, random.nextInt(5) == 0 ? UNBOUNDED : 1.5, random.nextBoolean() ? UNBOUNDED : 1))
                .toList();
        return new DesignRules(
                DesignRules.MAIN,
                new MatchRules(columns, 1, 1 + random.nextInt(4)),
                random.nextInt(4) == 0,
                positions,
                Arrays.stream(positions).map(c -> DesignRules.NONE).toArray(),
                2);
    }

    private static ExactStratum stratum(Random random, DesignRules design) {
        double[][] rows = new double[1 + random.nextInt(12)][];
        Arrays.setAll(rows, unit -> row(random));
        long[] keys = random.longs(rows.length, 0, KEYS).toArray();
        return new ExactStratum(0, 1, List.of(), keys, rows, List.of(design), random.nextInt(10));
    }

    private static double[] row(Random random) {
        return new double[] {
            random.nextInt(8), Math.round(4 * Math.exp(random.nextGaussian())) / 4.0, random.nextInt(8) == 0 ? 0 : 1
        };
    }
}
