package org.riskset.spi;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/**
 * One option of a plugin. Validation, help and provenance all come from this declaration.
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
    private final String name;
    private final String description;
    private final Class<T> type;
    private final T defaultValue;
    private final String accepts;
    private final Function<String, Optional<T>> parser;

    private Option(
            String name,
            String description,
            Class<T> type,
            T defaultValue,
            String accepts,
            Function<String, Optional<T>> parser) {
        this.name = name;
        this.description = description;
        this.type = type;
        this.defaultValue = defaultValue;
        this.accepts = accepts;
        this.parser = parser;
        if (parser.apply(defaultValue.toString()).isEmpty()) {
            throw new IllegalArgumentException("The default of " + name + " is not " + accepts);
        }
    }

    /** A whole number between two bounds, both included. */
    public static Option<Integer> integer(String name, String description, int defaultValue, int min, int max) {
        String accepts = "a whole number" + range(min, max == Integer.MAX_VALUE ? Double.POSITIVE_INFINITY : max);
        return new Option<>(
                name,
                description,
                Integer.class,
                defaultValue,
                accepts,
                text -> within(text, min, max).filter(x -> x == Math.rint(x)).map(Double::intValue));
    }

    /** A finite number between two bounds, both included. A bound may be infinite. */
    public static Option<Double> number(String name, String description, double defaultValue, double min, double max) {
        return new Option<>(
                name,
                description,
                Double.class,
                defaultValue,
                "a number" + range(min, max),
                text -> within(text, min, max));
    }

    /** True or false. */
    public static Option<Boolean> flag(String name, String description, boolean defaultValue) {
        return new Option<>(
                name,
                description,
                Boolean.class,
                defaultValue,
                "true or false",
                text -> Optional.of(text.toLowerCase(Locale.ROOT))
                        .filter(List.of("true", "false")::contains)
                        .map(Boolean::valueOf));
    }

    /** One of a few words. The first is the default. */
    public static Option<String> choice(String name, String description, String... words) {
        List<String> allowed = List.of(words);
        return new Option<>(
                name,
                description,
                String.class,
                allowed.get(0),
                "one of " + String.join(", ", allowed),
                text -> Optional.of(text).filter(allowed::contains));
    }

    /** Any text. */
    public static Option<String> text(String name, String description, String defaultValue) {
        return new Option<>(name, description, String.class, defaultValue, "text", Optional::of);
    }

    /** The key under {@code options} in a study file. */
    public String name() {
        return name;
    }

    /** What the option does, in one line. */
    public String description() {
        return description;
    }

    /** The class of its value: Integer, Double, Boolean or String. */
    public Class<T> type() {
        return type;
    }

    /** The value when a study gives none. */
    public T defaultValue() {
        return defaultValue;
    }

    /** What it accepts, in words, such as "a whole number from 1 to 30". */
    public String accepts() {
        return accepts;
    }

    /** Reads a value as a study file writes it, or gives nothing if this option does not accept it. */
    public Optional<T> parse(String text) {
        return parser.apply(text);
    }

    private static Optional<Double> within(String text, double min, double max) {
        try {
            return Optional.of(new BigDecimal(text).doubleValue())
                    .filter(x -> Double.isFinite(x) && x >= min && x <= max);
        } catch (NumberFormatException notANumber) {
            return Optional.empty();
        }
    }

    private static String range(double min, double max) {
        if (Double.isInfinite(max)) {
            return Double.isInfinite(min) ? "" : " of at least " + Covariate.plain(min);
        }
        return (Double.isInfinite(min) ? " of at most " : " from " + Covariate.plain(min) + " to ")
                + Covariate.plain(max);
    }
}
