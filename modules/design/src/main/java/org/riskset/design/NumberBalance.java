package org.riskset.design;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.spi.Covariate;

/** The balance of a numeric column. Means skip blanks. */
final class NumberBalance implements Balance.Column {
    private final int[] first;
    private final Covariate matched;
    private final Covariate reference;
    private final double sd;
    private final double[] controlSums;
    private final int[] controlCounts;

    NumberBalance(int[] first, Covariate matched, Covariate reference) {
        this.first = first;
        this.matched = matched;
        this.reference = reference;
        sd = Balance.sd(reference);
        controlSums = new double[first.length - 1];
        controlCounts = new int[first.length - 1];
        for (int set = 0; set < controlSums.length; set++) {
            for (int unit = first[set] + 1; unit < first[set + 1]; unit++) {
                if (!matched.isBlank(unit)) {
                    controlSums[set] += matched.value(unit);
                    controlCounts[set]++;
                }
            }
        }
    }

    @Override
    public List<BalanceRow> after(int[] sets) {
        return List.of(row(sets, null));
    }

    @Override
    public List<BalanceRow> beforeAndAfter(int[] sets, int[] periods, ControlTotals controls) {
        double exposed = 0;
        double control = 0;
        int n = 0;
        double mean = Double.NaN;
        for (int unit = 0; unit < periods.length; unit++) {
            if (unit == 0 || periods[unit] != periods[unit - 1]) {
                mean = controls.mean(reference.name(), periods[unit]);
            }
            if (!reference.isBlank(unit) && !Double.isNaN(mean)) {
                exposed += reference.value(unit);
                control += mean;
                n++;
            }
        }
        return List.of(row(sets, Balance.compare(exposed / n, control / n, sd)));
    }

    private BalanceRow row(int[] sets, BalanceRow.@Nullable Comparison before) {
        double exposed = 0;
        double exposedCount = 0;
        double weighted = 0;
        double weight = 0;
        double pooled = 0;
        double pooledCount = 0;
        for (int set : sets) {
            if (!matched.isBlank(first[set])) {
                exposed += matched.value(first[set]);
                exposedCount++;
            }
            double size = first[set + 1] - first[set] - 1;
            weighted += controlSums[set] / size;
            weight += controlCounts[set] / size;
            pooled += controlSums[set];
            pooledCount += controlCounts[set];
        }
        return new BalanceRow(
                reference.name(),
                null,
                Balance.defined(sd),
                before,
                Balance.compare(exposed / exposedCount, weighted / weight, sd),
                Balance.compare(exposed / exposedCount, pooled / pooledCount, sd));
    }
}
