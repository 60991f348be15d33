package org.riskset.design;

import org.jspecify.annotations.Nullable;

/**
 * The balance of one numeric column, or of one level of a categorical column, whose mean is then a share.
 *
 * @param covariate the column
 * @param level the level, or null for a numeric column
 * @param sd the standard deviation over all exposed units with a complete baseline, matched or not
 * @param before each such unit against all eligible controls of its period; null inside a group and for data matched elsewhere
 * @param after the matched exposed units against their controls, weighted 1/J as in the estimate
 * @param afterPooled the same with all controls weighted alike
 */
public record BalanceRow(
        String covariate,
        @Nullable String level,
        @Nullable Double sd,
        @Nullable Comparison before,
        Comparison after,
        Comparison afterPooled) {

    /**
     * Two means. Each is null where it is undefined.
     *
     * @param exposedMean the mean among the exposed
     * @param controlMean the mean among the controls
     * @param difference the first less the second, in standard deviations
     */
    public record Comparison(
            @Nullable Double exposedMean,
            @Nullable Double controlMean,
            @Nullable Double difference) {}
}
