package org.riskset.study;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * A study's choice for one extension point.
 *
 * @param name the name under which a plugin offers the method
 * @param options the options as text, which the plugin's declarations check
 */
public record Method(String name, Map<String, String> options) {
    /** Copies the options, in order of name. */
    public Method {
        options = Collections.unmodifiableMap(new TreeMap<>(options));
    }

    /** A method with its default options. */
    public static Method of(String name) {
        return new Method(name, Map.of());
    }
}
