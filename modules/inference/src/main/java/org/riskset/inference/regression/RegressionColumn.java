package org.riskset.inference.regression;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.riskset.spi.Covariate;

/**
 * A baseline column as terms of a regression, for every unit of a sample. A unit lies in one cell, or between a cell and
 * the next, so it has at most two terms that are not 0 however many the column has.
 *
 * <p>A category has a cell for each level. A number has a cell for each node of a linear spline, which with two nodes is a
 * straight line. A blank has a cell of its own. Cell 0 is the reference and has no term: the commonest level, or the mean
 * of a line.
 */
final class RegressionColumn {
    private static final double[] KNOT_SHARES = {0.05, 0.2, 0.4, 0.6, 0.8, 0.95};

    private final int[] cells;

    /** How far each unit lies towards the next cell; empty for a category. */
    private final double[] fractions;

    private final int terms;

    private RegressionColumn(int[] cells, double[] fractions, int terms) {
        this.cells = cells;
        this.fractions = fractions;
        this.terms = terms;
    }

    /** Indicators of the commonest levels. The rest share one. */
    static RegressionColumn levels(Covariate column, int most) {
        Map<Double, Integer> counts = new TreeMap<>();
        IntStream.range(0, column.size()).forEach(unit -> counts.merge(column.value(unit) + 0.0, 1, Integer::sum));
        Map<Double, Integer> cellOf = new HashMap<>();
        counts.entrySet().stream()
                .sorted(Map.Entry.<Double, Integer>comparingByValue().reversed())
                .forEachOrdered(level -> cellOf.put(level.getKey(), Math.min(most, cellOf.size())));
        int[] cells = IntStream.range(0, column.size())
                .map(unit -> cellOf.getOrDefault(column.value(unit) + 0.0, 0))
                .toArray();
        return new RegressionColumn(cells, new double[0], Math.min(most, counts.size() - 1));
    }

    /** A straight line, which bends at the given knots if there are any. */
    static RegressionColumn line(Covariate column, double[] knots) {
        double mean = known(column).average().orElse(0);
        double spread = Math.sqrt(known(column)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElse(1));
        double[] nodes = knots.length == 0
                ? new double[] {mean, mean + spread}
                : DoubleStream.concat(
                                DoubleStream.of(knots[0] - spread, knots[knots.length - 1] + spread),
                                Arrays.stream(knots))
                        .sorted()
                        .toArray();
        int[] cells = new int[column.size()];
        double[] fractions = new double[column.size()];
        boolean anyBlank = false;
        for (int unit = 0; unit < cells.length; unit++) {
            if (column.isBlank(unit)) {
                cells[unit] = nodes.length;
                anyBlank = true;
                continue;
            }
            int cell = 0;
            while (cell < nodes.length - 2 && column.value(unit) >= nodes[cell + 1]) {
                cell++;
            }
            cells[unit] = cell;
            fractions[unit] = (column.value(unit) - nodes[cell]) / (nodes[cell + 1] - nodes[cell]);
        }
        return new RegressionColumn(cells, fractions, nodes.length - (anyBlank ? 0 : 1));
    }

    /** The exposed units' percentiles at which a spline bends. One at the end of the range would add nothing. */
    static double[] knots(Covariate column, Covariate exposed) {
        double[] sorted = known(exposed).sorted().toArray();
        DoubleSummaryStatistics range = known(column).summaryStatistics();
        return sorted.length == 0
                ? sorted
                : Arrays.stream(KNOT_SHARES)
                        .map(share -> sorted[(int) (share * sorted.length)])
                        .filter(knot -> knot > range.getMin() && knot < range.getMax())
                        .distinct()
                        .toArray();
    }

    /** Whether a column is a category, or has so few values that a line through them is one. */
    static boolean isLevels(Covariate column) {
        return !column.isNumeric() || known(column).distinct().limit(3).count() < 3;
    }

    int terms() {
        return terms;
    }

    /** Whether two units have the same terms. */
    boolean same(int unit, int other) {
        return cells[unit] == cells[other] && (fractions.length == 0 || fractions[unit] == fractions[other]);
    }

    /** Lists a unit's terms that are not 0, numbered from a first one, after those already counted. Returns the new count. */
    int list(int unit, int firstTerm, int[] termsOut, double[] valuesOut, int count) {
        double fraction = fractions.length == 0 ? 0 : fractions[unit];
        int next = count;
        if (cells[unit] > 0) {
            termsOut[next] = firstTerm + cells[unit] - 1;
            valuesOut[next++] = 1 - fraction;
        }
        if (fraction != 0) {
            termsOut[next] = firstTerm + cells[unit];
            valuesOut[next++] = fraction;
        }
        return next;
    }

    /** Adds each of some units' terms, times the coefficients that start at a first one. */
    void addTimes(double[] coefficients, int firstTerm, int[] units, double[] sums) {
        double[] atCell = new double[terms + 2];
        System.arraycopy(coefficients, firstTerm, atCell, 1, terms);
        if (fractions.length == 0) {
            for (int i = 0; i < units.length; i++) {
                sums[i] += atCell[cells[units[i]]];
            }
            return;
        }
        for (int i = 0; i < units.length; i++) {
            int cell = cells[units[i]];
            sums[i] += atCell[cell] + fractions[units[i]] * (atCell[cell + 1] - atCell[cell]);
        }
    }

    /** Writes each term's sum over some units, each with a factor. */
    void total(int[] units, double[] factors, double[] totals, int firstTerm) {
        double[] inCell = new double[terms + 1];
        double[] onward = new double[terms + 1];
        if (fractions.length == 0) {
            for (int i = 0; i < units.length; i++) {
                inCell[cells[units[i]]] += factors[i];
            }
        } else {
            for (int i = 0; i < units.length; i++) {
                int unit = units[i];
                int cell = cells[unit];
                inCell[cell] += factors[i];
                onward[cell] += factors[i] * fractions[unit];
            }
        }
        for (int cell = 1; cell <= terms; cell++) {
            totals[firstTerm + cell - 1] = inCell[cell] - onward[cell] + onward[cell - 1];
        }
    }

    private static DoubleStream known(Covariate column) {
        return IntStream.range(0, column.size()).mapToDouble(column::value).filter(value -> !Double.isNaN(value));
    }
}
