package org.riskset.study;

import static org.riskset.study.grammar.StudyKey.preset;
import static org.riskset.study.grammar.StudyValues.NAME;
import static org.riskset.study.grammar.StudyValues.TEXT;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.riskset.study.grammar.StudyKey;
import org.riskset.study.grammar.ValueSyntax;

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

    /** A key that chooses a method, by its name alone or with options. */
    static StudyKey<Method> key(String name, String usual, String description) {
        return preset(
                name,
                syntax(preset("name", NAME, usual, "A method that riskset plugins lists.")),
                of(usual),
                description);
    }

    static ValueSyntax<Method> syntax(StudyKey<String> name) {
        SectionKeys<Method> keys = new SectionKeys<>();
        StudyKey<String> chosen = keys.add(name, Method::name);
        StudyKey<Map<String, String>> options = keys.add(
                preset("options", TEXT.byName(0, 100, "{minLeaf: 20}"), Map.of(), "Its options."), Method::options);
        return keys.briefForm(given -> new Method(given.get(chosen), given.get(options)));
    }
}
