package org.riskset.spi;

import java.io.Serializable;
import java.util.List;

/**
 * What a matched set must satisfy, in the columns' own units.
 *
 * @param columns the columns of a {@link RiskSet}, in its order; there may be none
 * @param minControls a smaller set is not formed
 * @param maxControls no set has more
 */
public record MatchRules(List<Column> columns, int minControls, int maxControls) implements Serializable {
    /** How far past a tolerance or caliper a value may lie, to allow for rounding. */
    public static final double SLACK = 1e-9;

    /** Checks the sizes. */
    public MatchRules {
        columns = List.copyOf(columns);
        if (minControls < 1 || maxControls < minControls) {
            throw new IllegalArgumentException("No set has from " + minControls + " to " + maxControls + " controls");
        }
    }

    /**
     * The bounds on one column. Each is positive, and infinite where the study sets none.
     *
     * @param name the column's name
     * @param tolerance the largest gap between the exposed unit and the mean of its controls
     * @param caliper the largest gap between the exposed unit and any one control
     */
    public record Column(String name, double tolerance, double caliper) implements Serializable {
        /** Checks the bounds. */
        public Column {
            if (!(tolerance > 0 && caliper > 0)) {
                throw new IllegalArgumentException("The tolerance and caliper of " + name + " must be positive");
            }
        }
    }

    /** The sum over the columns of (gap / tolerance)². */
    public double distance(RiskSet riskSet, int exposed, int control) {
        double sum = 0;
        for (int c = 0; c < columns.size(); c++) {
            double gap = (riskSet.control(control, c) - riskSet.exposed(exposed, c))
                    / columns.get(c).tolerance();
            sum += gap * gap;
        }
        return sum;
    }

    /** Whether one control is within every caliper of the exposed unit. */
    public boolean withinCaliper(RiskSet riskSet, int exposed, int control) {
        for (int c = 0; c < columns.size(); c++) {
            if (Math.abs(riskSet.control(control, c) - riskSet.exposed(exposed, c))
                    > columns.get(c).caliper() + SLACK) {
                return false;
            }
        }
        return true;
    }

    /** Whether the mean of some controls is within every tolerance of the exposed unit. */
    public boolean balanced(RiskSet riskSet, int exposed, int... controls) {
        for (int c = 0; c < columns.size(); c++) {
            double gaps = 0;
            for (int control : controls) {
                gaps += riskSet.control(control, c) - riskSet.exposed(exposed, c);
            }
            if (Math.abs(gaps / controls.length) > columns.get(c).tolerance() + SLACK) {
                return false;
            }
        }
        return true;
    }
}
