package org.riskset.report.prose;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.riskset.report.json.JsonObject;
import org.riskset.report.view.ReaderLabels;

/** A study's {@code where}, in words, with every code that was typed. */
final class ConditionWords {
    private static final Map<String, String> BOUNDS =
            Map.of("above", "above", "atLeast", "at least", "below", "below", "atMost", "at most");

    private ConditionWords() {}

    /** Such as "plan is HMO and age is below 65; or dx has a code in {E922}". */
    static String of(ReaderLabels labels, JsonObject holder, String key) {
        return holder.objects(key).stream()
                .map(entry -> entry.keys().stream()
                        .map(column -> labels.column(column) + " "
                                + condition(labels, entry, column, level -> labels.level(column, level)))
                        .collect(Collectors.joining(" and ")))
                .collect(Collectors.joining("; or "));
    }

    private static String condition(ReaderLabels labels, JsonObject holder, String key, UnaryOperator<String> level) {
        JsonObject test = holder.child(key);
        if (test.keys().isEmpty()) {
            return "is " + values(holder, key).stream().map(level).collect(Collectors.joining(" or "));
        }
        List<String> parts = new ArrayList<>();
        for (String part : test.keys()) {
            if (BOUNDS.containsKey(part)) {
                parts.add("is " + BOUNDS.get(part) + " " + test.text(part));
            } else if (part.equals("codes")) {
                parts.add(codes(labels, test));
            }
        }
        String own = String.join(" and ", parts);
        return test.has("not")
                ? (own.isEmpty() ? "has a value" : own) + " (unless it " + condition(labels, test, "not", level) + ")"
                : own;
    }

    private static String codes(ReaderLabels labels, JsonObject test) {
        String has = test.is("whole") ? "is a code " : "has a code ";
        if (!test.has("codes.path")) {
            return has + "in {" + String.join(", ", values(test, "codes")) + "}";
        }
        return has + "listed in " + test.text("codes.path") + " (column " + test.text("codes.column")
                + (test.has("codes.where") ? ", where " + of(labels, test.child("codes"), "where") : "") + ")";
    }

    /** One item may stand for a list of one. */
    private static List<String> values(JsonObject holder, String key) {
        return holder.list(key).isEmpty() ? List.of(holder.text(key)) : holder.texts(key);
    }
}
