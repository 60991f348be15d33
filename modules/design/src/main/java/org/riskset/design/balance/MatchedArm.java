package org.riskset.design.balance;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.field.BalanceFields.ArmValues;
import org.riskset.spi.Covariate;

/** One column's values among the exposed units of the sets, or among their controls. */
final class MatchedArm {
    private final Covariate column;
    private final double[] weights;
    private final int[] filled;
    private final int blanks;
    private final int people;
    private final int blankPeople;

    /** Takes the arm's units, and for all units their weights and the numbers that the places of a reused one share. */
    MatchedArm(Covariate column, int[] units, double[] weights, int @Nullable [] persons) {
        this.column = column;
        this.weights = weights;
        filled = Arrays.stream(units).filter(unit -> !column.isBlank(unit)).toArray();
        blanks = units.length - filled.length;
        people = distinct(Arrays.stream(filled), persons);
        blankPeople = distinct(Arrays.stream(units).filter(column::isBlank), persons);
    }

    boolean isZeroOrOne() {
        return column.isNumeric()
                && Arrays.stream(filled).allMatch(unit -> column.value(unit) == 0 || column.value(unit) == 1);
    }

    ArmValues counted(String level) {
        double wanted = column.isNumeric() ? number(level) : column.levels().indexOf(level);
        int units = (int) Arrays.stream(filled)
                .filter(unit -> column.value(unit) == wanted)
                .count();
        return new ArmValues(units, blanks, null, null, null, null, people, blankPeople);
    }

    ArmValues measured() {
        int[] sorted = Arrays.stream(filled)
                .filter(unit -> weights[unit] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(column::value))
                .mapToInt(unit -> unit)
                .toArray();
        double total = Arrays.stream(sorted).mapToDouble(unit -> weights[unit]).sum();
        return new ArmValues(
                null,
                blanks,
                sorted.length < 2 ? null : BalanceTable.defined(sd(sorted, total)),
                quantile(sorted, total, 0.25),
                quantile(sorted, total, 0.5),
                quantile(sorted, total, 0.75),
                people,
                blankPeople);
    }

    /** With equal weights the divisor is n - 1. */
    private double sd(int[] units, double total) {
        double mean = Arrays.stream(units)
                        .mapToDouble(unit -> weights[unit] * column.value(unit))
                        .sum()
                / total;
        double squares = 0;
        double squaredWeights = 0;
        for (int unit : units) {
            squares += weights[unit] * (column.value(unit) - mean) * (column.value(unit) - mean);
            squaredWeights += weights[unit] * weights[unit];
        }
        return Math.sqrt(squares / (total - squaredWeights / total));
    }

    /** Where the weight divides exactly, it lies midway between two values: the default of SAS and Stata, and R's type 2. */
    private @Nullable Double quantile(int[] sorted, double total, double share) {
        double below = 0;
        for (int place = 0; place < sorted.length; place++) {
            below += weights[sorted[place]];
            double excess = below / total - share;
            if (excess > 1e-10) {
                return column.value(sorted[place]);
            } else if (excess > -1e-10) {
                return (column.value(sorted[place]) + column.value(sorted[place + 1])) / 2;
            }
        }
        return null;
    }

    /** A level that only unmatched units have may be a word, although all of these are numbers. */
    private double number(String level) {
        return Arrays.stream(filled)
                .mapToDouble(column::value)
                .distinct()
                .filter(value -> Covariate.plain(value).equals(level))
                .findFirst()
                .orElse(Double.NaN);
    }

    private static int distinct(IntStream units, int @Nullable [] persons) {
        BitSet seen = new BitSet();
        units.forEach(unit -> seen.set(persons == null ? unit : persons[unit]));
        return seen.cardinality();
    }
}
