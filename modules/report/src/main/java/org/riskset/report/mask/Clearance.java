package org.riskset.report.mask;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.riskset.design.field.MaskingClass;
import org.riskset.report.json.JsonObject;

/** The numbers that have been found safe to publish. */
final class Clearance {
    private final int minCell;
    private final Map<JsonObject, Set<String>> cleared = new HashMap<>();

    Clearance(int minCell) {
        this.minCell = minCell;
    }

    int minCell() {
        return minCell;
    }

    /** Zero describes nobody, and is never masked. */
    boolean isSmall(double count) {
        return count > 0 && count < minCell;
    }

    /** Clears fields, which are separated by spaces. A path such as {@code byGamma.p} may lead through a list. */
    void clear(JsonObject object, String paths) {
        for (String path : paths.strip().split("\\s+", -1)) {
            int dot = path.indexOf('.');
            if (dot < 0) {
                object.has(path); // Fails on a mistyped name.
                cleared.computeIfAbsent(object, absent -> new HashSet<>()).add(path);
            } else {
                object.objects(path.substring(0, dot)).forEach(child -> clear(child, path.substring(dot + 1)));
            }
        }
    }

    void clearStatistics(JsonObject object) {
        clear(object, MaskingClass.STATISTIC);
    }

    /** Clears the fields that are declared with a class, and the statistics within them. */
    void clear(JsonObject object, MaskingClass masking) {
        for (String key : object.keys(masking)) {
            clear(object, key);
            object.objects(key).forEach(this::clearStatistics);
        }
    }

    boolean isCleared(JsonObject object, String key) {
        return cleared.getOrDefault(object, Set.of()).contains(key);
    }

    void maskTheRest(JsonObject results) {
        results.keys().stream()
                .filter(key -> !results.isDeclared(key, MaskingClass.OPEN))
                .forEach(key -> results.objects(key).forEach(this::maskRow));
    }

    /** A row of a table is marked as masked, as well as the object that holds the number. */
    private void maskRow(JsonObject row) {
        if (mask(row)) {
            row.put("masked", true);
        }
    }

    private boolean mask(JsonObject object) {
        boolean own = false;
        boolean within = false;
        for (String key : object.keys()) {
            Object value = object.get(key);
            if (key.equals("masked")
                    || object.isDeclared(key, MaskingClass.OPEN)
                    || object.isDeclared(key, MaskingClass.INTERNAL)) {
                continue;
            }
            if (value instanceof JsonObject child) {
                within |= mask(child);
            } else if (holdsValues(value) && !isCleared(object, key)) {
                object.put(key, null);
                own = true;
            } else {
                object.children(key).forEach(this::maskRow);
            }
        }
        if (own && !object.isMap()) {
            object.put("masked", true);
        }
        return own || within;
    }

    private static boolean holdsValues(@Nullable Object value) {
        return value instanceof List<?> items
                ? items.stream().anyMatch(Clearance::holdsValues)
                : value != null && !(value instanceof JsonObject);
    }
}
