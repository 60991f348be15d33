package org.riskset.inference.stress;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.inference.EffectVerdict;
import org.riskset.inference.StressTest;
import org.riskset.inference.StressVerdict;

/** Decides the one verdict that every output repeats. */
public final class VerdictRule {
    private VerdictRule() {}

    /**
     * The verdict on a finding.
     *
     * @param placeboRejects null if earlier trends could not be looked at
     */
    public static EffectVerdict ofFinding(List<StressTest> tests, @Nullable Boolean placeboRejects) {
        if (Boolean.TRUE.equals(placeboRejects) || any(tests, StressVerdict.CAUTION)) {
            return EffectVerdict.CAUTION;
        }
        if (placeboRejects == null || tests.isEmpty()) {
            return EffectVerdict.UNTESTED;
        }
        return any(tests, StressVerdict.UNCLEAR) ? EffectVerdict.UNCLEAR : EffectVerdict.HOLDS;
    }

    private static boolean any(List<StressTest> tests, StressVerdict verdict) {
        return tests.stream().anyMatch(test -> test.verdict() == verdict);
    }
}
