package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.riskset.pipeline.ExtensionPoint;
import org.riskset.pipeline.Plugins;
import org.riskset.spi.Factory;
import org.riskset.spi.GroupProposer;
import org.riskset.spi.NullDistribution;
import org.riskset.spi.SensitivityModel;
import org.riskset.spi.StressMethod;
import org.riskset.spi.TestStatistic;
import org.riskset.testkit.GroupProposerContract;
import org.riskset.testkit.NullDistributionContract;
import org.riskset.testkit.SensitivityModelContract;
import org.riskset.testkit.StressMethodContract;
import org.riskset.testkit.TestStatisticContract;

/**
 * Every built-in method passes its contract, most of them beside their plugin in a test that is named for them. Here are
 * those of the core, and those that the tests of {@code inference} use: the testkit is built after them.
 */
class BuiltInContractsIT {
    private static final Plugins PLUGINS = Plugins.find(List.of());

    @Test
    void noBuiltInMethodIsLeftOut() {
        Stream<String> here = Stream.of(getClass().getDeclaredClasses())
                .flatMap(contract ->
                        Stream.of(contract.getAnnotation(ValueSource.class).strings()));
        Stream<String> besidePlugins = Folders.files(Command.ROOT.resolve("plugins")).stream()
                .map(file -> file.getFileName().toString())
                .filter(name -> name.endsWith("ContractTest.java"))
                .map(name -> name.replace("ContractTest.java", "")
                        .replaceAll("(?<=.)[A-Z]", "-$0")
                        .toLowerCase(Locale.ROOT));
        assertThat(ExtensionPoint.ALL.stream()
                        .flatMap(point -> PLUGINS.offers(point).stream())
                        .map(offer -> offer.factory().name()))
                .containsExactlyInAnyOrderElementsOf(
                        Stream.concat(here, besidePlugins).toList());
    }

    @Nested
    @ParameterizedClass
    @ValueSource(strings = {"permutational-t", "huber"})
    class Statistics extends TestStatisticContract {
        @Parameter
        String name;

        @Override
        protected Factory<TestStatistic> factory() {
            return PLUGINS.get(ExtensionPoint.STATISTIC, name).factory();
        }
    }

    @Nested
    @ParameterizedClass
    @ValueSource(strings = {"rosenbaum", "weak-null"})
    class SensitivityModels extends SensitivityModelContract {
        @Parameter
        String name;

        @Override
        protected Factory<SensitivityModel> factory() {
            return PLUGINS.get(ExtensionPoint.SENSITIVITY_MODEL, name).factory();
        }
    }

    @Nested
    @ParameterizedClass
    @ValueSource(strings = "normal")
    class Distributions extends NullDistributionContract {
        @Parameter
        String name;

        @Override
        protected Factory<NullDistribution> factory() {
            return PLUGINS.get(ExtensionPoint.DISTRIBUTION, name).factory();
        }
    }

    @Nested
    @ParameterizedClass
    @ValueSource(
            strings = {
                "baseline",
                "follow-up",
                "imbalance",
                "later-exposure",
                "level-matching",
                "onset",
                "retention",
                "scale",
                "trend"
            })
    class StressTests extends StressMethodContract {
        @Parameter
        String name;

        @Override
        protected Factory<StressMethod> factory() {
            return PLUGINS.get(ExtensionPoint.STRESS_TEST, name).factory();
        }
    }

    @Nested
    @ParameterizedClass
    @ValueSource(strings = "single-cuts")
    class Proposers extends GroupProposerContract {
        @Parameter
        String name;

        @Override
        protected Factory<GroupProposer> factory() {
            return PLUGINS.get(ExtensionPoint.GROUP_PROPOSER, name).factory();
        }
    }
}
