package org.riskset.inference.stress;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.inference.StressVerdict;
import org.riskset.inference.result.SkippedStressTestValues;
import org.riskset.inference.result.StressTestValues;
import org.riskset.spi.Named;
import org.riskset.spi.StressMethod;
import org.riskset.spi.StressOutcome;

/** A stress test's result, or else why it has none. */
record JudgedOutcome(
        @Nullable StressTestValues result, @Nullable SkippedStressTestValues skipped) implements StressOutcome {
    static JudgedOutcome of(StressTestValues result) {
        return new JudgedOutcome(result, null);
    }

    static JudgedOutcome skipped(Named<StressMethod> test, String reason) {
        return new JudgedOutcome(
                null, new SkippedStressTestValues(test.name(), reason, StressResults.wordingToStore(test)));
    }

    /** The same with another verdict than the usual rule gave. */
    JudgedOutcome overruled(StressVerdict verdict, @Nullable String why) {
        return result == null ? this : of(result.overruled(verdict, why));
    }

    @Override
    public JudgedOutcome naming(List<String> columns) {
        return result == null ? this : of(result.naming(columns));
    }
}
