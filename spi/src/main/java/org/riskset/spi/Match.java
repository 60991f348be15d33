package org.riskset.spi;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A matcher's answer for one exposed unit: its controls, or why it has none. Units are indices in the risk set. */
public final class Match {
    /** Why an exposed unit has no set. */
    public enum Shortfall {
        /** No control was free. */
        NO_CONTROLS,
        /** Some were free, but no subset met the tolerances and calipers. */
        NO_BALANCED_CONTROLS,
        /** The best subset was smaller than {@code minControls}. */
        TOO_FEW_CONTROLS
    }

    private final int exposed;
    private final int[] controls;
    private final @Nullable Shortfall shortfall;
    private final boolean proven;

    private Match(int exposed, int[] controls, @Nullable Shortfall shortfall, boolean proven) {
        this.exposed = exposed;
        this.controls = controls;
        this.shortfall = shortfall;
        this.proven = proven;
    }

    /** A matched set. */
    public static Match of(int exposed, int... controls) {
        return new Match(exposed, controls.clone(), null, true);
    }

    /** No set, for the given reason. */
    public static Match none(int exposed, Shortfall shortfall) {
        return new Match(exposed, new int[0], shortfall, true);
    }

    /** The same answer, marked as one where the search gave up before ruling out a larger set. */
    public Match unproven() {
        return new Match(exposed, controls, shortfall, false);
    }

    /** The exposed unit. */
    public int exposed() {
        return exposed;
    }

    /** A copy of its controls. */
    public int[] controls() {
        return controls.clone();
    }

    /** Why there is no set, if there is none. */
    public Optional<Shortfall> shortfall() {
        return Optional.ofNullable(shortfall);
    }

    /** False if the matcher sought the largest set and could not rule out a larger one. */
    public boolean isProven() {
        return proven;
    }

    @Override
    public String toString() {
        return exposed + ": " + (shortfall == null ? Arrays.toString(controls) : shortfall)
                + (proven ? "" : " unproven");
    }
}
