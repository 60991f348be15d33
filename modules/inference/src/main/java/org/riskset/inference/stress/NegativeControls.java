package org.riskset.inference.stress;

import java.util.List;
import org.riskset.inference.StressTest;
import org.riskset.inference.StressVerdict;
import org.riskset.inference.result.StressTestValues;
import org.riskset.spi.StressWording;

/** The caution that a finding gets when an outcome which should show no effect shows one. It stands among the stress tests. */
public final class NegativeControls {
    static final String NAME = "negative-control";
    static final StressWording WORDING = StressWording.of(
                    "Negative control",
                    "An effect appears on {columns}, where there should be none, so the exposed and their controls differ in more than the event.",
                    "That casts doubt on",
                    "Find what moves {columns}, and match on it or put it under inference.adjust.")
            .withClause("for negative-control outcomes, which should show none");

    private NegativeControls() {}

    public static StressTest caution(List<String> outcomes, int sets) {
        return StressTestValues.of(NAME, null, StressVerdict.CAUTION, 0, sets, 0)
                .naming(outcomes);
    }
}
