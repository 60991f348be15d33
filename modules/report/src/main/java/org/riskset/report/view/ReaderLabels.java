package org.riskset.report.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.riskset.report.json.JsonObject;

/** The study's {@code labels}. Results keep the data's own names, and these take their place wherever a person reads them. */
public record ReaderLabels(JsonObject labels) {
    private static final Pattern RELATION = Pattern.compile("(?s) ?([=≠]) ?(.*)");
    private static final Pattern BRACES = Pattern.compile("\\{([^}]*)}");
    private static final Pattern AFTER_LEVEL = Pattern.compile("(?s)|\\).*| (and|or) .*");

    public String column(String column) {
        String key = key(column);
        String label = key.isEmpty() ? "" : labels.text(key) + labels.child(key).text("label");
        return label.isEmpty() ? column : label;
    }

    public List<String> columns(List<String> columns) {
        return columns.stream().map(this::column).toList();
    }

    public String level(String column, String level) {
        JsonObject levels = levels(column);
        return levels.keys().contains(level) ? levels.text(level) : level;
    }

    public boolean hasLevel(String column, String level) {
        return levels(column).keys().contains(level);
    }

    /** A row that has a {@code covariate}, and perhaps a {@code level}. */
    public String covariate(JsonObject row) {
        String column = row.text("covariate");
        return column(column) + (row.has("level") ? " = " + level(column, row.text("level")) : "");
    }

    /** Labelled columns in the study's order, and then the others. */
    public Comparator<String> order() {
        return Comparator.comparingInt(column ->
                key(column).isEmpty() ? Integer.MAX_VALUE : labels.keys().indexOf(key(column)));
    }

    /** A group's label, such as {@code (race in {1, 2} or blank) and age >= 65}, as it is typeset. */
    public String group(String label) {
        List<MatchResult> columns = labels.keys().isEmpty()
                ? List.of()
                : Pattern.compile("(?iu)(?<=^|\\(| and )(?:"
                                + labels.keys().stream().map(Pattern::quote).collect(Collectors.joining("|"))
                                + ")(?=[=≠]| (?:[=≠<]|>=|is|in) )")
                        .matcher(label)
                        .results()
                        .toList();
        StringBuilder text = new StringBuilder(
                columns.isEmpty() ? label : label.substring(0, columns.get(0).start()));
        for (int i = 0; i < columns.size(); i++) {
            MatchResult column = columns.get(i);
            int end = i + 1 < columns.size() ? columns.get(i + 1).start() : label.length();
            text.append(column(column.group())).append(condition(column.group(), label.substring(column.end(), end)));
        }
        return text.toString().replace(" >= ", " ≥ ");
    }

    /** What follows a column's name. It may run on into conditions on columns that have no label. */
    private String condition(String column, String rest) {
        Matcher relation = RELATION.matcher(rest);
        if (relation.matches()) {
            String value = relation.group(2);
            String level = levels(column).keys().stream()
                    .filter(each -> value.startsWith(each)
                            && AFTER_LEVEL
                                    .matcher(value.substring(each.length()))
                                    .matches())
                    .max(Comparator.comparingInt(String::length))
                    .orElse("");
            rest = " " + relation.group(1) + " " + level(column, level) + value.substring(level.length());
        }
        List<String> parts = new ArrayList<>(List.of(rest.split(" and (?![^{]*})", 2)));
        parts.set(
                0,
                BRACES.matcher(parts.get(0))
                        .replaceAll(list -> Matcher.quoteReplacement(
                                Arrays.stream(list.group(1).split(", ", -1))
                                        .map(level -> level(column, level))
                                        .collect(Collectors.joining(", ", "{", "}")))));
        return String.join(" and ", parts);
    }

    private JsonObject levels(String column) {
        String key = key(column);
        return key.isEmpty() ? new JsonObject() : labels.child(key).child("levels");
    }

    /** As in the study, a name may differ in letter case. Empty if the column has no label. */
    private String key(String column) {
        return labels.keys().contains(column)
                ? column
                : labels.keys().stream()
                        .filter(column::equalsIgnoreCase)
                        .findFirst()
                        .orElse("");
    }
}
