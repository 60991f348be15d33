package org.riskset.spi;

import java.io.Serializable;

/**
 * Something that a reader of the results should know.
 *
 * @param code a stable name for programs, such as {@code controls-exhausted}
 * @param message what happened and what to do, with no unit's id in it
 */
public record Warning(String code, String message) implements Serializable {}
