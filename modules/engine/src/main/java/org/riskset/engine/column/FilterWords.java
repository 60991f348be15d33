package org.riskset.engine.column;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.study.Condition;
import org.riskset.study.RowFilter;

/** A filter in words, for {@code check} and for the report's methods. */
final class FilterWords {
    private FilterWords() {}

    static String of(RowFilter filter) {
        return filter.alternatives().stream()
                .map(conditions -> conditions.entrySet().stream()
                        .map(condition -> condition.getKey() + " " + of(condition.getValue()))
                        .collect(Collectors.joining(" and ")))
                .collect(Collectors.joining("; or "));
    }

    private static String of(Condition condition) {
        if (condition instanceof Condition.Except except) {
            Condition within = except.within();
            String excluded =
                    of(except.excluded()).replaceFirst("^is ", "is not ").replaceFirst("^starts ", "does not start ");
            return within == null ? excluded : of(within) + " but " + excluded;
        }
        if (condition instanceof Condition.OneOf listed) {
            return "is " + String.join(" or ", listed.values());
        }
        if (condition instanceof Condition.Codes codes) {
            return (codes.whole() ? "is the code " : "starts with ") + String.join(", ", codes.entries());
        }
        if (condition instanceof Condition.CodesFromFile file) {
            RowFilter rows = file.where();
            return (file.whole() ? "is" : "starts with") + " a code in the column " + file.column() + " of "
                    + file.source().path().replaceFirst("(?s).*[/\\\\](?=.)", "")
                    + (rows == null ? "" : " (where " + of(rows) + ")");
        }
        Condition.Bounds bounds = (Condition.Bounds) condition;
        return Stream.of(
                        bound("above", bounds.above()),
                        bound("at least", bounds.atLeast()),
                        bound("below", bounds.below()),
                        bound("at most", bounds.atMost()))
                .filter(bound -> !bound.isEmpty())
                .collect(Collectors.joining(" and ", "is ", ""));
    }

    private static String bound(String words, @Nullable String value) {
        return value == null ? "" : words + " " + value;
    }
}
