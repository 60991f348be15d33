package org.riskset.spi;

/**
 * The newly exposed units and the free controls of one period and one exact stratum, as their baseline values in the
 * columns of the {@link MatchRules}. Every value is finite.
 *
 * <p>Both sides come in a seeded random order. Take the exposed in that order, and break ties towards the lower index.
 */
public interface RiskSet {
    /** The number of exposed units, at least 1. */
    int exposedCount();

    /** The number of controls, at least 1. */
    int controlCount();

    /** An exposed unit's value in a column. */
    double exposed(int unit, int column);

    /** A control's value in a column. */
    double control(int unit, int column);

    /** A risk set over two tables with a row for each unit. It reads them in place. */
    static RiskSet of(double[][] exposed, double[][] controls) {
        return new RiskSet() {
            @Override
            public int exposedCount() {
                return exposed.length;
            }

            @Override
            public int controlCount() {
                return controls.length;
            }

            @Override
            public double exposed(int unit, int column) {
                return exposed[unit][column];
            }

            @Override
            public double control(int unit, int column) {
                return controls[unit][column];
            }
        };
    }
}
