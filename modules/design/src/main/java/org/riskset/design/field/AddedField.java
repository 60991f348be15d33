package org.riskset.design.field;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.riskset.design.AddedFields;

/**
 * A field that a released record gains with no new constructor. It is a {@link Published} constant of the class that
 * the record's component {@code added} names.
 *
 * @param name its name in {@code results.json}
 * @param absent what a result without it gives, such as null or an empty list
 */
public record AddedField<R extends Record, T>(
        String name, @Nullable T absent) {
    public static final AddedFields NONE = new Values(Map.of());

    /** Names the class whose constants are the fields within a record's {@link AddedFields}. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.FIELD)
    public @interface DeclaredIn {
        Class<?> value();
    }

    /** The fields that have a value. */
    public record Values(Map<String, Object> byName) implements AddedFields {}

    @SuppressWarnings("unchecked") // Only set() stores a value, and it takes a T.
    public @Nullable T in(AddedFields added) {
        Object value = ((Values) added).byName().get(name);
        return value == null ? absent : (T) value;
    }

    /** A copy of a result in which this field has a value, which must be immutable. */
    public R set(R result, @Nullable T value) {
        return replace(result, "added", added -> {
            Map<String, Object> values = new TreeMap<>(((Values) added).byName());
            values.compute(name, (key, old) -> value);
            return new Values(Collections.unmodifiableMap(values));
        });
    }

    /** A copy of a record in which one component, which is not null, is changed. */
    @SuppressWarnings("unchecked") // A record's class is final.
    public static <R extends Record> R replace(R result, String component, UnaryOperator<Object> change) {
        RecordComponent[] parts = result.getClass().getRecordComponents();
        Object[] values = new Object[parts.length];
        try {
            for (int i = 0; i < parts.length; i++) {
                values[i] = parts[i].getAccessor().invoke(result);
            }
            int place =
                    Arrays.stream(parts).map(RecordComponent::getName).toList().indexOf(component);
            values[place] = change.apply(values[place]);
            Class<?>[] types =
                    Arrays.stream(parts).map(RecordComponent::getType).toArray(Class<?>[]::new);
            return (R) result.getClass().getConstructor(types).newInstance(values);
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException("Cannot copy " + result.getClass(), failure);
        }
    }
}
