package org.riskset.report.json;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.riskset.design.field.Published;

/** The fields that an object may have, so that asking for any other fails at once. A list has the shape of its items. */
public final class JsonShape {
    /** Takes any field. */
    static final JsonShape OPEN = new JsonShape();

    /** Stands for a name that the user chose. */
    private static final String ANY = "*";

    static {
        OPEN.fields.put(ANY, OPEN);
    }

    private final Map<String, JsonShape> fields = new HashMap<>();
    private final Map<String, Published> declarations = new LinkedHashMap<>();

    private JsonShape() {}

    /** The shape in which a result type is written. */
    public static JsonShape of(Type type) {
        JsonShape shape = new JsonShape();
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            JsonShape item = of(arguments[arguments.length - 1]);
            return arguments.length == 1 ? item : shape.with(ANY, item);
        }
        if (type instanceof Class<?> sealed && sealed.isSealed()) {
            return of(sealed.getPermittedSubclasses()[0]);
        }
        if (type instanceof Class<?> result && isResult(result)) {
            for (ResultField field : ResultField.of(result)) {
                shape.fields.put(field.name(), of(field.type()));
                if (field.declared() != null) {
                    shape.declarations.put(field.name(), field.declared());
                }
            }
            shape.fields.put("masked", new JsonShape());
        }
        return shape;
    }

    /** The shape that has these paths, such as {@code windows.*.before}. One that ends in {@code .**} takes anything below. */
    public static JsonShape ofPaths(List<String> paths) {
        JsonShape root = new JsonShape();
        paths.forEach(path -> root.with(path.replace(".**", ""), path.endsWith(".**") ? OPEN : new JsonShape()));
        return root;
    }

    /** Adds a field at a path, and returns this shape. */
    public JsonShape with(String path, JsonShape field) {
        int dot = path.indexOf('.');
        if (dot < 0) {
            fields.put(path, field);
        } else {
            fields.computeIfAbsent(path.substring(0, dot), name -> new JsonShape())
                    .with(path.substring(dot + 1), field);
        }
        return this;
    }

    /** The shape of a field; null if there can be no such field. */
    @Nullable
    JsonShape field(String name) {
        return fields.containsKey(name) ? fields.get(name) : fields.get(ANY);
    }

    @Nullable
    Published declaration(String name) {
        return declarations.get(name);
    }

    /** The path of each field that has a CSV column, with its batch, as declared. */
    Map<String, Integer> columns() {
        Map<String, Integer> columns = new LinkedHashMap<>();
        declarations.forEach((name, declared) -> {
            JsonShape field = fields.getOrDefault(name, OPEN);
            if (declared.csv() > 0 && field.fields.isEmpty()) {
                columns.put(name, declared.csv());
            } else if (declared.csv() > 0) {
                field.columns()
                        .forEach((path, batch) -> columns.put(name + "." + path, Math.max(batch, declared.csv())));
            }
        });
        return columns;
    }

    boolean takesAnyField() {
        return fields.containsKey(ANY);
    }

    @Override
    public String toString() {
        return fields.keySet().stream().sorted().toList().toString();
    }

    /** Whether a type is written as an object: a record, or one of Riskset's own classes. */
    static boolean isResult(Class<?> type) {
        return type.isRecord() || (!type.isEnum() && type.getName().startsWith("org.riskset."));
    }
}
