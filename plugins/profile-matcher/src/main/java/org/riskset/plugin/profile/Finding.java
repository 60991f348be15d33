package org.riskset.plugin.profile;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a search for a balanced set of one size came to: a set, a proof that there is none, or neither. */
final class Finding {
    static final Finding IMPOSSIBLE = new Finding(null);
    static final Finding OPEN = new Finding(null);

    private final int @Nullable [] controls;

    private Finding(int @Nullable [] controls) {
        this.controls = controls;
    }

    static Finding of(int[] controls) {
        return new Finding(controls);
    }

    int @Nullable [] controls() {
        return controls;
    }

    boolean isOpen() {
        return this == OPEN;
    }

    Finding orTry(Supplier<Finding> next) {
        return isOpen() ? next.get() : this;
    }

    /** Failure among some of the controls proves nothing about all of them. */
    Finding provenOnlyIf(boolean everyControlWasTried) {
        return controls == null && !everyControlWasTried ? OPEN : this;
    }
}
