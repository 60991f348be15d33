package org.riskset.spi;

import java.util.List;

/**
 * Chooses controls for the exposed units of one risk set. It sees baseline covariates alone. The engine checks every
 * answer: no control twice, sizes and calipers kept, and the tolerances too if {@link #balancesEachSet} says so.
 */
@FunctionalInterface
public interface Matcher {
    /** At most one match for each exposed unit, in any order. A unit that is left out has no set. */
    List<Match> match(RiskSet riskSet, MatchRules rules);

    /** Whether every set's mean control is within each tolerance of its exposed unit. */
    default boolean balancesEachSet() {
        return false;
    }

    /**
     * Whether the answer depends only on each exposed unit's nearest controls, as many as all the sets could hold,
     * whenever those lie within its calipers and at a {@link MatchRules#distance} of at most 1. The engine may then leave
     * the other controls out, which saves most of the time and memory in a large population.
     */
    default boolean prefersNearest() {
        return false;
    }

    /**
     * Whether a matcher that {@link #prefersNearest} serves the exposed units in order, and gives each the {@link
     * MatchRules#maxControls} nearest controls still free, whenever those lie as near as that. Ties go to the earlier
     * control. The engine may then leave out far more, where a risk set has many exposed units.
     */
    default boolean takesTurns() {
        return false;
    }

    /**
     * Refuses, before any matching, rules that this matcher cannot follow.
     *
     * @throws InputException saying which setting to change
     */
    default void check(MatchRules rules) {}
}
