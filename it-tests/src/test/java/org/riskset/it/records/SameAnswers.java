package org.riskset.it.records;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import org.riskset.inference.StressTest;
import org.riskset.pipeline.Run;

/** Compares two runs that came to one panel by different roads. */
final class SameAnswers {
    private SameAnswers() {}

    static void assertSame(Run actual, Run expected) {
        assertThat(actual.design().orElseThrow().sets())
                .hasSizeGreaterThan(5)
                .isEqualTo(expected.design().orElseThrow().sets());
        assertThat(actual.design().orElseThrow().unmatched())
                .isEqualTo(expected.design().orElseThrow().unmatched());
        assertThat(actual.results().design())
                .usingRecursiveComparison()
                .ignoringFields("data")
                .withEqualsForType(SameAnswers::isClose, Double.class)
                .isEqualTo(expected.results().design());
    }

    /** All but the stress test of matching on levels, which knows that years since a date are steady. */
    static void assertSameEffects(Run actual, Run expected) {
        assertThat(otherStressTests(actual))
                .usingRecursiveComparison()
                .withEqualsForType(SameAnswers::isClose, Double.class)
                .isEqualTo(otherStressTests(expected));
        assertThat(actual.results().effects())
                .usingRecursiveComparison()
                .ignoringFields(
                        "stress", "stressSkipped", "added.byName.stressTests", "added.byName.stressTestsSkipped")
                .withEqualsForType(SameAnswers::isClose, Double.class)
                .isEqualTo(expected.results().effects());
    }

    static void assertSameEstimates(Run actual, Run expected) {
        assertThat(actual.results().effects())
                .usingRecursiveComparison()
                .comparingOnlyFields("sets", "estimate", "lower", "upper")
                .withEqualsForType(SameAnswers::isClose, Double.class)
                .isEqualTo(expected.results().effects());
    }

    static void assertSameBalance(Run actual, Run expected) {
        assertThat(actual.results().design().balance())
                .usingRecursiveComparison()
                .withEqualsForType(SameAnswers::isClose, Double.class)
                .isEqualTo(expected.results().design().balance());
    }

    private static List<StressTest> otherStressTests(Run run) {
        return run.results().effects().stream()
                .flatMap(effect -> effect.stressTests().stream())
                .filter(test -> !test.name().equals("level-matching"))
                .toList();
    }

    private static boolean isClose(Double a, Double b) {
        return Objects.equals(a, b) || (a != null && b != null && Math.abs(a - b) <= 1e-8 * (1 + Math.abs(b)));
    }
}
