package org.riskset.spi;

/** The direction of effect that a test looks for. */
public enum Alternative {
    /** Either direction. */
    TWO_SIDED,
    /** An effect above the hypothesised one. */
    GREATER,
    /** An effect below the hypothesised one. */
    LESS
}
