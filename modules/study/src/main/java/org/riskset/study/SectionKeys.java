package org.riskset.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.riskset.study.grammar.KeyShape;
import org.riskset.study.grammar.StudyKey;
import org.riskset.study.grammar.ValueSyntax;
import org.riskset.study.syntax.StudyNode;

/** Collects the keys of one section, in the order in which they are written, and makes its syntax from them. */
final class SectionKeys<S> {
    /** Where a section holds the value of a key. Null leaves the key out of the written study. */
    interface Accessor<S, T> {
        @Nullable
        T of(S section);
    }

    /**
     * A section of a file that has passed every check.
     *
     * @param name the name under which it stands
     * @param further the values of the keys that have no accessor
     */
    record Given(StudyNode node, String name, FurtherSettings further) {
        <T> T get(StudyKey<T> key) {
            return Objects.requireNonNull(find(key), key.name());
        }

        <T> @Nullable T find(StudyKey<T> key) {
            return node.has(key.name()) ? key.syntax().reader().apply(node.get(key.name()), key.name()) : key.usual();
        }

        private <T> Given keeping(StudyKey<T> key) {
            return new Given(node, name, further.with(key, find(key)));
        }
    }

    private final List<StudyKey<?>> keys = new ArrayList<>();
    private final List<StudyKey<?>> furtherKeys = new ArrayList<>();
    private final Map<String, Accessor<S, Object>> writers = new LinkedHashMap<>();
    private final @Nullable Function<S, FurtherSettings> further;
    private boolean complete;

    /** For a section whose keys all have accessors. */
    SectionKeys() {
        this.further = null;
    }

    SectionKeys(Function<S, FurtherSettings> further) {
        this.further = further;
    }

    /** Adds a key whose value is kept in the section's further settings, and written unless it is the default. */
    <T> StudyKey<T> add(StudyKey<T> key) {
        Function<S, FurtherSettings> settings = Objects.requireNonNull(further, key.name());
        furtherKeys.add(key);
        return add(key, section -> settings.apply(section).find(key));
    }

    /** Adds a key whose value goes to the section's constructor. */
    <T> StudyKey<T> add(StudyKey<T> key, Accessor<S, T> accessor) {
        if (complete) {
            throw new IllegalStateException("Declare the key " + key.name() + " above its section's syntax");
        }
        keys.add(key);
        writers.put(key.name(), section -> key.write(accessor.of(section)));
        return key;
    }

    /** Adds the keys of a part that a file writes among the section's own. */
    <P> SectionKeys<S> including(SectionKeys<P> part, Function<S, P> accessor) {
        keys.addAll(part.keys);
        part.writers.forEach((name, writer) -> writers.put(name, section -> writer.of(accessor.apply(section))));
        return this;
    }

    List<StudyKey<?>> keys() {
        return List.copyOf(keys);
    }

    ValueSyntax<S> syntax(Function<Given, S> constructor) {
        return syntax(constructor, false);
    }

    /** As {@link #syntax}, and a bare value stands for the first key. */
    ValueSyntax<S> shortForm(Function<Given, S> constructor) {
        return syntax(constructor, true);
    }

    /** As {@link #shortForm}, and it is also written as a bare value where that says all. */
    ValueSyntax<S> briefForm(Function<Given, S> constructor) {
        return shortForm(constructor).writtenAs(section -> {
            Map<String, Object> written = write(section);
            return written.size() == 1 ? written.getOrDefault(keys.get(0).name(), written) : written;
        });
    }

    private ValueSyntax<S> syntax(Function<Given, S> constructor, boolean hasShortForm) {
        complete = true;
        return new ValueSyntax<>(
                new KeyShape.Section(keys(), hasShortForm),
                (node, name) -> {
                    Given given = new Given(node, name, FurtherSettings.NONE);
                    for (StudyKey<?> key : furtherKeys) {
                        given = given.keeping(key);
                    }
                    return constructor.apply(given);
                },
                this::write);
    }

    private Map<String, Object> write(S section) {
        Map<String, Object> written = new LinkedHashMap<>();
        writers.forEach((name, writer) -> {
            Object value = writer.of(section);
            if (value != null) {
                written.put(name, value);
            }
        });
        return written;
    }
}
