package org.riskset.study.grammar;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.riskset.study.spelling.NameSearch;
import org.riskset.study.syntax.StudyNode;
import org.riskset.study.syntax.StudyProblems;

/** What a key may hold. The checks, the defaults and the JSON Schema all come from this one declaration. */
public sealed interface KeyShape {
    /** Reports what is wrong, and gives the node with short forms written out and defaults filled in. */
    StudyNode check(StudyNode node, String key, StudyProblems problems);

    /** A JSON Schema, as maps and lists. */
    Map<String, Object> schema();

    /** The shape without its rules. */
    default KeyShape bare() {
        return this;
    }

    /** The sections, in this shape at a path, that have a key of some name. */
    default List<String> homes(String name, String path) {
        return List.of();
    }

    /** A map that keeps its order, from keys and values in turn. */
    static Map<String, Object> map(Object... pairs) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            map.put((String) pairs[i], pairs[i + 1]);
        }
        return map;
    }

    /** Stands in for a wrong node, so that its key still counts as given. */
    private static StudyNode refuse(StudyNode node, String key, StudyProblems problems, String text) {
        problems.add(node, key, text);
        return new StudyNode.Items(List.of(), node.place());
    }

    /** One text or number. The choices, if it has a few, are suggested from. */
    record Value(String expects, Predicate<String> accepts, List<String> choices, Map<String, Object> schema)
            implements KeyShape {
        @Override
        public StudyNode check(StudyNode node, String key, StudyProblems problems) {
            String text = node.text();
            if (text != null && accepts.test(text.strip())) {
                return new StudyNode.Text(text.strip(), node.place());
            }
            String hint = text == null
                    ? ""
                    : text.matches("\\d+,\\d+")
                            ? " Write decimals with a point."
                            : NameSearch.nearest(text, choices)
                                    .map(choice -> " Did you mean " + choice + "?")
                                    .orElse("");
            return refuse(node, key, problems, "expected " + expects + ", not " + node.described() + "." + hint);
        }
    }

    /** A list. Unless it must be longer, one item may stand for it, as R writes a vector of one. */
    record ListOf(KeyShape item, int least, int most, boolean distinct) implements KeyShape {
        @Override
        public StudyNode check(StudyNode node, String key, StudyProblems problems) {
            List<StudyNode> given = node instanceof StudyNode.Items ? node.items() : List.of(node);
            if (given.size() < least || given.size() > most) {
                String size = least == most ? "" + least : least + " to " + most;
                return refuse(node, key, problems, "expected a list of " + size + ", not " + node.described() + ".");
            }
            List<StudyNode> items = new ArrayList<>();
            Set<String> seen = new HashSet<>();
            for (StudyNode each : given) {
                items.add(item.check(each, key, problems));
                if (distinct && each.text() != null && !seen.add(each.text())) {
                    problems.add(each, key, each.described() + " is listed twice. Keep one.");
                }
            }
            return new StudyNode.Items(items, node.place());
        }

        @Override
        public Map<String, Object> schema() {
            Map<String, Object> list =
                    map("type", "array", "items", item.schema(), "minItems", least, "maxItems", most);
            if (distinct) {
                list.put("uniqueItems", true);
            }
            return least > 1 ? list : map("anyOf", List.of(list, item.schema()));
        }
    }

    /** Keys that the user names, such as columns. */
    record MapOf(KeyShape value, int least, int most, String example) implements KeyShape {
        @Override
        public StudyNode check(StudyNode node, String key, StudyProblems problems) {
            if (!(node instanceof StudyNode.Keys)) {
                return refuse(node, key, problems, "expected the form " + example + ", not " + node.described() + ".");
            }
            if (node.keys().size() < least || node.keys().size() > most) {
                return refuse(node, key, problems, "expected " + least + " to " + most + " entries.");
            }
            Map<String, StudyNode> keys = new LinkedHashMap<>();
            node.keys().forEach((name, child) -> {
                if (child.isNothing() || name.isBlank()) {
                    problems.add(
                            child,
                            key,
                            "\"" + name + "\" is not a name with a value. Write " + example
                                    + ", with a space after the colon and a point in decimals.");
                } else {
                    keys.put(name, value.check(child, StudyProblems.join(key, name), problems));
                }
            });
            return new StudyNode.Keys(keys, node.place());
        }

        @Override
        public Map<String, Object> schema() {
            return map(
                    "type",
                    "object",
                    "additionalProperties",
                    value.schema(),
                    "minProperties",
                    least,
                    "maxProperties",
                    most);
        }
    }

    /** Keys of the study with new values, which are checked once they stand in their places. */
    record Changes() implements KeyShape {
        @Override
        public StudyNode check(StudyNode node, String key, StudyProblems problems) {
            return node.keys().isEmpty()
                    ? refuse(node, key, problems, "expected one change or more, as in {match.maxControls: 1}.")
                    : node;
        }

        @Override
        public Map<String, Object> schema() {
            return map("type", "object", "minProperties", 1);
        }
    }

    /** Known keys where the file has keys, and else another shape. */
    record KeysOr(KeyShape keys, KeyShape otherwise) implements KeyShape {
        @Override
        public StudyNode check(StudyNode node, String key, StudyProblems problems) {
            return (node instanceof StudyNode.Keys ? keys : otherwise).check(node, key, problems);
        }

        @Override
        public Map<String, Object> schema() {
            return map("anyOf", List.of(keys.schema(), otherwise.schema()));
        }
    }

    /** What must hold between the parts of a checked node. A part that was refused has no text and no keys. */
    interface Rule {
        void check(StudyNode node, String key, StudyProblems problems);
    }

    /** A shape with a rule that the schema does not state. */
    record Ruled(KeyShape shape, Rule rule) implements KeyShape {
        @Override
        public StudyNode check(StudyNode node, String key, StudyProblems problems) {
            StudyNode checked = shape.check(node, key, problems);
            rule.check(checked, key, problems);
            return checked;
        }

        @Override
        public Map<String, Object> schema() {
            return shape.schema();
        }

        @Override
        public KeyShape bare() {
            return shape.bare();
        }
    }

    /** Known keys. With {@code hasShortForm}, a bare value stands for the first of them. */
    record Section(List<StudyKey<?>> keys, boolean hasShortForm) implements KeyShape {
        @Nullable
        KeyShape shapeOf(String name) {
            return keys.stream()
                    .filter(known -> known.name().equals(name))
                    .map(known -> known.syntax().shape().bare())
                    .findFirst()
                    .orElse(null);
        }

        @Override
        public List<String> homes(String name, String path) {
            List<String> homes = new ArrayList<>();
            for (StudyKey<?> key : hasShortForm ? List.<StudyKey<?>>of() : keys) {
                if (key.name().equals(name)) {
                    homes.add(path.isEmpty() ? "at the top level" : "under " + path);
                }
                homes.addAll(key.syntax().shape().bare().homes(name, StudyProblems.join(path, key.name())));
            }
            return homes;
        }

        StudyNode writtenOut(StudyNode node) {
            return hasShortForm && node.text() != null
                    ? new StudyNode.Keys(Map.of(keys.get(0).name(), node), node.place())
                    : node;
        }

        @Override
        public StudyNode check(StudyNode written, String key, StudyProblems problems) {
            StudyNode node = writtenOut(written);
            List<String> names = keys.stream().map(StudyKey::name).toList();
            if (!(node instanceof StudyNode.Keys)) {
                String form = (hasShortForm ? "a name, or " : "") + "keys such as " + names.get(0) + ": ...";
                return refuse(node, key, problems, "expected " + form + ", not " + node.described() + ".");
            }
            Set<String> mistyped = new HashSet<>();
            node.keys().forEach((name, child) -> {
                if (!names.contains(name) && !name.equals("$schema")) {
                    problems.add(child, StudyProblems.join(key, name), unknown(name, names, problems.homes(name)));
                    NameSearch.nearest(name, names).ifPresent(mistyped::add);
                }
            });
            Map<String, StudyNode> checked = new LinkedHashMap<>();
            for (StudyKey<?> known : keys) {
                String path = StudyProblems.join(key, known.name());
                Object usual = known.writtenDefault();
                if (node.has(known.name())) {
                    checked.put(known.name(), known.syntax().shape().check(node.get(known.name()), path, problems));
                } else if (mistyped.contains(known.name())) {
                    checked.put(known.name(), new StudyNode.Items(List.of(), node.place()));
                } else if (known.required()) {
                    problems.add(node, path, "this key is missing. " + known.description());
                } else if (usual != null) {
                    checked.put(known.name(), known.syntax().shape().check(fallback(usual, node), path, problems));
                }
            }
            return new StudyNode.Keys(checked, node.place());
        }

        private static String unknown(String name, List<String> known, List<String> homes) {
            if (name.contains(":")) {
                return "there is no such key. Put a space after the colon.";
            }
            if (NameSearch.nearest(name, known).isEmpty() && !homes.isEmpty()) {
                return "this key belongs " + String.join(" or ", homes) + ". Check its indentation.";
            }
            return "there is no such key. " + NameSearch.suggest(name, known);
        }

        private static StudyNode fallback(Object value, StudyNode parent) {
            if (value instanceof List<?> list) {
                return new StudyNode.Items(
                        list.stream().map(item -> fallback(item, parent)).toList(), parent.place());
            }
            return value instanceof Map
                    ? new StudyNode.Keys(Map.of(), parent.place())
                    : new StudyNode.Text(value.toString(), parent.place());
        }

        @Override
        public Map<String, Object> schema() {
            Map<String, Object> properties = new LinkedHashMap<>();
            for (StudyKey<?> known : keys) {
                Map<String, Object> property = map("description", known.description());
                Object usual = known.writtenDefault();
                if (usual != null && !(usual instanceof Map)) {
                    property.put("default", usual);
                }
                property.putAll(known.syntax().shape().schema());
                properties.put(known.name(), property);
            }
            Map<String, Object> object = map("type", "object", "properties", properties, "additionalProperties", false);
            List<String> required =
                    keys.stream().filter(StudyKey::required).map(StudyKey::name).toList();
            if (!required.isEmpty()) {
                object.put("required", required);
            }
            return hasShortForm
                    ? map("anyOf", List.of(keys.get(0).syntax().shape().schema(), object))
                    : object;
        }
    }
}
