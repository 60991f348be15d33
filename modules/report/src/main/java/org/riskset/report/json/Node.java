package org.riskset.report.json;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Reason;

/**
 * An object in {@code results.json}. The outputs read these rather than the records, because any count here can be
 * masked. A field that is null, absent or of another type reads as NaN, false or empty.
 */
public final class Node {
    private static final ClassValue<RecordComponent[]> COMPONENTS = new ClassValue<>() {
        @Override
        protected RecordComponent[] computeValue(Class<?> type) {
            return type.getRecordComponents();
        }
    };

    private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

    /** A record's components as fields, all the way down. */
    public static Node of(Record record) {
        Node node = new Node();
        for (RecordComponent component : COMPONENTS.get(record.getClass())) {
            try {
                node.put(component.getName(), convert(component.getAccessor().invoke(record)));
            } catch (ReflectiveOperationException failure) {
                throw new IllegalStateException("Cannot read " + component + " of " + record.getClass(), failure);
            }
        }
        return node;
    }

    private static @Nullable Object convert(@Nullable Object value) {
        if (value instanceof Double number) {
            // Adding zero turns -0.0 into 0.0.
            return Double.isFinite(number) ? Double.valueOf(number + 0.0) : null;
        } else if (value instanceof Record record) {
            return of(record);
        } else if (value instanceof Reason reason) {
            return reason.code();
        } else if (value instanceof List<?> list) {
            List<@Nullable Object> items = new ArrayList<>();
            list.forEach(item -> items.add(convert(item)));
            return items;
        } else if (value instanceof Map<?, ?> map) {
            Node node = new Node();
            map.forEach((key, item) -> node.put(key.toString(), convert(item)));
            return node;
        }
        return value;
    }

    public Node put(String key, @Nullable Object value) {
        fields.put(key, value);
        return this;
    }

    public Node putAll(Node other) {
        fields.putAll(other.fields);
        return this;
    }

    public void remove(String key) {
        fields.remove(key);
    }

    public Set<String> keys() {
        return fields.keySet();
    }

    /** A field, or a field of a field when the key is a path such as {@code crossCheck.lower}. */
    public @Nullable Object get(String key) {
        int dot = key.indexOf('.');
        return dot < 0 || fields.containsKey(key)
                ? fields.get(key)
                : child(key.substring(0, dot)).get(key.substring(dot + 1));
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
        return Json.scalar(get(key));
    }

    public Node child(String key) {
        return get(key) instanceof Node node ? node : new Node();
    }

    public List<?> list(String key) {
        return get(key) instanceof List<?> list ? list : List.of();
    }

    public List<Node> children(String key) {
        List<Node> children = new ArrayList<>();
        for (Object item : list(key)) {
            if (item instanceof Node node) {
                children.add(node);
            }
        }
        return children;
    }

    public List<String> texts(String key) {
        return list(key).stream().map(Json::scalar).toList();
    }
}
