package org.riskset.inference;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * An outcome to analyse.
 *
 * @param name what the results call it
 * @param column the column that holds it
 * @param label the outcome in a reader's words, or null
 * @param unit what it is measured in, or null
 * @param where for each column named, the values of which the exposed unit must have one at baseline
 */
public record Outcome(
        String name,
        String column,
        @Nullable String label,
        @Nullable String unit,
        Map<String, List<String>> where) {
    /** Copies the conditions. */
    public Outcome {
        Map<String, List<String>> copy = new TreeMap<>();
        where.forEach((key, values) -> copy.put(key, List.copyOf(values)));
        where = Collections.unmodifiableMap(copy);
    }

    /** A column, in every set. */
    public static Outcome of(String column) {
        return new Outcome(column, column, null, null, Map.of());
    }
}
