package org.riskset.pipeline;

import org.riskset.spi.Factory;

/**
 * A method that a plugin offers, and where it came from.
 *
 * @param <T> the extension interface
 * @param factory its name, options and maker
 * @param jar the file name of the plugin's jar, with no folder; the plugin's class name if it is in no jar
 * @param version the version of its module or in its manifest, or else "unknown"
 */
public record Offer<T>(Factory<T> factory, String jar, String version) {}
