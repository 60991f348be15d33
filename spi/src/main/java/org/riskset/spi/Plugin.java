package org.riskset.spi;

import java.util.List;

/**
 * The one entry point of a plugin, found by {@link java.util.ServiceLoader}. Override the methods for what it offers.
 * The methods that its factories make are called from several threads at once, and must be deterministic.
 */
public interface Plugin {
    /** The choices for {@code match.using}. */
    default List<Factory<Matcher>> matchers() {
        return List.of();
    }

    /** The choices for {@code inference.statistic}. */
    default List<Factory<TestStatistic>> statistics() {
        return List.of();
    }

    /** The choices for {@code inference.sensitivity} and {@code inference.crossCheck}. */
    default List<Factory<SensitivityModel>> sensitivityModels() {
        return List.of();
    }

    /** The choices for {@code inference.distribution}. */
    default List<Factory<NullDistribution>> distributions() {
        return List.of();
    }

    /** The choices for {@code subgroups.using}. */
    default List<Factory<SubgroupTest>> subgroupTests() {
        return List.of();
    }

    /** The choices for {@code discovery.using}. */
    default List<Factory<ModifierDiscovery>> discoveryMethods() {
        return List.of();
    }

    /** The choices for {@code inference.stress}. Unless a study lists some, all that are installed are run. */
    default List<Factory<StressMethod>> stressTests() {
        return List.of();
    }

    /** The choices for {@code discovery.candidates}. */
    default List<Factory<GroupProposer>> groupProposers() {
        return List.of();
    }
}
