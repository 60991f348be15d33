package org.riskset.design.balance;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.BalanceRow;
import org.riskset.design.field.BalanceFields;
import org.riskset.design.field.BalanceFields.Characteristic;
import org.riskset.spi.Covariate;

/** Adds the counts and spreads of Table 1 to a design's balance. */
final class Characteristics {
    private static final int MOST_LEVELS = 20;

    private final int[] exposed;
    private final int[] controls;
    private final double[] weights;
    private final int @Nullable [] persons;

    /** Takes what a {@link BalanceTable} does. */
    Characteristics(int[] first, double[] ofSets, double[] relative, int @Nullable [] persons) {
        this.persons = persons;
        exposed = Arrays.copyOf(first, first.length - 1);
        controls = IntStream.range(0, exposed.length)
                .flatMap(set -> IntStream.range(first[set] + 1, first[set + 1]))
                .toArray();
        weights = new double[first[exposed.length]];
        for (int set = 0; set < exposed.length; set++) {
            weights[first[set]] = ofSets[set];
            for (int unit = first[set] + 1; unit < first[set + 1]; unit++) {
                weights[unit] = ofSets[set] * relative[unit] / (first[set + 1] - first[set] - 1);
            }
        }
    }

    /** The rows of one column. */
    List<BalanceRow> addTo(List<BalanceRow> rows, Covariate column) {
        if (rows.size() > MOST_LEVELS) {
            return rows;
        }
        MatchedArm one = new MatchedArm(column, exposed, weights, null);
        MatchedArm other = new MatchedArm(column, controls, weights, persons);
        return rows.stream()
                .map(row -> {
                    String level = Objects.requireNonNullElse(row.level(), "1");
                    return BalanceFields.CHARACTERISTIC.set(
                            row,
                            row.level() != null || (one.isZeroOrOne() && other.isZeroOrOne())
                                    ? new Characteristic(true, one.counted(level), other.counted(level))
                                    : new Characteristic(false, one.measured(), other.measured()));
                })
                .toList();
    }
}
