package org.riskset.inference.regression;

/** A regression cannot be fitted. The message says why, as a sentence that gives away no count. */
public final class TooFewControls extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TooFewControls(String reason) {
        super(reason);
    }
}
