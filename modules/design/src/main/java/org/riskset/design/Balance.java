package org.riskset.design;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.spi.Covariate;

/** The balance table of a design, over all sets or some. The standard deviations are the same throughout. */
final class Balance {
    /** Within groups, an exact column with more levels is left out: its differences are all 0. */
    private static final int MOST_EXACT_LEVELS = 20;

    /** The rows of one column. */
    interface Column {
        /** Within some sets. */
        List<BalanceRow> after(int[] sets);

        /** Over all sets, beside the reference units, exposed in the given periods, and those periods' controls. */
        List<BalanceRow> beforeAndAfter(int[] sets, int[] periods, ControlTotals controls);
    }

    private final int[] first;
    private final List<Column> columns = new ArrayList<>();
    private final List<Column> inGroups = new ArrayList<>();

    Balance(int[] first) {
        this.first = first;
    }

    /** The reference holds the exposed units with a complete baseline. */
    void add(Covariate matched, Covariate reference, boolean exact) {
        Column column;
        boolean many = false;
        if (exact || !reference.isNumeric()) {
            LevelBalance levels = new LevelBalance(first, matched, reference);
            many = levels.levels() > MOST_EXACT_LEVELS;
            column = levels;
        } else {
            column = new NumberBalance(first, matched, reference);
        }
        columns.add(column);
        if (!(exact && many)) {
            inGroups.add(column);
        }
    }

    List<BalanceRow> overall(int[] periods, ControlTotals controls) {
        int[] all = allSets();
        return columns.stream()
                .flatMap(column -> column.beforeAndAfter(all, periods, controls).stream())
                .toList();
    }

    List<BalanceRow> overall() {
        return within(allSets());
    }

    List<BalanceRow> within(int[] sets) {
        return inGroups.stream().flatMap(column -> column.after(sets).stream()).toList();
    }

    private int[] allSets() {
        return IntStream.range(0, first.length - 1).toArray();
    }

    /** With n - 1, over the rows that are not blank; NaN for fewer than two. */
    static double sd(Covariate column) {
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

    static @Nullable Double defined(double number) {
        return Double.isFinite(number) ? number : null;
    }
}
