package org.riskset.inference.result;

import static org.riskset.design.field.MaskingClass.OPEN;

import org.jspecify.annotations.Nullable;
import org.riskset.design.field.Published;
import org.riskset.inference.SkippedStressTest;
import org.riskset.inference.Threat;

/** The values of a {@link SkippedStressTest}. */
public record SkippedStressTestValues(
        @Published(value = OPEN, as = "test") String name,
        @Published(OPEN) String reason,
        @Published(value = OPEN, omitNull = true) @Nullable StoredWording wording)
        implements SkippedStressTest {
    @Override
    public Threat test() {
        return StressTestValues.threat(name);
    }
}
