package org.riskset.study;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.riskset.study.grammar.StudyKey;

/**
 * The settings of a section that have no place of their own in its constructor, so that a release can add one without a
 * new constructor. The section's own methods read and change them.
 */
public final class FurtherSettings {
    /** Each at its default. */
    public static final FurtherSettings NONE = new FurtherSettings(Map.of());

    /** Defaults are left out, so that stating one changes neither equality nor the written study. */
    private final Map<String, Object> stated;

    private FurtherSettings(Map<String, Object> stated) {
        this.stated = stated;
    }

    /** The value of a key that has a default. */
    <T> T get(StudyKey<T> key) {
        T value = find(key);
        return value != null ? value : Objects.requireNonNull(key.usual(), key.name());
    }

    /** Null unless the key has a value other than its default. */
    @SuppressWarnings("unchecked") // Only with() stores a value, and it takes the key's type.
    <T> @Nullable T find(StudyKey<T> key) {
        return (T) stated.get(key.name());
    }

    <T> FurtherSettings with(StudyKey<T> key, @Nullable T value) {
        Map<String, Object> changed = new TreeMap<>(stated);
        if (value == null || value.equals(key.usual())) {
            changed.remove(key.name());
        } else {
            changed.put(key.name(), value);
        }
        return new FurtherSettings(changed);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FurtherSettings settings && stated.equals(settings.stated);
    }

    @Override
    public int hashCode() {
        return stated.hashCode();
    }

    @Override
    public String toString() {
        return stated.toString();
    }
}
