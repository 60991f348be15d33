package org.riskset.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.riskset.study.grammar.KeyShape;
import org.riskset.study.grammar.StudyKey;

/** The manual's tables of keys, made from their declarations. Each follows a comment that names its sections. */
final class KeyTables {
    private static final Pattern TABLE = Pattern.compile("(<!-- keys: ([\\w ]+) -->\n\n)(?:\\|.*\n)*");

    /** The page says once that these stand beside every path. */
    private static final List<String> OF_EVERY_FILE = List.of("decimal", "sheet");

    private KeyTables() {}

    static String filledIn(String page) {
        return TABLE.matcher(page)
                .replaceAll(found -> Matcher.quoteReplacement(found.group(1) + table(found.group(2))));
    }

    static List<String> sectionsIn(String page) {
        return TABLE.matcher(page)
                .results()
                .flatMap(found -> Stream.of(found.group(2).split(" ", -1)))
                .toList();
    }

    /** The keys within a shape, through any list or map. */
    static List<StudyKey<?>> keysOf(KeyShape shape) {
        KeyShape bare = shape.bare();
        if (bare instanceof KeyShape.ListOf list) {
            return keysOf(list.item());
        } else if (bare instanceof KeyShape.MapOf map) {
            return keysOf(map.value());
        } else if (bare instanceof KeyShape.KeysOr either) {
            return keysOf(either.keys());
        }
        return bare instanceof KeyShape.Section section ? section.keys() : List.of();
    }

    private static String table(String sections) {
        List<String> lines = new ArrayList<>(List.of("| Key | Default | Meaning |", "|---|---|---|"));
        for (String section : sections.split(" ", -1)) {
            keysOf(Study.SYNTAX.shape()).stream()
                    .filter(key -> key.name().equals(section))
                    .forEach(key -> addRows(key, section, lines));
        }
        return String.join("\n", lines) + "\n";
    }

    private static void addRows(StudyKey<?> key, String path, List<String> lines) {
        KeyShape shape = key.syntax().shape().bare();
        List<StudyKey<?>> inner = keysOf(shape);
        // Columns, conditions and methods are explained by example.
        boolean whole = inner.isEmpty()
                || inner.stream().map(StudyKey::name).anyMatch(List.of("formula", "atLeast", "options")::contains);
        if (whole || path.contains(".")) {
            lines.add(("| `" + path + "` | " + usual(key) + " | "
                            + key.description().replaceFirst("\\.$", "") + " |")
                    .replace("|  |", "| |"));
        }
        String prefix = path + (shape instanceof KeyShape.MapOf ? ".NAME." : ".");
        for (StudyKey<?> part : whole ? List.<StudyKey<?>>of() : inner) {
            if (path.equals("data") || !OF_EVERY_FILE.contains(part.name())) {
                addRows(part, prefix + part.name(), lines);
            }
        }
    }

    /** The default, and then any other choices. */
    private static <T> String usual(StudyKey<T> key) {
        Object usual = key.write(key.usual());
        if (usual == null) {
            return key.required() ? "needed" : "";
        }
        String text = Objects.toString(usual instanceof Map<?, ?> method ? method.get("name") : usual);
        List<String> choices =
                key.syntax().shape().bare() instanceof KeyShape.Value value && !(usual instanceof Boolean)
                        ? value.choices()
                        : List.of();
        String others = choices.stream()
                .filter(choice -> !choice.equals(text))
                .map(choice -> "`" + choice + "`")
                .collect(Collectors.joining(", "));
        return "`" + text + "`" + (others.isEmpty() ? "" : "; or " + others);
    }
}
