package org.riskset.spi;

import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How a second design differs from the study's own. It is immutable, and equal variants are matched once. */
public final class DesignVariant implements Serializable {
    /** Matched without the columns that go up and down within units. */
    public static final DesignVariant STEADY_COLUMNS = new DesignVariant(true, false);

    /** Matched without regard to who has rows from exposure on. */
    public static final DesignVariant BLIND_TO_FOLLOW_UP = new DesignVariant(false, true);

    private static final long serialVersionUID = 1L;

    private final boolean steady;
    private final boolean blind;

    private DesignVariant(boolean steady, boolean blind) {
        this.steady = steady;
        this.blind = blind;
    }

    /** A design that differs in both ways. */
    public DesignVariant and(DesignVariant other) {
        return new DesignVariant(steady || other.steady, blind || other.blind);
    }

    /** Whether it leaves out the columns that go up and down. */
    public boolean dropsUnsteadyColumns() {
        return steady;
    }

    /** Whether it takes units that leave the data. */
    public boolean isBlindToFollowUp() {
        return blind;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DesignVariant that && steady == that.steady && blind == that.blind;
    }

    @Override
    public int hashCode() {
        return Objects.hash(steady, blind);
    }

    @Override
    public String toString() {
        return "DesignVariant[steady=" + steady + ", blind=" + blind + "]";
    }
}
