package org.riskset.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.riskset.spi.EffectUnderTest;
import org.riskset.spi.Factory;
import org.riskset.spi.GroupProposer;
import org.riskset.spi.GroupRule;
import org.riskset.spi.Match;
import org.riskset.spi.Matcher;
import org.riskset.spi.ModifierDiscovery;
import org.riskset.spi.SensitivityModel;
import org.riskset.spi.Split;
import org.riskset.spi.StressMethod;
import org.riskset.spi.StressOutcome;
import org.riskset.spi.StressWording;
import org.riskset.spi.SubgroupTest;
import org.riskset.spi.SubgroupTest.Verdict;
import org.riskset.spi.SubgroupTest.Verdicts;
import org.riskset.spi.TestStatistic;
import org.riskset.spi.Tree;

/** Runs each contract on a method with a known fault. The end-to-end tests run them on the built-in methods. */
class WrongPluginTest {
    @Test
    void matcherThatReusesAControlFails() {
        assertThat(failures(WithReplacement.class)).contains("setsKeepTheRules()");
    }

    @Test
    void matcherThatFormsNoSetFails() {
        assertThat(failures(Idle.class)).containsExactly("matchesUnitsThatHaveTwins()");
    }

    @Test
    void statisticThatLooksAtExposureFails() {
        assertThat(failures(CentredOnTheExposed.class)).containsExactly("scoresDoNotDependOnWhoWasExposed()");
    }

    @Test
    void statisticThatKeepsStateFails() {
        assertThat(failures(Drifting.class)).containsExactly("answersAlikeInAnyOrderAndOnAnyThread()");
    }

    @Test
    void modelThatIgnoresGammaFails() {
        assertThat(failures(NoBias.class)).containsExactly("excessFallsAsGammaRises()");
    }

    @Test
    void subgroupTestThatAlwaysRejectsFails() {
        assertThat(failures(Credulous.class)).contains("seldomFindsADifferenceThatIsNotThere()");
    }

    @Test
    void discoveryThatSplitsOffNothingFails() {
        assertThat(failures(EmptySide.class)).contains("splitsDivideTheirSets()");
    }

    @Test
    void stressTestWhoseTermIsNotLinearFails() {
        assertThat(failures(Squaring.class))
                .containsExactlyInAnyOrder("shiftFollowsTheScaleOfTheOutcome()", "seldomCautionsASoundStudy()");
    }

    @Test
    void proposerThatCutsACategoryFails() {
        assertThat(failures(CuttingAll.class)).contains("proposesAGroupThatDividesTheSets()");
    }

    private static List<String> failures(Class<?> contract) {
        return EngineTestKit.engine("junit-jupiter")
                .selectors(selectClass(contract))
                .execute()
                .testEvents()
                .failed()
                .stream()
                .map(event -> event.getTestDescriptor().getDisplayName())
                .toList();
    }

    private static <T> Factory<T> wrong(T method) {
        return Factory.of("wrong", "Has a fault", options -> method);
    }

    static class WithReplacement extends MatcherContract {
        @Override
        protected Factory<Matcher> factory() {
            return wrong((riskSet, rules) -> IntStream.range(0, riskSet.exposedCount())
                    .filter(exposed -> rules.minControls() == 1 && rules.withinCaliper(riskSet, exposed, 0))
                    .mapToObj(exposed -> Match.of(exposed, 0))
                    .toList());
        }
    }

    static class Squaring extends StressMethodContract {
        @Override
        protected Factory<StressMethod> factory() {
            return wrong(new StressMethod() {
                @Override
                public StressWording wording() {
                    return StressWording.of("Squares", "Seen.", "Squared", "Mend it.");
                }

                @Override
                public StressOutcome test(EffectUnderTest effect) {
                    return effect.estimate(set -> set.difference() * set.difference());
                }
            });
        }
    }

    static class CuttingAll extends GroupProposerContract {
        @Override
        protected Factory<GroupProposer> factory() {
            return wrong(covariates -> covariates.stream()
                    .map(column -> GroupRule.atLeast(column.name(), 1))
                    .toList());
        }
    }

    static class Idle extends MatcherContract {
        @Override
        protected Factory<Matcher> factory() {
            return wrong((riskSet, rules) -> List.of());
        }
    }

    static class CentredOnTheExposed extends TestStatisticContract {
        @Override
        protected Factory<TestStatistic> factory() {
            return wrong((responses, scores) -> {
                for (int set = 0; set < responses.sets(); set++) {
                    for (int unit = responses.first(set); unit < responses.first(set + 1); unit++) {
                        scores[unit] = responses.value(unit) - responses.value(responses.first(set));
                    }
                }
            });
        }
    }

    static class Drifting extends TestStatisticContract {
        @Override
        protected Factory<TestStatistic> factory() {
            AtomicInteger calls = new AtomicInteger();
            return wrong((responses, scores) -> {
                int scale = calls.incrementAndGet();
                Arrays.setAll(scores, unit -> scale * responses.value(unit));
            });
        }
    }

    static class NoBias extends SensitivityModelContract {
        @Override
        protected Factory<SensitivityModel> factory() {
            return wrong((scores, size, gamma, worstCase) -> {
                double excess = scores[0] - Arrays.stream(scores, 0, size).sum() / size;
                worstCase.set(excess, excess * excess);
            });
        }
    }

    static class Credulous extends SubgroupTestContract {
        @Override
        protected Factory<SubgroupTest> factory() {
            return wrong((sets, question) -> new Verdicts(
                    true, null, null, Collections.nCopies(sets.groups(), new Verdict(true, null)), List.of()));
        }
    }

    static class EmptySide extends ModifierDiscoveryContract {
        @Override
        protected Factory<ModifierDiscovery> factory() {
            return wrong(training ->
                    new Tree.Branch(new Split("age", -1.0, List.of(), List.of(), false), Tree.LEAF, Tree.LEAF));
        }
    }
}
