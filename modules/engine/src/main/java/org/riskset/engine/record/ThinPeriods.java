package org.riskset.engine.record;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.riskset.design.Span;

/**
 * The periods in which a table has far fewer records than usual: after a stray date, while claims have not run out, or in
 * a year that was delivered in part. Periods count from the first of the arrays.
 */
final class ThinPeriods {
    /** A run of empty periods is suspect if it should have held this many records. They come in bunches. */
    private static final double EXPECTED_IN_GAP = 20;

    private static final double THIN = 0.5;

    /** The data often begin or end within a period, and claims run out by degrees. */
    private static final double THIN_AT_END = 0.75;

    private static final double STANDARD_ERRORS = 5;
    private static final int LEAST_USUAL = 5;
    private static final int NEIGHBOURS = 6;

    /** The median of the squared difference of two standard normal draws. */
    private static final double MEDIAN_SQUARED_STEP = 0.91;

    private final long[] records;
    private final long[] enrolled;
    private final int shortestRun;
    private final BitSet thin = new BitSet();
    private final boolean hasGap;

    /**
     * Judges the periods.
     *
     * @param enrolled the panel's rows in each, since fewer people have fewer records
     * @param shortestRun the fewest periods in a row that count, as nobody expects a claim on each Sunday
     */
    ThinPeriods(long[] records, long[] enrolled, int shortestRun) {
        this.records = records;
        this.enrolled = enrolled;
        this.shortestRun = shortestRun;
        double mean = Arrays.stream(records).average().orElse(0);
        runs(period -> records[period] == 0).stream()
                .filter(run -> length(run) >= shortestRun && length(run) * mean >= EXPECTED_IN_GAP)
                .forEach(this::mark);
        hasGap = !thin.isEmpty();
        int[] filled = IntStream.range(0, records.length)
                .filter(period -> records[period] > mean / 4)
                .toArray();
        if (hasUsualCount(filled)) {
            double dispersion = dispersion(filled);
            double[] expected = expected(filled);
            runs(period -> records[period] < THIN * expected[period]).stream()
                    .filter(run -> fallsShort(run, expected, dispersion))
                    .forEach(this::mark);
            markEnd(true, dispersion);
            markEnd(false, dispersion);
        }
    }

    /** Each run of thin periods. */
    List<Span> runs() {
        return runs(thin::get);
    }

    /** Whether some run has no record at all. */
    boolean hasGap() {
        return hasGap;
    }

    /** The run of other periods that has the most records; none if all are thin. */
    List<Span> fullest() {
        return runs(period -> !thin.get(period)).stream().max(Comparator.comparingLong(this::recordsIn)).stream()
                .toList();
    }

    /** A table of rare events, or of one burst, has no usual count to fall short of. */
    private boolean hasUsualCount(int[] filled) {
        double usual = median(Arrays.stream(filled).mapToDouble(period -> records[period]));
        long alike = Arrays.stream(filled)
                .filter(period -> records[period] >= usual / 2 && records[period] <= 2 * usual)
                .count();
        return usual >= LEAST_USUAL && (alike >= NEIGHBOURS || 3 * alike >= records.length);
    }

    /** What some periods lead one to expect in each: their usual count, or less where fewer are enrolled. */
    private double[] expected(int[] periods) {
        double count = median(Arrays.stream(periods).mapToDouble(period -> records[period]));
        double rate = median(
                Arrays.stream(periods).mapToDouble(period -> (double) records[period] / Math.max(1, enrolled[period])));
        return Arrays.stream(enrolled)
                .mapToDouble(rows -> Math.min(count, rate * rows))
                .toArray();
    }

    /** How much more the counts vary from one period to the next than those of independent records would. */
    private double dispersion(int[] periods) {
        if (periods.length <= NEIGHBOURS) {
            return 1;
        }
        DoubleStream steps =
                IntStream.range(1, periods.length).mapToDouble(at -> steadied(periods[at]) - steadied(periods[at - 1]));
        return Math.max(1, median(steps.map(step -> step * step)) / MEDIAN_SQUARED_STEP);
    }

    /** On this scale, a count of independent records has a variance of 1. */
    private double steadied(int period) {
        return 2 * Math.sqrt((double) records[period]);
    }

    /** The ends are held against their neighbours, so that a slow trend does not count. */
    private void markEnd(boolean last, double dispersion) {
        int[] inwards = IntStream.range(0, records.length)
                .map(step -> last ? records.length - 1 - step : step)
                .toArray();
        int[] neighbours = Arrays.stream(inwards)
                .filter(period -> !thin.get(period))
                .limit((long) NEIGHBOURS * shortestRun)
                .toArray();
        double[] expected = expected(neighbours);
        runs(period -> thin.get(period) || records[period] < THIN_AT_END * expected[period]).stream()
                .filter(run -> (last ? run.to() : run.from()) == inwards[0] && fallsShort(run, expected, dispersion))
                .forEach(this::mark);
    }

    private boolean fallsShort(Span run, double[] expected, double dispersion) {
        double due = Arrays.stream(expected, run.from(), run.to() + 1).sum();
        return length(run) >= shortestRun && due - recordsIn(run) > STANDARD_ERRORS * Math.sqrt(dispersion * due);
    }

    private List<Span> runs(IntPredicate holds) {
        BitSet periods = new BitSet();
        IntStream.range(0, records.length).filter(holds).forEach(periods::set);
        List<Span> runs = new ArrayList<>();
        for (int from = periods.nextSetBit(0); from >= 0; from = periods.nextSetBit(periods.nextClearBit(from))) {
            runs.add(new Span(from, periods.nextClearBit(from) - 1));
        }
        return runs;
    }

    private void mark(Span run) {
        thin.set(run.from(), run.to() + 1);
    }

    private long recordsIn(Span run) {
        return Arrays.stream(records, run.from(), run.to() + 1).sum();
    }

    private static int length(Span run) {
        return run.to() - run.from() + 1;
    }

    /** The upper of two middle values, so that half the periods may be thin; 0 of none. */
    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
    }
}
