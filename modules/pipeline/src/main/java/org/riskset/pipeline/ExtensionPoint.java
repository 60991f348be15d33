package org.riskset.pipeline;

import java.util.List;
import java.util.function.Function;
import org.riskset.spi.Factory;
import org.riskset.spi.GroupProposer;
import org.riskset.spi.Matcher;
import org.riskset.spi.ModifierDiscovery;
import org.riskset.spi.NullDistribution;
import org.riskset.spi.Plugin;
import org.riskset.spi.SensitivityModel;
import org.riskset.spi.StressMethod;
import org.riskset.spi.SubgroupTest;
import org.riskset.spi.TestStatistic;

/**
 * A step of the analysis for which a study chooses a method by name.
 *
 * @param <T> the interface that its methods implement
 */
public final class ExtensionPoint<T> {
    /** For {@code match.using}. */
    public static final ExtensionPoint<Matcher> MATCHER =
            new ExtensionPoint<>("matcher", "match.using", Plugin::matchers);

    /** For {@code inference.statistic}. */
    public static final ExtensionPoint<TestStatistic> STATISTIC =
            new ExtensionPoint<>("test statistic", "inference.statistic", Plugin::statistics);

    /** For {@code inference.sensitivity} and {@code inference.crossCheck}. */
    public static final ExtensionPoint<SensitivityModel> SENSITIVITY_MODEL =
            new ExtensionPoint<>("sensitivity model", "inference.sensitivity", Plugin::sensitivityModels);

    /** For {@code inference.distribution}. */
    public static final ExtensionPoint<NullDistribution> DISTRIBUTION =
            new ExtensionPoint<>("distribution", "inference.distribution", Plugin::distributions);

    /** For {@code inference.stress}, which names any number of them. */
    public static final ExtensionPoint<StressMethod> STRESS_TEST =
            new ExtensionPoint<>("stress test", "inference.stress", Plugin::stressTests);

    /** For {@code subgroups.using}. */
    public static final ExtensionPoint<SubgroupTest> SUBGROUP_TEST =
            new ExtensionPoint<>("subgroup test", "subgroups.using", Plugin::subgroupTests);

    /** For {@code discovery.using}. */
    public static final ExtensionPoint<ModifierDiscovery> DISCOVERY =
            new ExtensionPoint<>("discovery method", "discovery.using", Plugin::discoveryMethods);

    /** For {@code discovery.candidates}. */
    public static final ExtensionPoint<GroupProposer> GROUP_PROPOSER =
            new ExtensionPoint<>("group proposer", "discovery.candidates", Plugin::groupProposers);

    /** All of them, in the order of the analysis. */
    public static final List<ExtensionPoint<?>> ALL = List.of(
            MATCHER, STATISTIC, SENSITIVITY_MODEL, DISTRIBUTION, STRESS_TEST, SUBGROUP_TEST, DISCOVERY, GROUP_PROPOSER);

    private final String name;
    private final String key;
    private final Function<Plugin, List<Factory<T>>> factories;

    private ExtensionPoint(String name, String key, Function<Plugin, List<Factory<T>>> factories) {
        this.name = name;
        this.key = key;
        this.factories = factories;
    }

    /** What one of its methods is called, such as "test statistic". */
    public String name() {
        return name;
    }

    /** The key that chooses its method in a study file. */
    public String key() {
        return key;
    }

    List<Factory<T>> factories(Plugin plugin) {
        return factories.apply(plugin);
    }

    @Override
    public String toString() {
        return name;
    }
}
