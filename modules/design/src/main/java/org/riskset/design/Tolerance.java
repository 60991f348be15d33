package org.riskset.design;

import java.io.Serializable;

/**
 * A bound on a gap in one column.
 *
 * @param column the column's name
 * @param amount a positive number
 * @param inSd whether the amount counts standard deviations among the exposed rather than the column's own units
 */
public record Tolerance(String column, double amount, boolean inSd) implements Serializable {
    /** Checks the amount. */
    public Tolerance {
        if (!(amount > 0 && Double.isFinite(amount))) {
            throw new IllegalArgumentException("The tolerance of " + column + " must be positive, not " + amount);
        }
    }

    /** A bound in the column's own units. */
    public static Tolerance of(String column, double amount) {
        return new Tolerance(column, amount, false);
    }
}
