package org.riskset.design;

import java.io.Serializable;
import java.util.List;

/**
 * Two spans whose mean outcomes are compared.
 *
 * @param name what the results call it
 * @param before offsets below 0
 * @param after later offsets: 0 or more, unless the event is anticipated
 * @param leads how many periods ahead of {@code before} are read too, wherever units have them, to see earlier trends
 */
public record Window(String name, Span before, Span after, int leads) implements Serializable {
    /** By default, the leads and {@code before} make this many periods. */
    private static final int EARLIER_PERIODS = 6;

    /** With the default leads. */
    public Window(String name, Span before, Span after) {
        this(name, before, after, Math.max(0, EARLIER_PERIODS - before.length()));
    }

    /** Checks the order of the spans. */
    public Window {
        if (before.to() >= 0 || after.from() <= before.to()) {
            throw new IllegalArgumentException(
                    "In the window " + name + ", before must end below 0 and after start later");
        }
        if (leads < 0) {
            throw new IllegalArgumentException("The window " + name + " needs 0 or more leads, not " + leads);
        }
    }

    /** From the earliest {@code before} to the latest {@code after} of one or more windows. */
    public static Span reach(List<Window> windows) {
        return new Span(
                windows.stream().mapToInt(w -> w.before.from()).min().orElseThrow(),
                windows.stream().mapToInt(w -> w.after.to()).max().orElseThrow());
    }
}
