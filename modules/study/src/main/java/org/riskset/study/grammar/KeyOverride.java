package org.riskset.study.grammar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.riskset.spi.InputException;
import org.riskset.study.syntax.StudyNode;
import org.riskset.study.syntax.StudyProblems;
import org.riskset.study.syntax.YamlReader;

/** One {@code --set key=value}, applied to a study's nodes before they are checked. */
public final class KeyOverride {

    private static final String OPTION = "--set";

    private final String key;
    private final String value;
    private final StudyNode given;
    private final String place;
    private final StudyProblems problems;

    public KeyOverride(String written, StudyProblems problems) {
        int equals = written.indexOf('=');
        if (equals < 1) {
            throw new InputException("--set " + written + ": expected key=value, as in match.maxControls=3.");
        }
        this.key = written.substring(0, equals).strip();
        this.value = written.substring(equals + 1).strip();
        this.problems = problems;
        place = OPTION;
        given = new StudyNode.Text(value, place);
    }

    /** One that a study file holds, and that is therefore parsed already. */
    public KeyOverride(String key, StudyNode given, StudyProblems problems) {
        this.key = key;
        this.given = given;
        this.problems = problems;
        value = given.textOr("");
        place = given.place();
    }

    public StudyNode applyTo(StudyNode study, KeyShape shape) {
        return set(study, shape, List.of(key.replaceAll("\\[(\\d+)]", ".$1").split("\\.", -1)));
    }

    /** A null shape is that of an unknown key, which the check will report. */
    private StudyNode set(StudyNode node, @Nullable KeyShape shape, List<String> path) {
        if (path.isEmpty() || shape == null) {
            return parse(shape);
        }
        if (shape instanceof KeyShape.KeysOr either) {
            return set(node, either.keys().bare(), path);
        }
        if (shape instanceof KeyShape.ListOf list && isFilter(list) && !(node instanceof StudyNode.Items)) {
            // A filter with one alternative is written without the list.
            return set(node, list.item().bare(), path);
        }
        if (shape instanceof KeyShape.ListOf list) {
            return setItem(node, list, path);
        }
        if (shape instanceof KeyShape.Section section) {
            return setKey(section.writtenOut(node), section.shapeOf(path.get(0)), path, 1);
        }
        if (shape instanceof KeyShape.MapOf map) {
            KeyShape entry = map.value().bare();
            return setKey(node, entry, path, lengthOfName(node, entry, path));
        }
        problems.add(
                new StudyNode.Text(value, place), key, "there is no \"" + path.get(0) + "\" below a single value.");
        return node;
    }

    private static boolean isFilter(KeyShape shape) {
        return shape instanceof KeyShape.ListOf list && list.item().bare() instanceof KeyShape.MapOf;
    }

    /** A column's name may hold dots, as R's often do. A criterion that the study has is followed by its columns. */
    private static int lengthOfName(StudyNode map, KeyShape entry, List<String> path) {
        if (entry instanceof KeyShape.Section) {
            return 1;
        }
        for (int length = path.size(); length > 0 && isFilter(entry); length--) {
            if (map.has(String.join(".", path.subList(0, length)))) {
                return length;
            }
        }
        return path.size();
    }

    private StudyNode setKey(StudyNode node, @Nullable KeyShape shape, List<String> path, int length) {
        String name = String.join(".", path.subList(0, length));
        Map<String, StudyNode> keys = new LinkedHashMap<>(node.keys());
        StudyNode child =
                set(keys.getOrDefault(name, new StudyNode.Text(null, place)), shape, path.subList(length, path.size()));
        if (child.isNothing() && shape != null && (keys.containsKey(name) || !(node instanceof StudyNode.Keys))) {
            keys.remove(name);
        } else {
            keys.put(name, child);
        }
        return new StudyNode.Keys(keys, node.place());
    }

    private StudyNode setItem(StudyNode node, KeyShape.ListOf list, List<String> path) {
        List<StudyNode> items =
                new ArrayList<>(node instanceof StudyNode.Items || node.isNothing() ? node.items() : List.of(node));
        int index = path.get(0).matches("\\d{1,4}")
                ? Integer.parseInt(path.get(0))
                : items.stream().map(KeyOverride::name).toList().indexOf(path.get(0));
        if (index < 0 || index > items.size()) {
            problems.add(
                    new StudyNode.Text(value, place),
                    key,
                    "the list has no item \"" + path.get(0)
                            + "\". Name the item before its key, as in outcomes.spending.label, or give its position, counted from 0.");
            return node;
        }
        if (index == items.size()) {
            items.add(new StudyNode.Text(null, place));
        }
        items.set(index, set(items.get(index), list.item().bare(), path.subList(1, path.size())));
        items.removeIf(StudyNode::isNothing);
        return new StudyNode.Items(items, node.place());
    }

    /** What a list's item is known by. */
    public static String name(StudyNode item) {
        return item.textOr(CrossKeyRules.outcomeName(item));
    }

    private StudyNode parse(@Nullable KeyShape shape) {
        if (!(given instanceof StudyNode.Text)) {
            return given;
        }
        if (value.isEmpty() || value.equals("null")) {
            return new StudyNode.Text(null, place);
        }
        if (place.equals(OPTION) && "[{\"'".indexOf(value.charAt(0)) >= 0) {
            return new YamlReader(line -> place, problems).parse(value);
        }
        return shape instanceof KeyShape.ListOf
                ? new StudyNode.Items(
                        Arrays.stream(value.split(",", -1))
                                .<StudyNode>map(item -> new StudyNode.Text(item, place))
                                .toList(),
                        place)
                : new StudyNode.Text(value, place);
    }
}
