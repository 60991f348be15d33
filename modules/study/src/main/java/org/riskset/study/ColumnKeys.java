package org.riskset.study;

import static org.riskset.study.grammar.StudyKey.optional;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.riskset.study.grammar.KeyShape;
import org.riskset.study.grammar.StudyKey;
import org.riskset.study.grammar.StudyValues;
import org.riskset.study.grammar.ValueSyntax;
import org.riskset.study.syntax.StudyNode;
import org.riskset.study.syntax.StudyProblems;

/** The syntax of a definition, which is that of any one kind of column. */
final class ColumnKeys {
    /** One way to define a column. Its first key names it. */
    record Form(List<StudyKey<?>> keys, ValueSyntax<DerivedColumn> syntax) {
        static <C extends DerivedColumn> Form of(
                Class<C> type, SectionKeys<C> keys, Function<SectionKeys.Given, C> constructor) {
            return new Form(keys.keys(), keys.syntax(constructor).as(column -> column, type::cast));
        }

        String name() {
            return keys.get(0).name();
        }

        List<String> lacking(StudyNode definition) {
            return keys.stream()
                    .filter(StudyKey::required)
                    .map(StudyKey::name)
                    .filter(key -> !definition.has(key))
                    .toList();
        }
    }

    /** For a key under which another form lists several columns, so that it is checked as a list. */
    static final ValueSyntax<String> ONE_COLUMN =
            StudyValues.COLUMNS.as(names -> names.get(0), List::of).writtenAs(name -> name);

    private static final List<Form> FORMS = Arrays.stream(DerivedColumn.Kind.values())
            .flatMap(kind -> kind.forms().stream())
            .toList();

    static final ValueSyntax<DerivedColumn> DEFINITION = new ValueSyntax<DerivedColumn>(
                    allKeys(), (node, name) -> formOf(node).syntax().reader().apply(node, name), ColumnKeys::write)
            .checkedBy(ColumnKeys::check);

    private ColumnKeys() {}

    /** Forms that share a key give it the same syntax, and leave its default to the binding. */
    private static KeyShape allKeys() {
        Map<String, StudyKey<?>> keys = new LinkedHashMap<>();
        FORMS.forEach(form -> form.keys()
                .forEach(key -> keys.putIfAbsent(key.name(), optional(key.name(), key.syntax(), key.description()))));
        return new KeyShape.Section(List.copyOf(keys.values()), false);
    }

    /** Of forms with one name, that which lacks no key. */
    private static Form formOf(StudyNode definition) {
        List<Form> named =
                FORMS.stream().filter(form -> definition.has(form.name())).toList();
        return named.stream()
                .filter(form -> form.lacking(definition).isEmpty())
                .findFirst()
                .orElse(named.get(0));
    }

    /** A form that is not the column's own leaves out its first key. */
    private static Object write(DerivedColumn column) {
        return column.kind().forms().stream()
                .flatMap(form -> Stream.of(form.syntax().writer().apply(column))
                        .filter(written -> ((Map<?, ?>) written).containsKey(form.name())))
                .findFirst()
                .orElseThrow();
    }

    private static void check(StudyNode definition, String key, StudyProblems problems) {
        if (!(definition instanceof StudyNode.Keys)) {
            return;
        }
        List<String> names = FORMS.stream().map(Form::name).distinct().sorted().toList();
        if (names.stream().filter(definition::has).count() != 1) {
            problems.add(definition, key, "give one of " + String.join(", ", names) + ".");
            return;
        }
        Form form = formOf(definition);
        if (!form.lacking(definition).isEmpty()) {
            String needed = FORMS.stream()
                    .filter(other -> other.name().equals(form.name()))
                    .map(other -> String.join(" and ", other.lacking(definition)))
                    .collect(Collectors.joining(" or "));
            problems.add(definition, key, form.name() + " needs " + needed + " beside it.");
        } else if (form.keys().get(0).syntax().equals(ONE_COLUMN)
                && definition.get(form.name()).items().size() > 1) {
            problems.add(definition, key, "a history is that of one column. Add these up in a formula first.");
        }
        definition.keys().forEach((other, value) -> {
            if (form.keys().stream().noneMatch(known -> known.name().equals(other))) {
                problems.add(value, key + "." + other, "this does not go with " + form.name() + ". Remove it.");
            }
        });
    }
}
