package org.riskset.spi;

/** One side of a test. A large positive deviate is evidence for that side. */
public enum Tail {
    /** The effect is above the hypothesised one. */
    GREATER,
    /** The effect is below it: the scores are negated. */
    LESS
}
