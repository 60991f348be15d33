package org.riskset.design;

import java.io.Serializable;
import java.util.List;

/**
 * Two spans whose mean outcomes are compared.
 *
 * @param name what the results call it
 * @param before offsets below 0
 * @param after offsets of 0 or more
 */
public record Window(String name, Span before, Span after) implements Serializable {
    /** Checks that the exposure lies between the spans. */
    public Window {
        if (before.to() >= 0 || after.from() < 0) {
            throw new IllegalArgumentException(
                    "In the window " + name + ", before must end below 0 and after start at 0 or later");
        }
    }

    /** From the earliest {@code before} to the latest {@code after} of one or more windows. */
    public static Span reach(List<Window> windows) {
        return new Span(
                windows.stream().mapToInt(w -> w.before.from()).min().orElseThrow(),
                windows.stream().mapToInt(w -> w.after.to()).max().orElseThrow());
    }
}
