package org.riskset.inference;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.spi.ModifierDiscovery;
import org.riskset.spi.Named;
import org.riskset.spi.SubgroupTest;

/**
 * Where to look for effect modification: the {@code subgroups} and {@code discovery} sections of a study.
 *
 * @param test tests the named groups, and those that discovery finds
 * @param against what a group's effect is compared with
 * @param nuisance how the overall effect is bounded under bias
 * @param by the columns whose levels are the named groups; there may be none
 * @param search how to find groups in the data; null for no discovery
 */
public record Modifiers(
        Named<SubgroupTest> test,
        SubgroupTest.Against against,
        SubgroupTest.Nuisance nuisance,
        List<By> by,
        @Nullable Search search) {

    /** The most groups that {@code by} may make in all, and the most levels of {@code within}. */
    public static final int MAX_GROUPS = 100;

    /** Copies the columns. */
    public Modifiers {
        by = List.copyOf(by);
    }

    /** Each level of the given columns against the overall effect, with a study file's defaults. */
    public static Modifiers of(Named<SubgroupTest> test, String... columns) {
        List<By> by = Stream.of(columns).map(column -> new By(column, false)).toList();
        return new Modifiers(test, SubgroupTest.Against.OVERALL, SubgroupTest.Nuisance.SAME_GAMMA, by, null);
    }

    /** The same with discovery. */
    public Modifiers with(Search discovery) {
        return new Modifiers(test, against, nuisance, by, discovery);
    }

    /**
     * A column of named groups.
     *
     * @param column its name
     * @param atBaseline whether it is read at baseline rather than in the period of exposure
     * @param parts how many groups of about equal size its numbers are cut into; 0 for a group for each value
     */
    public record By(String column, boolean atBaseline, int parts) {
        /** With a group for each value. */
        public By(String column, boolean atBaseline) {
            this(column, atBaseline, 0);
        }
    }

    /**
     * How groups are discovered.
     *
     * @param method grows the tree
     * @param covariates the baseline columns that it may split on
     * @param trainFraction the share of the sets that it sees
     * @param within a baseline column with a separate tree for each level; null for one tree
     */
    public record Search(
            Named<ModifierDiscovery> method,
            List<String> covariates,
            double trainFraction,
            @Nullable String within) {
        /** Checks the share. */
        public Search {
            covariates = List.copyOf(covariates);
            if (!(trainFraction > 0 && trainFraction < 1)) {
                throw new IllegalArgumentException("trainFraction must lie between 0 and 1, not " + trainFraction);
            }
        }
    }
}
