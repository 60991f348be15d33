package org.riskset.report.json;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.riskset.design.AddedFields;
import org.riskset.design.field.AddedField;
import org.riskset.design.field.Published;

/** A field of a result type: a component, a field with a public accessor of its name, or an added field. */
record ResultField(
        String name,
        Type type,
        @Nullable Published declared,
        Method accessor,
        @Nullable AddedField<?, ?> added) {
    private static final ClassValue<List<ResultField>> OF_TYPE = new ClassValue<>() {
        @Override
        protected List<ResultField> computeValue(Class<?> type) {
            try {
                return find(type);
            } catch (IllegalAccessException failure) {
                throw new IllegalStateException("Cannot read the added fields of " + type, failure);
            }
        }
    };

    /** In the order of their declarations. */
    static List<ResultField> of(Class<?> type) {
        return OF_TYPE.get(type);
    }

    @Nullable
    Object in(Object result) {
        try {
            Object value = accessor.invoke(result);
            return added == null ? value : added.in((AddedFields) Objects.requireNonNull(value));
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException("Cannot read " + accessor, failure);
        }
    }

    private static List<ResultField> find(Class<?> type) throws IllegalAccessException {
        List<ResultField> fields = new ArrayList<>();
        for (Field field : type.getDeclaredFields()) {
            Published declared = field.getAnnotation(Published.class);
            String getter = declared == null || declared.from().isEmpty() ? field.getName() : declared.from();
            String name = declared == null || declared.as().isEmpty() ? field.getName() : declared.as();
            for (Method accessor : type.getMethods()) {
                if (Modifier.isStatic(field.getModifiers())
                        || !accessor.getName().equals(getter)
                        || accessor.getParameterCount() > 0) {
                    continue;
                }
                AddedField.DeclaredIn constants = field.getAnnotation(AddedField.DeclaredIn.class);
                if (constants == null) {
                    fields.add(new ResultField(name, field.getGenericType(), declared, accessor, null));
                    continue;
                }
                for (Field constant : constants.value().getFields()) {
                    AddedField<?, ?> added = (AddedField<?, ?>) constant.get(null);
                    Type value = ((ParameterizedType) constant.getGenericType()).getActualTypeArguments()[1];
                    fields.add(new ResultField(
                            added.name(), value, constant.getAnnotation(Published.class), accessor, added));
                }
            }
        }
        return List.copyOf(fields);
    }
}
