package org.riskset.inference.group;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Sample;
import org.riskset.inference.method.SingleCuts;
import org.riskset.spi.Covariate;
import org.riskset.spi.GroupRule;

/** A column with a row for each set, read as groups: its values, or the parts between some cuts. A blank belongs to none. */
public final class ColumnLevels {
    private final Covariate column;
    private final double @Nullable [] cuts;
    private final SortedMap<Double, String> levels = new TreeMap<>();

    public ColumnLevels(Covariate column) {
        this(column, 0);
    }

    /** Cuts a column of numbers into about equal parts; with 0 parts, takes each value. */
    public ColumnLevels(Covariate column, int parts) {
        this.column = column;
        cuts = parts == 0 ? null : SingleCuts.cuts(column, parts);
        for (int set = 0; set < column.size(); set++) {
            if (!column.isBlank(set) && !levels.containsKey(key(set))) {
                levels.put(key(set), level(column, set));
            }
        }
    }

    /** A baseline column of the exposed units. */
    public static Covariate ofExposed(Sample sample, String column) {
        return sample.baseline(column)
                .select(IntStream.range(0, sample.sets()).map(sample::first).toArray());
    }

    public String name() {
        return column.name();
    }

    public int count() {
        return levels.size();
    }

    public long blanks() {
        return blanks(column);
    }

    public static long blanks(Covariate column) {
        return IntStream.range(0, column.size()).filter(column::isBlank).count();
    }

    /** Whether it takes each value of a column that holds fractions. */
    boolean takesFractions() {
        return cuts == null
                && column.isNumeric()
                && levels.keySet().stream().anyMatch(value -> value != Math.rint(value));
    }

    /** The levels, in order. */
    List<String> levels() {
        return List.copyOf(levels.values());
    }

    String label(String level) {
        return column.name() + "=" + level;
    }

    /** Which rows of this column, or of the same one read at another time or of other units, have a level. */
    IntPredicate having(String level, Covariate values) {
        if (cuts != null) {
            int wanted = levels().indexOf(level);
            return row -> values.isNumeric() && !values.isBlank(row) && part(values.value(row)) == wanted;
        }
        return GroupRule.level(name(), level).on(name -> values);
    }

    /** Each level's label, in order, with the places among the given sets that have that level. */
    public Map<String, int[]> among(int[] sets) {
        Map<String, int[]> groups = new LinkedHashMap<>();
        levels.forEach((key, level) -> groups.put(
                label(level),
                IntStream.range(0, sets.length)
                        .filter(place -> key(sets[place]) == key)
                        .toArray()));
        return groups;
    }

    /** Adding 0 makes a negative zero the same level as 0. */
    private double key(int set) {
        return cuts == null || column.isBlank(set) ? column.value(set) + 0.0 : part(column.value(set));
    }

    private int part(double value) {
        int found = Arrays.binarySearch(Objects.requireNonNull(cuts), value + 0.0);
        return found >= 0 ? found + 1 : -found - 1;
    }

    private String level(Covariate values, int row) {
        if (cuts == null || cuts.length == 0) {
            return String.valueOf(values.label(row));
        }
        int part = part(values.value(row));
        if (part == cuts.length) {
            return Covariate.plain(cuts[part - 1]) + " or more";
        }
        return (part == 0 ? "" : Covariate.plain(cuts[part - 1]) + " to ") + "under " + Covariate.plain(cuts[part]);
    }
}
