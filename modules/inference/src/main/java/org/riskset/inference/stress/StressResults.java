package org.riskset.inference.stress;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.inference.SkippedStressTest;
import org.riskset.inference.StressTest;
import org.riskset.inference.regression.TooFewControls;
import org.riskset.inference.result.StoredWording;
import org.riskset.spi.Named;
import org.riskset.spi.PluginException;
import org.riskset.spi.StressMethod;
import org.riskset.spi.StressOutcome;

/** What the stress tests say of one estimate. */
public final class StressResults {
    private final List<JudgedOutcome> outcomes;

    private StressResults(List<JudgedOutcome> outcomes) {
        this.outcomes = outcomes;
    }

    /** No test, for one reason. */
    public static StressResults none(List<Named<StressMethod>> tests, String reason) {
        return new StressResults(
                tests.stream().map(test -> JudgedOutcome.skipped(test, reason)).toList());
    }

    public static StressResults of(List<Named<StressMethod>> tests, StressedEstimate estimate) {
        return new StressResults(tests.stream().map(test -> run(test, estimate)).toList());
    }

    private static JudgedOutcome run(Named<StressMethod> test, StressedEstimate estimate) {
        if (estimate.eventTime() == null && !(test.method() instanceof NeedsNoPeriods)) {
            return JudgedOutcome.skipped(test, "Data matched elsewhere hold no periods to test.");
        }
        TestedEffect effect = new TestedEffect(test, estimate);
        StressOutcome answer = test.call(method -> {
            try {
                return method.test(effect);
            } catch (TooFewControls tooFew) {
                return effect.skip(String.valueOf(tooFew.getMessage()));
            }
        });
        if (answer instanceof JudgedOutcome outcome) {
            return outcome;
        }
        throw new PluginException(test.name(), "gave an outcome that the effect under test did not make");
    }

    /** Null for a built-in test, whose wording every release has. */
    static @Nullable StoredWording wordingToStore(Named<StressMethod> test) {
        return BuiltInStress.wording(test.name()).isPresent()
                ? null
                : StoredWording.of(test.call(StressMethod::wording));
    }

    public List<StressTest> tests() {
        return outcomes.stream()
                .<StressTest>flatMap(outcome -> Stream.ofNullable(outcome.result()))
                .toList();
    }

    public List<SkippedStressTest> skipped() {
        return outcomes.stream()
                .<SkippedStressTest>flatMap(outcome -> Stream.ofNullable(outcome.skipped()))
                .toList();
    }
}
