package org.riskset.study.grammar;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The one declaration of a key of a study file. Its checks, binding, writing and JSON Schema follow from it.
 *
 * @param usual its value where the study does not give it
 */
public record StudyKey<T>(
        String name,
        ValueSyntax<T> syntax,
        String description,
        boolean required,
        @Nullable T usual) {
    public static <T> StudyKey<T> required(String name, ValueSyntax<T> syntax, String description) {
        return new StudyKey<>(name, syntax, description, true, null);
    }

    public static <T> StudyKey<T> optional(String name, ValueSyntax<T> syntax, String description) {
        return new StudyKey<>(name, syntax, description, false, null);
    }

    public static <T> StudyKey<T> preset(String name, ValueSyntax<T> syntax, T usual, String description) {
        return new StudyKey<>(name, syntax, description, false, usual);
    }

    /** A list that is empty unless it is given. */
    public static <T> StudyKey<List<T>> several(String name, ValueSyntax<List<T>> syntax, String description) {
        return preset(name, syntax, List.of(), description);
    }

    public static <E extends Enum<E>> StudyKey<E> oneOf(String name, E usual, String description) {
        return preset(name, StudyValues.choice(usual.getDeclaringClass()), usual, description);
    }

    @Nullable
    Object writtenDefault() {
        return write(usual);
    }

    /** Null for no value and for an empty one, which a file leaves out. */
    public @Nullable Object write(@Nullable T value) {
        Object written = value == null ? null : syntax.writer().apply(value);
        return List.of().equals(written) || Map.of().equals(written) ? null : written;
    }
}
