package org.riskset.design.eligibility;

/**
 * A study's weights.
 *
 * @param column holds them, and is read at baseline
 * @param controls whether the controls are weighted too, and not only each set by its exposed unit
 */
public record Weighting(String column, boolean controls) {
    /** The name of the weight's logarithm in the balance table. */
    public String logarithm() {
        return "log(" + column + ")";
    }
}
