package org.riskset.study.grammar;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.riskset.study.syntax.StudyNode;

/**
 * How a study file holds a value of some type.
 *
 * @param shape what may be written
 * @param reader the value of a node that has passed every check, given the name under which it stands
 * @param writer the value as maps, lists, texts and numbers
 */
public record ValueSyntax<T>(KeyShape shape, BiFunction<StudyNode, String, T> reader, Function<T, Object> writer) {
    /** One text or number. */
    static <T> ValueSyntax<T> of(KeyShape.Value shape, Function<String, T> parser, Function<T, Object> writer) {
        return new ValueSyntax<>(shape, (node, name) -> parser.apply(node.textOr("")), writer);
    }

    /** The same in a file, and another type in Java. */
    public <U> ValueSyntax<U> as(Function<T, U> to, Function<U, T> from) {
        return new ValueSyntax<>(shape, reader.andThen(to), from.andThen(writer));
    }

    public ValueSyntax<T> writtenAs(Function<T, Object> otherWriter) {
        return new ValueSyntax<>(shape, reader, otherWriter);
    }

    public ValueSyntax<T> checkedBy(KeyShape.Rule rule) {
        return new ValueSyntax<>(new KeyShape.Ruled(shape, rule), reader, writer);
    }

    /** This where a file has keys, and else another syntax, in which the values that pass a test are written. */
    public ValueSyntax<T> or(ValueSyntax<T> other, Predicate<T> isOther) {
        return new ValueSyntax<>(
                new KeyShape.KeysOr(shape, other.shape),
                (node, name) -> (node instanceof StudyNode.Keys ? reader : other.reader).apply(node, name),
                value -> (isOther.test(value) ? other.writer : writer).apply(value));
    }

    public ValueSyntax<List<T>> list(int least, int most) {
        return list(new KeyShape.ListOf(shape, least, most, false));
    }

    public ValueSyntax<List<T>> distinctList(int least, int most) {
        return list(new KeyShape.ListOf(shape, least, most, true));
    }

    /** Under names that the user chooses, in the file's order. */
    public ValueSyntax<Map<String, T>> byName(int least, int most, String example) {
        return new ValueSyntax<>(
                new KeyShape.MapOf(shape, least, most, example),
                (node, name) -> each(node.keys(), reader),
                values -> each(values, (value, name) -> writer.apply(value)));
    }

    /** As {@link #byName}, for values that hold their own names. */
    public ValueSyntax<List<T>> named(Function<T, String> name, int least, int most, String example) {
        return byName(least, most, example).as(values -> List.copyOf(values.values()), values -> {
            Map<String, T> byName = new LinkedHashMap<>();
            values.forEach(value -> byName.put(name.apply(value), value));
            return byName;
        });
    }

    private ValueSyntax<List<T>> list(KeyShape.ListOf list) {
        return new ValueSyntax<>(
                list,
                (node, name) -> node.items().stream()
                        .map(item -> reader.apply(item, name))
                        .toList(),
                values -> values.stream().map(writer).toList());
    }

    private static <A, B> Map<String, B> each(Map<String, A> values, BiFunction<A, String, B> change) {
        Map<String, B> changed = new LinkedHashMap<>();
        values.forEach((name, value) -> changed.put(name, change.apply(value, name)));
        return changed;
    }
}
