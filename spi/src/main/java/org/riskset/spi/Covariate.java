package org.riskset.spi;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An immutable column of numbers or of categories, in which any row may be blank. */
public final class Covariate {
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");

    /** The order of levels: numbers first and by value, then text by its characters. */
    public static final Comparator<String> LEVEL_ORDER = Comparator.comparingDouble(
                    (String level) -> NUMBER.matcher(level).matches() ? Double.parseDouble(level) : Double.NaN)
            .thenComparing(Comparator.naturalOrder());

    private final String name;
    private final boolean numeric;
    private final List<String> levels;
    private final double[] values;

    private Covariate(String name, boolean numeric, List<String> levels, double[] values) {
        this.name = name;
        this.numeric = numeric;
        this.levels = levels;
        this.values = values;
    }

    /** A column of numbers, with NaN for a blank. */
    public static Covariate numeric(String name, double... values) {
        return new Covariate(name, true, List.of(), values.clone());
    }

    /** A column of categories, with null for a blank. */
    public static Covariate categorical(String name, List<? extends @Nullable String> labels) {
        List<String> levels = labels.stream()
                .filter(Objects::nonNull)
                .map(String.class::cast)
                .distinct()
                .sorted(LEVEL_ORDER)
                .toList();
        Map<String, Double> codes = new HashMap<>();
        levels.forEach(level -> codes.put(level, (double) codes.size()));
        double[] values = labels.stream()
                .mapToDouble(label -> codes.getOrDefault(label, Double.NaN))
                .toArray();
        return new Covariate(name, false, levels, values);
    }

    /** A number as a label: its digits, with no exponent and no trailing zero. */
    public static String plain(double number) {
        if (number == (int) number) {
            return Integer.toString((int) number);
        }
        return Double.isFinite(number)
                ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                : Double.toString(number);
    }

    /** The column's name. */
    public String name() {
        return name;
    }

    /** The number of rows. */
    public int size() {
        return values.length;
    }

    /** Whether it holds numbers rather than categories. */
    public boolean isNumeric() {
        return numeric;
    }

    /** The categories in {@link #LEVEL_ORDER}; none for a numeric column. */
    public List<String> levels() {
        return levels;
    }

    /** Whether a row has no value. */
    public boolean isBlank(int row) {
        return Double.isNaN(values[row]);
    }

    /** A row's number, or the index of its category in {@link #levels}; NaN for a blank. */
    public double value(int row) {
        return values[row];
    }

    /** A row's category or its number as text; null for a blank. */
    public @Nullable String label(int row) {
        if (isBlank(row)) {
            return null;
        }
        return numeric ? plain(values[row]) : levels.get((int) values[row]);
    }

    /** The given rows, in the given order, with the same levels. */
    public Covariate select(int[] rows) {
        return new Covariate(
                name,
                numeric,
                levels,
                Arrays.stream(rows).mapToDouble(row -> values[row]).toArray());
    }
}
