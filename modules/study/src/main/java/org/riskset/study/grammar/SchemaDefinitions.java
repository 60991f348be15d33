package org.riskset.study.grammar;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes each large part of a JSON Schema once, under {@code $defs}. Conditions nest, and would otherwise fill most of the file. */
final class SchemaDefinitions {
    /** A part with less text is easier to read in place. */
    private static final int LEAST_TEXT = 400;

    private final Map<Object, Integer> uses = new HashMap<>();
    private final Map<Object, String> names = new HashMap<>();
    private final Map<String, Object> definitions = new LinkedHashMap<>();

    private SchemaDefinitions() {}

    static Map<String, Object> share(Map<String, Object> schema) {
        SchemaDefinitions parts = new SchemaDefinitions();
        parts.count(schema);
        Map<String, Object> shared = parts.withReferences(schema, "study");
        shared.put("$defs", parts.definitions);
        return shared;
    }

    private void count(Object part) {
        if (part instanceof List<?> list) {
            list.forEach(this::count);
        } else if (part instanceof Map<?, ?> map && uses.merge(map, 1, Integer::sum) == 1) {
            map.values().forEach(this::count);
        }
    }

    private Map<String, Object> withReferences(Map<?, ?> schema, String name) {
        Map<String, Object> copy = new LinkedHashMap<>();
        schema.forEach((keyword, value) -> {
            if (keyword.equals("properties") && value instanceof Map<?, ?> properties) {
                Map<Object, Object> byKey = new LinkedHashMap<>();
                properties.forEach((key, property) -> byKey.put(key, written(property, key.toString())));
                copy.put("properties", byKey);
            } else {
                copy.put(keyword.toString(), written(value, name));
            }
        });
        return copy;
    }

    /** A definition is named after the key under which it first stands. */
    private Object written(Object part, String key) {
        if (part instanceof List<?> list) {
            return list.stream().map(item -> written(item, key)).toList();
        }
        if (!(part instanceof Map<?, ?> schema)) {
            return part;
        }
        if (uses.getOrDefault(schema, 0) < 2 || schema.toString().length() < LEAST_TEXT) {
            return withReferences(schema, key);
        }
        if (!names.containsKey(schema)) {
            String name = key;
            for (int number = 2; names.containsValue(name); number++) {
                name = key + number;
            }
            names.put(schema, name);
            definitions.put(name, withReferences(schema, key));
        }
        return Map.of("$ref", "#/$defs/" + names.get(schema));
    }
}
