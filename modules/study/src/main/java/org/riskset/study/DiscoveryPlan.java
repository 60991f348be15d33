package org.riskset.study;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How groups are found in the data: the {@code discovery} section of a study.
 *
 * @param using the method that grows a tree
 * @param covariates the baseline columns on which it may split
 * @param trainFraction the share of sets on which it is grown
 * @param within a column, each level of which gets a tree of its own
 */
public record DiscoveryPlan(
        Method using,
        List<String> covariates,
        double trainFraction,
        @Nullable String within) {
    /** Checks the share. */
    public DiscoveryPlan {
        covariates = List.copyOf(covariates);
        if (!(trainFraction > 0 && trainFraction < 1)) {
            throw new IllegalArgumentException("Need 0 < trainFraction < 1, not " + trainFraction);
        }
    }

    /** The given columns, with a study file's defaults for the rest. */
    public static DiscoveryPlan of(List<String> covariates) {
        return new DiscoveryPlan(Method.of("cart"), covariates, 0.25, null);
    }
}
