package org.riskset.it.inference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Repeats a seeded simulation, and holds the share of some event to its aim. With {@code -Driskset.runs=N} it prints each
 * share, and from 400 runs on allows nothing for chance in a bound.
 */
final class SimulatedRates {
    static final int RUNS = Integer.getInteger("riskset.runs", 25);
    static final boolean IN_FULL = RUNS >= 400;

    private SimulatedRates() {}

    static <T> List<T> simulate(BiFunction<Random, Integer, T> study) {
        return simulate(RUNS, study);
    }

    /** For a costly study, whose quick form has half the runs. */
    static <T> List<T> simulateCostly(BiFunction<Random, Integer, T> study) {
        return simulate(IN_FULL ? RUNS : RUNS / 2, study);
    }

    private static <T> List<T> simulate(int runs, BiFunction<Random, Integer, T> study) {
        return IntStream.rangeClosed(1, runs)
                .mapToObj(seed -> study.apply(new Random(new SplittableRandom(seed).nextLong()), seed))
                .toList();
    }

    static <T> void atMost(String name, double aim, List<T> runs, Predicate<T> event) {
        assertThat(rate(name, runs, event)).as(name).isLessThanOrEqualTo(aim + chance(aim, runs.size()));
    }

    static <T> void atLeast(String name, double aim, List<T> runs, Predicate<T> event) {
        assertThat(rate(name, runs, event)).as(name).isGreaterThanOrEqualTo(aim - chance(aim, runs.size()));
    }

    static boolean holds(double lower, double upper, double truth) {
        return lower <= truth && truth <= upper;
    }

    static <T> double rate(String name, List<T> runs, Predicate<T> event) {
        double rate = (double) runs.stream().filter(event).count() / runs.size();
        print(name, rate);
        return rate;
    }

    static void print(String name, double value) {
        if (System.getProperty("riskset.runs") != null) {
            System.out.printf(Locale.ROOT, "%s: %.3f%n", name, value);
        }
    }

    /** Two standard errors of a share, in the quick form. */
    private static double chance(double aim, int runs) {
        return IN_FULL ? 0 : 2 * Math.sqrt(aim * (1 - aim) / runs);
    }
}
