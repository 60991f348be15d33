package org.riskset.report.mask;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.riskset.report.json.JsonObject;

/** What a study's columns are made from, which tells whether a balance column may hold an outcome's earlier values. */
record ColumnAncestry(JsonObject definitions) {
    /** Whether one is made from the other, or both from one column or table. */
    boolean overlap(String column, String other) {
        return !Collections.disjoint(of(column), of(other));
    }

    private Set<String> of(String column) {
        Set<String> names = new HashSet<>();
        collect(column, names);
        return names;
    }

    private void collect(@Nullable Object part, Set<String> names) {
        if (part instanceof String name && names.add(name.strip().toLowerCase(Locale.ROOT))) {
            definitions.keys().stream()
                    .filter(name.strip()::equalsIgnoreCase)
                    .forEach(key -> collect(definitions.get(key), names));
        } else if (part instanceof List<?> items) {
            items.forEach(item -> collect(item, names));
        } else if (part instanceof JsonObject definition) {
            definition.keys().forEach(key -> collect(definition.get(key), names));
            // The columns of a condition are its keys.
            if (definition.keys().contains("is")) {
                definition.objects("is").forEach(condition -> collect(condition.keys(), names));
            }
        }
    }
}
