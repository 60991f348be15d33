package org.riskset.study;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A piece of a study file. Every value stays the text that was typed, so {@code no} and {@code 007} survive. */
sealed interface Node {
    /** Such as {@code study.yaml:9}. */
    String place();

    /** For "..., not a list". */
    String described();

    /** Null text is a key with nothing after it. */
    record Text(@Nullable String text, String place) implements Node {
        @Override
        public String described() {
            return text == null
                    ? "nothing"
                    : '"'
                            + (text.length() > 60 ? text.substring(0, 60) + "..." : text).replaceAll("\\p{Cc}", "?")
                            + '"';
        }
    }

    record Items(List<Node> items, String place) implements Node {
        @Override
        public String described() {
            return "a list of " + items.size();
        }
    }

    record Keys(Map<String, Node> keys, String place) implements Node {
        @Override
        public String described() {
            return "keys and values";
        }
    }

    default boolean isNothing() {
        return this instanceof Text value && value.text() == null;
    }

    /** The value of a key, or nothing. */
    default Node get(String key) {
        return keys().getOrDefault(key, new Text(null, place()));
    }

    default boolean has(String key) {
        return !get(key).isNothing();
    }

    default @Nullable String text() {
        return null;
    }

    default String textOr(String otherwise) {
        String text = text();
        return text == null ? otherwise : text;
    }

    default List<Node> items() {
        return List.of();
    }

    default Map<String, Node> keys() {
        return Map.of();
    }
}
