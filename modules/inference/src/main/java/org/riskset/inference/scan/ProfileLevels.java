package org.riskset.inference.scan;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.riskset.inference.group.ColumnLevels;
import org.riskset.spi.Covariate;
import org.riskset.spi.GroupRule;

/** Divides some sets along one covariate, for drawing the effect. */
final class ProfileLevels {
    private ProfileLevels() {}

    /** Each part's label with its rows: equal parts of a number, or the commonest levels; and then any blanks. */
    static Map<String, int[]> of(Covariate column, int parts, int mostLevels) {
        int[] rows = IntStream.range(0, column.size()).toArray();
        boolean cut = column.isNumeric()
                && Arrays.stream(rows)
                                .filter(row -> !column.isBlank(row))
                                .mapToDouble(column::value)
                                .distinct()
                                .limit(parts + 1L)
                                .count()
                        > parts;
        Map<String, int[]> levels = new ColumnLevels(column, cut ? parts : 0).among(rows);
        int fewest = levels.values().stream()
                .map(some -> -some.length)
                .sorted()
                .skip(mostLevels)
                .findFirst()
                .map(size -> 1 - size)
                .orElse(1);
        levels.values().removeIf(some -> some.length < fewest);
        int[] blanks = Arrays.stream(rows).filter(column::isBlank).toArray();
        if (blanks.length > 0) {
            levels.put(GroupRule.blank(column.name()).text(), blanks);
        }
        return levels;
    }
}
