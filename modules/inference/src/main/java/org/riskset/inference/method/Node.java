package org.riskset.inference.method;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.spi.Covariate;
import org.riskset.spi.Split;
import org.riskset.spi.TrainingSets;

/**
 * The training sets in one node of a growing tree, with each covariate put in an order that can be cut anywhere.
 *
 * <p>Categories are ordered by their mean difference in this node. Blanks take the rank of the lower median, which is
 * on the larger side of every cut, as {@link Split} requires.
 */
public final class Node {
    private static final int CUT_DIGITS = 6;

    private final TrainingSets training;
    private final int[] rows;
    private final Moments moments;
    private final @Nullable Node parent;

    /** For each numeric covariate, each training set's rank among the distinct values. */
    private final int[][] numberRanks;

    /** For each numeric covariate, this node's sets that have a value, in ascending order; made when first needed. */
    private int[][] ascending = {};

    /** All the training sets. */
    Node(TrainingSets training) {
        this.training = training;
        rows = IntStream.range(0, training.size()).toArray();
        moments = Moments.of(training, rows);
        parent = null;
        List<Covariate> covariates = training.covariates();
        numberRanks = new int[covariates.size()][0];
        ascending = new int[covariates.size()][0];
        for (int covariate = 0; covariate < covariates.size(); covariate++) {
            if (covariates.get(covariate).isNumeric()) {
                numberRanks[covariate] = rankNumbers(covariates.get(covariate));
                ascending[covariate] = sortByRank(rows, numberRanks[covariate], rows.length);
            }
        }
    }

    /** Some of a node's sets, in ascending order. */
    Node(Node parent, int[] rows) {
        this.training = parent.training;
        this.rows = rows;
        this.moments = Moments.of(training, rows);
        this.parent = parent;
        this.numberRanks = parent.numberRanks;
    }

    /** The node's sets, as rows of the training sets. */
    public int[] rows() {
        return rows.clone();
    }

    /** The summary of their differences. */
    public Moments moments() {
        return moments;
    }

    /**
     * The node's sets in the order of a covariate.
     *
     * @param ranks has a place for each training set; those of this node's sets are given whole numbers that rise along
     *     the order and are equal where no cut may come between
     */
    public int[] order(int covariate, double[] ranks) {
        Covariate column = training.covariates().get(covariate);
        int[] known = column.isNumeric() ? numberRanks[covariate] : rankLevels(column);
        int[] sorted = column.isNumeric()
                ? ascending()[covariate]
                : sortByRank(rows, known, column.levels().size());
        for (int row : sorted) {
            ranks[row] = known[row];
        }
        int[] order = Arrays.copyOf(sorted, rows.length);
        if (sorted.length < rows.length) {
            int next = (sorted.length + 1) / 2;
            System.arraycopy(sorted, next, order, next + rows.length - sorted.length, sorted.length - next);
            int median = next == 0 ? 0 : known[sorted[next - 1]];
            for (int row : rows) {
                if (known[row] < 0) {
                    ranks[row] = median;
                    order[next++] = row;
                }
            }
        }
        return order;
    }

    /** A cut as a rule about the covariate's own values. */
    Split split(Criterion.Cut cut) {
        Covariate column = training.covariates().get(cut.covariate());
        int[] order = order(cut.covariate(), new double[training.size()]);
        double[] left = Arrays.stream(order, 0, cut.leftSize())
                .mapToDouble(column::value)
                .filter(value -> !Double.isNaN(value))
                .toArray();
        if (column.isNumeric()) {
            return Split.below(column, rows, between(left[left.length - 1], firstValue(column, order, cut.leftSize())));
        }
        List<String> levels = Arrays.stream(left)
                .distinct()
                .mapToObj(level -> column.levels().get((int) level))
                .toList();
        return Split.among(column, rows, levels);
    }

    private static double firstValue(Covariate column, int[] order, int from) {
        int place = from;
        while (column.isBlank(order[place])) {
            place++;
        }
        return column.value(order[place]);
    }

    /** The midpoint, rounded to a few digits where that stays near it, so that a rule reads well and is exact. */
    private static double between(double low, double high) {
        double middle = low / 2 + high / 2;
        for (int digits = CUT_DIGITS; digits < 17; digits++) {
            double rounded =
                    new BigDecimal(middle).round(new MathContext(digits)).doubleValue();
            if (rounded > low && Math.abs(rounded - middle) <= (high - low) / 4) {
                return rounded;
            }
        }
        return high;
    }

    private int[][] ascending() {
        if (ascending.length == 0 && parent != null) {
            byte[] here = new byte[training.size()];
            for (int row : rows) {
                here[row] = 1;
            }
            int[][] above = parent.ascending();
            ascending = new int[above.length][];
            int[] kept = new int[rows.length + 1];
            for (int covariate = 0; covariate < above.length; covariate++) {
                int count = 0;
                // No branch, since a processor cannot guess which sets are here.
                for (int row : above[covariate]) {
                    kept[count] = row;
                    count += here[row];
                }
                ascending[covariate] = Arrays.copyOf(kept, count);
            }
        }
        return ascending;
    }

    /** Each row's rank among the distinct values; −1 for a blank. */
    private static int[] rankNumbers(Covariate column) {
        double[] values = new double[column.size()];
        Arrays.setAll(values, row -> column.value(row) + 0.0);
        double[] distinct = values.clone();
        Arrays.sort(distinct);
        int count = 0;
        for (double value : distinct) {
            if (!Double.isNaN(value) && (count == 0 || value != distinct[count - 1])) {
                distinct[count++] = value;
            }
        }
        int[] ranks = new int[values.length];
        for (int row = 0; row < ranks.length; row++) {
            ranks[row] = column.isBlank(row) ? -1 : Arrays.binarySearch(distinct, 0, count, values[row]);
        }
        return ranks;
    }

    /** For this node's rows, the rank of their level's mean difference; −1 for a blank. */
    private int[] rankLevels(Covariate column) {
        double[] sums = new double[column.levels().size()];
        int[] counts = new int[sums.length];
        for (int row : rows) {
            if (!column.isBlank(row)) {
                sums[(int) column.value(row)] += training.difference(row);
                counts[(int) column.value(row)]++;
            }
        }
        List<Integer> byMean = IntStream.range(0, sums.length)
                .filter(level -> counts[level] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(level -> sums[level] / counts[level]))
                .toList();
        int[] rankOfLevel = new int[sums.length];
        for (int rank = 0; rank < byMean.size(); rank++) {
            rankOfLevel[byMean.get(rank)] = rank;
        }
        int[] ranks = new int[training.size()];
        for (int row : rows) {
            ranks[row] = column.isBlank(row) ? -1 : rankOfLevel[(int) column.value(row)];
        }
        return ranks;
    }

    /** A counting sort of the rows that are not blank, whose ranks are below the limit. */
    private static int[] sortByRank(int[] rows, int[] ranks, int limit) {
        int[] start = new int[limit + 1];
        for (int row : rows) {
            if (ranks[row] >= 0) {
                start[ranks[row] + 1]++;
            }
        }
        for (int rank = 0; rank < limit; rank++) {
            start[rank + 1] += start[rank];
        }
        int[] sorted = new int[start[limit]];
        for (int row : rows) {
            if (ranks[row] >= 0) {
                sorted[start[ranks[row]]++] = row;
            }
        }
        return sorted;
    }
}
