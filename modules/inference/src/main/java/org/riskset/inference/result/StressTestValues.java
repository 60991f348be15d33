package org.riskset.inference.result;

import static org.riskset.design.field.MaskingClass.COUNT;
import static org.riskset.design.field.MaskingClass.OPEN;
import static org.riskset.design.field.MaskingClass.STATISTIC;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.field.Published;
import org.riskset.inference.Effect;
import org.riskset.inference.StressTest;
import org.riskset.inference.StressVerdict;
import org.riskset.inference.Threat;

/** The values of a {@link StressTest}. */
public record StressTestValues(
        @Published(value = OPEN, csv = 1, as = "test") String name,
        @Published(value = OPEN, csv = 1) StressVerdict verdict,
        @Published(value = STATISTIC, csv = 1) @Nullable Double estimate,
        @Published(value = STATISTIC, csv = 1) @Nullable Double lower,
        @Published(value = STATISTIC, csv = 1) @Nullable Double upper,
        @Published(value = STATISTIC, csv = 1) double shift,
        @Published(value = COUNT, csv = 1) int sets,
        @Published(value = COUNT, csv = 1) int changedSets,
        @Published(value = STATISTIC, csv = 1) @Nullable Double exposedStaying,
        @Published(value = STATISTIC, csv = 1) @Nullable Double controlsStaying,
        @Published(OPEN) List<String> columns,
        @Published(value = OPEN, omitNull = true) @Nullable String note,
        @Published(value = OPEN, omitNull = true) @Nullable StoredWording wording)
        implements StressTest {
    public StressTestValues {
        columns = List.copyOf(columns);
    }

    /** A result with no estimate yet. */
    public static StressTestValues of(
            String name,
            @Nullable StoredWording wording,
            StressVerdict verdict,
            double shift,
            int sets,
            int changedSets) {
        return new StressTestValues(
                name, verdict, null, null, null, shift, sets, changedSets, null, null, List.of(), null, wording);
    }

    public StressTestValues estimating(@Nullable Double other, Effect.Interval interval) {
        return new StressTestValues(
                name,
                verdict,
                other,
                interval.lower(),
                interval.upper(),
                shift,
                sets,
                changedSets,
                exposedStaying,
                controlsStaying,
                columns,
                note,
                wording);
    }

    public StressTestValues staying(double exposed, double controls) {
        return new StressTestValues(
                name,
                verdict,
                estimate,
                lower,
                upper,
                shift,
                sets,
                changedSets,
                exposed,
                controls,
                columns,
                note,
                wording);
    }

    public StressTestValues naming(List<String> named) {
        return new StressTestValues(
                name,
                verdict,
                estimate,
                lower,
                upper,
                shift,
                sets,
                changedSets,
                exposedStaying,
                controlsStaying,
                named,
                note,
                wording);
    }

    /** The same with another verdict than the usual rule gave, and why. */
    public StressTestValues overruled(StressVerdict other, @Nullable String why) {
        return new StressTestValues(
                name,
                other,
                estimate,
                lower,
                upper,
                shift,
                sets,
                changedSets,
                exposedStaying,
                controlsStaying,
                columns,
                why,
                wording);
    }

    @Override
    public Threat test() {
        return threat(name);
    }

    static Threat threat(String name) {
        return Stream.of(Threat.values())
                .filter(threat -> threat.code().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
