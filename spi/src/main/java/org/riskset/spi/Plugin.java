package org.riskset.spi;

import java.util.List;

/**
 * The one entry point of a plugin, found by {@link java.util.ServiceLoader}. Override the methods for what it offers.
 * The methods that its factories make are called from several threads at once, and must be deterministic.
 */
public interface Plugin {
    /** The choices for {@code match.using}. */
    default List<Factory<Matcher>> matchers() {
        return List.of();
    }
}
