package org.riskset.report.json;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Reason;
import org.riskset.design.field.MaskingClass;
import org.riskset.design.field.Published;

/**
 * An object in {@code results.json}. The outputs read these rather than the records, because any value here can be
 * masked, and an earlier release wrote fewer fields. So a field that is null or absent reads as NaN, false or empty. To
 * ask for a field that its {@link JsonShape} rules out is a mistake in the code, and throws.
 */
public final class JsonObject {
    private static final ClassValue<List<String>> NAMES = new ClassValue<>() {
        @Override
        protected List<String> computeValue(Class<?> type) {
            return ResultField.of(type).stream().map(ResultField::name).toList();
        }
    };

    // A design can have a row of balance for each of a million strata, so objects of one type share their keys.
    private List<String> keys = List.of();
    private @Nullable Object[] values = {};
    private JsonShape shape = JsonShape.OPEN;

    /** A result's components as fields, all the way down. */
    public static JsonObject of(Object result) {
        JsonObject object = new JsonObject();
        object.keys = NAMES.get(result.getClass());
        object.values = ResultField.of(result.getClass()).stream()
                .map(field -> convert(field.in(result)))
                .toArray();
        return object;
    }

    /** Gives this object, and all within it, their shapes. */
    public JsonObject shapedAs(JsonShape known) {
        shape = known;
        for (String key : keys) {
            JsonShape field = Objects.requireNonNullElse(known.field(key), JsonShape.OPEN);
            objects(key).forEach(object -> object.shapedAs(field));
        }
        return this;
    }

    /** A shallow copy, with the same shape. */
    public JsonObject copy() {
        JsonObject copy = new JsonObject();
        copy.keys = keys;
        copy.values = values.clone();
        copy.shape = shape;
        return copy;
    }

    private static @Nullable Object convert(@Nullable Object value) {
        if (value instanceof Double number) {
            // Adding zero turns -0.0 into 0.0.
            return Double.isFinite(number) ? Double.valueOf(number + 0.0) : null;
        } else if (value instanceof Reason reason) {
            return reason.code();
        } else if (value instanceof Enum<?> constant) {
            return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
        } else if (value instanceof List<?> list) {
            List<@Nullable Object> items = new ArrayList<>();
            list.forEach(item -> items.add(convert(item)));
            return items;
        } else if (value instanceof Map<?, ?> map) {
            JsonObject node = new JsonObject();
            map.forEach((key, item) -> node.put(key.toString(), convert(item)));
            return node;
        }
        return value != null && JsonShape.isResult(value.getClass()) ? of(value) : value;
    }

    public JsonObject put(String key, @Nullable Object value) {
        int place = keys.indexOf(key);
        if (place < 0) {
            place = keys.size();
            keys = new ArrayList<>(keys);
            keys.add(key);
            values = Arrays.copyOf(values, keys.size());
        }
        values[place] = value;
        return this;
    }

    public JsonObject putAll(JsonObject other) {
        other.keys.forEach(key -> put(key, other.get(key)));
        return this;
    }

    /** Takes out, all the way down, what only masking needed and the fields that are absent rather than null. */
    public void removeUnwritten() {
        for (String key : keys()) {
            Published declared = shape.declaration(key);
            if (declared != null && (declared.value() == MaskingClass.INTERNAL || (declared.omitNull() && !has(key)))) {
                int place = keys.indexOf(key);
                keys = new ArrayList<>(keys);
                keys.remove(place);
                System.arraycopy(values, place + 1, values, place, keys.size() - place);
            } else {
                objects(key).forEach(JsonObject::removeUnwritten);
            }
        }
    }

    /** The keys that are declared with a class of masking. */
    public List<String> keys(MaskingClass masking) {
        return keys.stream().filter(key -> isDeclared(key, masking)).toList();
    }

    public boolean isDeclared(String key, MaskingClass masking) {
        Published declared = shape.declaration(key);
        return declared != null && declared.value() == masking;
    }

    /** The CSV columns of this kind of object, in their order. */
    public List<String> columns() {
        return shape.columns().entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The keys as they are now; later changes do not show in this list. */
    public List<String> keys() {
        return Collections.unmodifiableList(keys);
    }

    /** Whether its keys are values, such as the sizes of sets, rather than the names of fields. */
    public boolean isMap() {
        return shape.takesAnyField();
    }

    /** A field, or a field of a field when the key is a path such as {@code crossCheck.lower}. */
    public @Nullable Object get(String key) {
        int place = keys.indexOf(key);
        if (place >= 0) {
            return values[place];
        }
        int dot = key.indexOf('.');
        if (dot >= 0) {
            return child(key.substring(0, dot)).get(key.substring(dot + 1));
        }
        if (shape.field(key) == null) {
            throw new IllegalArgumentException("There is no field \"" + key + "\" among " + shape);
        }
        return null;
    }

    /** Whether this kind of object has such a field at all, for code that serves several kinds. */
    public boolean knows(String key) {
        return keys.contains(key) || shape.field(key) != null;
    }

    public boolean has(String key) {
        return get(key) != null;
    }

    public boolean is(String key) {
        return Boolean.TRUE.equals(get(key));
    }

    public double number(String key) {
        return get(key) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    public String text(String key) {
        return JsonText.scalar(get(key));
    }

    public JsonObject child(String key) {
        if (get(key) instanceof JsonObject child) {
            return child;
        }
        JsonObject absent = new JsonObject();
        absent.shape = shape;
        for (String name : key.split("\\.", -1)) {
            absent.shape = Objects.requireNonNullElse(absent.shape.field(name), JsonShape.OPEN);
        }
        return absent;
    }

    public List<?> list(String key) {
        return get(key) instanceof List<?> list ? list : List.of();
    }

    public List<JsonObject> children(String key) {
        List<JsonObject> children = new ArrayList<>();
        for (Object item : list(key)) {
            if (item instanceof JsonObject node) {
                children.add(node);
            }
        }
        return children;
    }

    /** The object in a field, or the objects of its list; none if it is null. */
    public List<JsonObject> objects(String key) {
        return get(key) instanceof JsonObject only ? List.of(only) : children(key);
    }

    /** The objects in the fields that are declared with a class of masking. */
    public List<JsonObject> objects(MaskingClass masking) {
        return keys(masking).stream().flatMap(key -> objects(key).stream()).toList();
    }

    public List<String> texts(String key) {
        return list(key).stream().map(JsonText::scalar).toList();
    }
}
