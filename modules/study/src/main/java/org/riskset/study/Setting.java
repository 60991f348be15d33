package org.riskset.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.riskset.spi.InputException;

/** One {@code --set key=value}, applied to a study's nodes before they are checked. */
final class Setting {
    private static final String PLACE = "--set";

    private final String key;
    private final String value;
    private final Problems problems;

    Setting(String written, Problems problems) {
        int equals = written.indexOf('=');
        if (equals < 1) {
            throw new InputException("--set " + written + ": expected key=value, as in match.maxControls=3.");
        }
        this.key = written.substring(0, equals).strip();
        this.value = written.substring(equals + 1).strip();
        this.problems = problems;
    }

    Node applyTo(Node study) {
        return set(
                study,
                Grammar.STUDY,
                List.of(key.replaceAll("\\[(\\d+)]", ".$1").split("\\.", -1)));
    }

    /** A null shape is that of an unknown key, which the check will report. */
    private Node set(Node node, @Nullable Shape shape, List<String> path) {
        if (path.isEmpty() || shape == null) {
            return parse(shape);
        }
        if (shape instanceof Shape.ListOf list) {
            return setItem(node, list, path);
        }
        if (shape instanceof Shape.Section section) {
            return setKey(section.writtenOut(node), section.shapeOf(path.get(0)), path, 1);
        }
        if (shape instanceof Shape.MapOf map) {
            // A column's name may hold dots, as R's often do.
            return setKey(node, map.value(), path, map.value() instanceof Shape.Section ? 1 : path.size());
        }
        problems.add(new Node.Text(value, PLACE), key, "there is no \"" + path.get(0) + "\" below a single value.");
        return node;
    }

    private Node setKey(Node node, @Nullable Shape shape, List<String> path, int length) {
        String name = String.join(".", path.subList(0, length));
        Map<String, Node> keys = new LinkedHashMap<>(node.keys());
        Node child = set(keys.getOrDefault(name, new Node.Text(null, PLACE)), shape, path.subList(length, path.size()));
        if (child.isNothing() && shape != null && (keys.containsKey(name) || !(node instanceof Node.Keys))) {
            keys.remove(name);
        } else {
            keys.put(name, child);
        }
        return new Node.Keys(keys, node.place());
    }

    private Node setItem(Node node, Shape.ListOf list, List<String> path) {
        List<Node> items =
                new ArrayList<>(node instanceof Node.Items || node.isNothing() ? node.items() : List.of(node));
        int index = path.get(0).matches("\\d{1,4}")
                ? Integer.parseInt(path.get(0))
                : items.stream().map(Setting::name).toList().indexOf(path.get(0));
        if (index < 0 || index > items.size()) {
            problems.add(
                    new Node.Text(value, PLACE),
                    key,
                    "the list has no item \"" + path.get(0) + "\". Give a name, or a position counted from 0.");
            return node;
        }
        if (index == items.size()) {
            items.add(new Node.Text(null, PLACE));
        }
        items.set(index, set(items.get(index), list.item(), path.subList(1, path.size())));
        items.removeIf(Node::isNothing);
        return new Node.Items(items, node.place());
    }

    /** What a list's item is known by. */
    static String name(Node item) {
        return item.textOr(Binding.outcomeName(item));
    }

    private Node parse(@Nullable Shape shape) {
        if (value.isEmpty() || value.equals("null")) {
            return new Node.Text(null, PLACE);
        }
        if ("[{\"'".indexOf(value.charAt(0)) >= 0) {
            return new Syntax(line -> PLACE, problems).parse(value);
        }
        return shape instanceof Shape.ListOf
                ? new Node.Items(
                        Arrays.stream(value.split(",", -1))
                                .<Node>map(item -> new Node.Text(item, PLACE))
                                .toList(),
                        PLACE)
                : new Node.Text(value, PLACE);
    }
}
