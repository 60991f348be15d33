package org.riskset.study;

import java.util.List;

/**
 * Groups chosen in advance, and how these and any discovered groups are tested: the {@code subgroups} section.
 *
 * @param using the test
 * @param by columns, each level of which is a group; none if the study names no groups
 * @param against what a group's effect is compared with
 * @param nuisance how the unknown overall effect is bounded
 */
public record SubgroupPlan(Method using, List<By> by, Against against, Nuisance nuisance) {
    /** No groups, and the default test for any that are discovered. */
    public static final SubgroupPlan DEFAULT =
            new SubgroupPlan(Method.of("submax"), List.of(), Against.OVERALL, Nuisance.SAME_GAMMA);

    /**
     * A column of the exposed unit.
     *
     * @param column its name
     * @param at when it is read
     */
    public record By(String column, At at) {}

    /** When a column is read. */
    public enum At {
        /** In the period of exposure, so that it can hold levels of the exposure. */
        EXPOSURE,
        /** At baseline, before the event could change it. */
        BASELINE
    }

    /** What a group's effect is compared with. */
    public enum Against {
        /** The effect in all sets. */
        OVERALL,
        /** No effect. */
        ZERO
    }

    /** How the unknown overall effect is bounded. */
    public enum Nuisance {
        /** At the bias under test. */
        SAME_GAMMA,
        /** As if it were free of bias. */
        NO_BIAS
    }

    /** Copies the list. */
    public SubgroupPlan {
        by = List.copyOf(by);
    }

    /** The given columns in the period of exposure, with the default test. */
    public static SubgroupPlan of(String... columns) {
        List<By> by = List.of(columns).stream()
                .map(column -> new By(column, At.EXPOSURE))
                .toList();
        return new SubgroupPlan(DEFAULT.using, by, DEFAULT.against, DEFAULT.nuisance);
    }
}
