package org.riskset.design.balance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.BalanceRow;
import org.riskset.spi.Covariate;

/** The balance table of a design, over all sets or some. The standard deviations are the same throughout. */
public final class BalanceTable {
    /** Within groups, an exact column with more levels is left out: its differences are all 0. */
    private static final int MOST_EXACT_LEVELS = 20;

    /** The rows of one column. */
    interface ColumnBalance {
        /** Within some sets. */
        List<BalanceRow> after(int[] sets);

        /** Over all sets, beside the reference units and their periods' controls. */
        List<BalanceRow> beforeAndAfter(int[] sets, ReferenceUnits reference, EligibleTotals controls);
    }

    private final int[] first;
    private final double[] weights;
    private final double[] relative;
    private final int @Nullable [] persons;
    private final Map<ColumnBalance, Covariate> columns = new LinkedHashMap<>();
    private final List<ColumnBalance> afterOnly = new ArrayList<>();
    private final List<ColumnBalance> inGroups = new ArrayList<>();

    /**
     * Starts with no column.
     *
     * @param first each set's first unit, and then the number of units
     * @param weights each set's weight
     * @param relative each unit's weight within its set, with a mean of 1
     * @param persons a number that the places of one reused unit share; null without reuse
     */
    public BalanceTable(int[] first, double[] weights, double[] relative, int @Nullable [] persons) {
        this.relative = relative;
        this.persons = persons;
        this.first = first;
        this.weights = weights;
    }

    /** The reference holds the exposed units with a complete baseline. */
    public void add(Covariate matched, Covariate reference, boolean exact) {
        ColumnBalance column;
        boolean many = false;
        if (exact || !reference.isNumeric()) {
            LevelBalance levels = new LevelBalance(first, weights, relative, persons, matched, reference);
            many = levels.levels() > MOST_EXACT_LEVELS;
            column = levels;
        } else {
            column = new NumberBalance(first, weights, relative, persons, matched, reference);
        }
        columns.put(column, matched);
        if (!(exact && many)) {
            inGroups.add(column);
        }
    }

    /** A column of numbers that is known only for the matched units. */
    public void addAfterOnly(Covariate matched) {
        ColumnBalance column = new NumberBalance(
                first, weights, relative, persons, matched, matched.select(Arrays.copyOf(first, first.length - 1)));
        afterOnly.add(column);
        inGroups.add(column);
    }

    /** Before and after matching. */
    public List<BalanceRow> overall(ReferenceUnits reference, EligibleTotals controls) {
        int[] all = allSets();
        return overall(column -> column.beforeAndAfter(all, reference, controls));
    }

    /** After matching, for data matched elsewhere. */
    public List<BalanceRow> overall() {
        return overall(column -> column.after(allSets()));
    }

    private List<BalanceRow> overall(Function<ColumnBalance, List<BalanceRow>> rowsOf) {
        Characteristics characteristics = new Characteristics(first, weights, relative, persons);
        List<BalanceRow> rows = new ArrayList<>();
        columns.forEach((column, matched) -> rows.addAll(characteristics.addTo(rowsOf.apply(column), matched)));
        afterOnly.forEach(column -> rows.addAll(column.after(allSets())));
        return rows;
    }

    /** After matching, within some sets. */
    public List<BalanceRow> within(int[] sets) {
        return inGroups.stream().flatMap(column -> column.after(sets).stream()).toList();
    }

    private int[] allSets() {
        return IntStream.range(0, first.length - 1).toArray();
    }

    /** With n - 1, over the rows that are not blank; NaN for fewer than two. */
    public static double sd(Covariate column) {
        double mean = 0;
        double squares = 0;
        int n = 0;
        for (int row = 0; row < column.size(); row++) {
            if (!column.isBlank(row)) {
                double step = column.value(row) - mean;
                mean += step / ++n;
                squares += step * (column.value(row) - mean);
            }
        }
        return n < 2 ? Double.NaN : Math.sqrt(squares / (n - 1));
    }

    static BalanceRow.Comparison compare(double exposed, double control, double sd) {
        return new BalanceRow.Comparison(defined(exposed), defined(control), defined((exposed - control) / sd));
    }

    static BalanceRow.LeftOut leftOut(int units, double matchedMean, double mean, double sd) {
        return new BalanceRow.LeftOut(units, defined(mean), defined((matchedMean - mean) / sd));
    }

    static @Nullable Double defined(double number) {
        return Double.isFinite(number) ? number : null;
    }
}
