package org.riskset.design;

import java.io.Serializable;

/**
 * A run of offsets in periods, where 0 is the period of exposure.
 *
 * @param from the first offset
 * @param to the last offset, included
 */
public record Span(int from, int to) implements Serializable {
    /** Checks the order. */
    public Span {
        if (from > to) {
            throw new IllegalArgumentException("A span cannot run from " + from + " back to " + to);
        }
    }

    /** The number of periods. */
    public int length() {
        return to - from + 1;
    }
}
