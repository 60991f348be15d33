package org.riskset.spi;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Divides a node's sets by one covariate. A blank, or a category that the node's training sets lack, goes with the
 * larger child, and to the left if they are equal; {@link #below} and {@link #among} work that out.
 *
 * @param covariate the column's name
 * @param cut for a numeric column, the values below it go left; null for categories
 * @param leftLevels the categories that go left
 * @param rightLevels the categories that go right
 * @param othersGoLeft where a blank or any other category goes
 */
public record Split(
        String covariate,
        @Nullable Double cut,
        List<String> leftLevels,
        List<String> rightLevels,
        boolean othersGoLeft) {

    /** Copies the levels and checks the cut. */
    public Split {
        leftLevels = List.copyOf(leftLevels);
        rightLevels = List.copyOf(rightLevels);
        if (cut != null && !Double.isFinite(cut)) {
            throw new IllegalArgumentException("A cut must be finite, not " + cut);
        }
    }

    /** Sends the numbers below a cut to the left, in a node that holds the given rows of the training sets. */
    public static Split below(Covariate column, int[] rows, double cut) {
        int lead = 0;
        for (int row : rows) {
            lead += column.isBlank(row) ? 0 : column.value(row) < cut ? 1 : -1;
        }
        return new Split(column.name(), cut, List.of(), List.of(), lead >= 0);
    }

    /** Sends some categories to the left, in a node that holds the given rows of the training sets. */
    public static Split among(Covariate column, int[] rows, Collection<String> levels) {
        List<String> seen = Arrays.stream(rows)
                .filter(row -> !column.isBlank(row))
                .mapToObj(row -> column.levels().get((int) column.value(row)))
                .toList();
        List<String> distinct =
                seen.stream().distinct().sorted(Covariate.LEVEL_ORDER).toList();
        Set<String> left = Set.copyOf(levels);
        return new Split(
                column.name(),
                null,
                distinct.stream().filter(left::contains).toList(),
                distinct.stream().filter(level -> !left.contains(level)).toList(),
                2 * seen.stream().filter(left::contains).count() >= seen.size());
    }

    /** Those of the given rows of this split's column that go to the left, or else those that go to the right. */
    public int[] rows(Covariate column, int[] rows, boolean left) {
        Set<String> against = Set.copyOf(othersGoLeft ? rightLevels : leftLevels);
        int[] kept = new int[rows.length];
        int count = 0;
        for (int row : rows) {
            boolean goesLeft;
            if (column.isBlank(row)) {
                goesLeft = othersGoLeft;
            } else {
                goesLeft = cut != null ? column.value(row) < cut : against.contains(column.label(row)) != othersGoLeft;
            }
            if (goesLeft == left) {
                kept[count++] = row;
            }
        }
        return Arrays.copyOf(kept, count);
    }
}
