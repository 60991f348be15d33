package org.riskset.design.balance;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.BalanceRow;
import org.riskset.spi.Covariate;

/** The balance of a numeric column. Means skip blanks. */
final class NumberBalance implements BalanceTable.ColumnBalance {
    private final int[] first;
    private final double[] weights;
    private final int @Nullable [] persons;
    private final Covariate matched;
    private final Covariate reference;
    private final double sd;
    private final double[] controlSums;
    private final double[] controlCounts;

    NumberBalance(
            int[] first,
            double[] weights,
            double[] relative,
            int @Nullable [] persons,
            Covariate matched,
            Covariate reference) {
        this.persons = persons;
        this.first = first;
        this.weights = weights;
        this.matched = matched;
        this.reference = reference;
        sd = BalanceTable.sd(reference);
        controlSums = new double[first.length - 1];
        controlCounts = new double[first.length - 1];
        for (int set = 0; set < controlSums.length; set++) {
            for (int unit = first[set] + 1; unit < first[set + 1]; unit++) {
                if (!matched.isBlank(unit)) {
                    controlSums[set] += relative[unit] * matched.value(unit);
                    controlCounts[set] += relative[unit];
                }
            }
        }
    }

    @Override
    public List<BalanceRow> after(int[] sets) {
        BalanceRow row = row(sets, null);
        return List.of(sets.length == controlSums.length ? completed(row, null, 0) : row);
    }

    @Override
    public List<BalanceRow> beforeAndAfter(int[] sets, ReferenceUnits units, EligibleTotals controls) {
        int[] periods = units.periods();
        double exposed = 0;
        double control = 0;
        double n = 0;
        double mean = Double.NaN;
        BitSet compared = new BitSet();
        for (int unit = 0; unit < periods.length; unit++) {
            if (unit == 0 || periods[unit] != periods[unit - 1]) {
                mean = controls.mean(reference.name(), periods[unit]);
            }
            if (!reference.isBlank(unit) && !Double.isNaN(mean)) {
                exposed += units.weight(unit) * reference.value(unit);
                control += units.weight(unit) * mean;
                n += units.weight(unit);
                compared.set(unit);
            }
        }
        BalanceRow row = row(sets, BalanceTable.compare(exposed / n, control / n, sd));
        ValueCounts withSets = ValueCounts.of(matched, exposedRows());
        ValueCounts unmatched =
                ValueCounts.of(reference, IntStream.range(0, periods.length)).without(withSets);
        ValueCounts inBefore = ValueCounts.of(reference, compared.stream()).without(withSets);
        return List.of(completed(
                row,
                unmatched.size() == 0 ? null : leftOut(units, unmatched.size()),
                ValueCounts.leastPositive(
                        unmatched.fewest(),
                        inBefore.fewest(),
                        unmatched.without(inBefore).fewest())));
    }

    private BalanceRow.LeftOut leftOut(ReferenceUnits units, int count) {
        double sum = 0;
        double weight = 0;
        for (int unit = 0; unit < reference.size(); unit++) {
            if (!reference.isBlank(unit)) {
                sum += units.weight(unit) * reference.value(unit);
                weight += units.weight(unit);
            }
        }
        double matchedSum = 0;
        double matchedWeight = 0;
        for (int set = 0; set < controlSums.length; set++) {
            if (!matched.isBlank(first[set])) {
                matchedSum += weights[set] * matched.value(first[set]);
                matchedWeight += weights[set];
            }
        }
        return BalanceTable.leftOut(
                count, matchedSum / matchedWeight, (sum - matchedSum) / (weight - matchedWeight), sd);
    }

    /** The row of the whole design. */
    private BalanceRow completed(BalanceRow row, BalanceRow.@Nullable LeftOut unmatched, int fewestUnmatched) {
        IntStream controlRows =
                IntStream.range(0, controlSums.length).flatMap(set -> IntStream.range(first[set] + 1, first[set + 1]));
        return new BalanceRow(
                row.covariate(),
                null,
                row.sd(),
                row.before(),
                row.after(),
                row.afterPooled(),
                unmatched,
                new BalanceRow.Fewest(
                        ValueCounts.of(matched, exposedRows()).fewest(),
                        persons == null
                                ? ValueCounts.of(matched, controlRows).fewest()
                                : ValueCounts.fewestPeople(matched, controlRows, persons),
                        fewestUnmatched));
    }

    private IntStream exposedRows() {
        return Arrays.stream(first, 0, controlSums.length);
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
                exposed += weights[set] * matched.value(first[set]);
                exposedCount += weights[set];
            }
            double size = first[set + 1] - first[set] - 1;
            weighted += weights[set] * controlSums[set] / size;
            weight += weights[set] * controlCounts[set] / size;
            pooled += weights[set] * controlSums[set];
            pooledCount += weights[set] * controlCounts[set];
        }
        return new BalanceRow(
                reference.name(),
                null,
                BalanceTable.defined(sd),
                before,
                BalanceTable.compare(exposed / exposedCount, weighted / weight, sd),
                BalanceTable.compare(exposed / exposedCount, pooled / pooledCount, sd));
    }
}
