package org.riskset.inference.result;

import static org.riskset.design.field.MaskingClass.COUNT;
import static org.riskset.design.field.MaskingClass.OPEN;
import static org.riskset.design.field.MaskingClass.STATISTIC;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.design.field.Published;
import org.riskset.inference.StressTest;
import org.riskset.inference.StressVerdict;
import org.riskset.inference.Threat;

/** The values of a {@link StressTest}. */
public record StressTestValues(
        @Published(value = OPEN, csv = 1) Threat test,
        @Published(value = OPEN, csv = 1) StressVerdict verdict,
        @Published(value = STATISTIC, csv = 1) @Nullable Double estimate,
        @Published(value = STATISTIC, csv = 1) @Nullable Double lower,
        @Published(value = STATISTIC, csv = 1) @Nullable Double upper,
        @Published(value = STATISTIC, csv = 1) double shift,
        @Published(value = COUNT, csv = 1) int sets,
        @Published(value = COUNT, csv = 1) int changedSets,
        @Published(value = STATISTIC, csv = 1) @Nullable Double exposedStaying,
        @Published(value = STATISTIC, csv = 1) @Nullable Double controlsStaying,
        @Published(OPEN) List<String> columns)
        implements StressTest {
    public StressTestValues {
        columns = List.copyOf(columns);
    }
}
