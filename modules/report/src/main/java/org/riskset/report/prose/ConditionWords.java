package org.riskset.report.prose;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.riskset.report.json.JsonObject;
import org.riskset.report.view.ReaderLabels;

/** A study's {@code where}, in words, with every code that was typed. */
final class ConditionWords {
    private static final Map<String, String> BOUNDS =
            Map.of("above", "above", "atLeast", "at least", "below", "below", "atMost", "at most");

    private ConditionWords() {}

    /** Such as "plan is HMO and age is below 65, or dx has a code in E922". */
    static String of(ReaderLabels labels, JsonObject holder, String key) {
        return holder.objects(key).stream()
                .map(entry -> entry.keys().stream()
                        .map(column -> condition(labels, entry, column))
                        .collect(Collectors.joining(" and ")))
                .collect(Collectors.joining("; or "));
    }

    private static String condition(ReaderLabels labels, JsonObject entry, String column) {
        JsonObject test = entry.child(column);
        List<String> parts = new ArrayList<>();
        for (String key : test.keys()) {
            if (!key.equals("codes")) {
                parts.add("is " + BOUNDS.getOrDefault(key, key) + " " + test.text(key));
            } else if (test.has("codes.path")) {
                parts.add("has a code listed in " + test.text("codes.path")
                        + (test.has("codes.column") ? " (column " + test.text("codes.column") + ")" : ""));
            } else {
                parts.add("has a code in {" + String.join(", ", values(test, key)) + "}");
            }
        }
        List<String> levels = values(entry, column).stream()
                .map(level -> labels.level(column, level))
                .toList();
        return labels.column(column) + " "
                + (parts.isEmpty() ? "is " + String.join(" or ", levels) : String.join(" and ", parts));
    }

    /** One item may stand for a list of one. */
    private static List<String> values(JsonObject holder, String key) {
        return holder.list(key).isEmpty() ? List.of(holder.text(key)) : holder.texts(key);
    }
}
