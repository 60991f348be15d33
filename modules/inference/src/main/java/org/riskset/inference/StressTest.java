package org.riskset.inference;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.inference.result.StressTestValues;

/** The estimate that would be right if one assumption failed, and whether the effect survives that. */
public sealed interface StressTest permits StressTestValues {
    /** The name of the stress test. */
    String name();

    /**
     * The same as a constant, for the tests that {@link Effect#stress} lists.
     *
     * @throws java.util.NoSuchElementException for any other test
     */
    Threat test();

    /** Whether the effect survives. */
    StressVerdict verdict();

    /** The other estimate; null for {@link Threat#RETENTION}, which gives only bounds. */
    @Nullable
    Double estimate();

    /** Its cautious interval's lower end; for retention, the headline's lower end moved by the worst trimming. */
    @Nullable
    Double lower();

    /** The upper end, likewise. */
    @Nullable
    Double upper();

    /** The other estimate less the main one, in the sets that have both; for retention, the larger of its two shifts. */
    double shift();

    /** The sets that entered it; for retention, those behind the two shares. */
    int sets();

    /** The sets whose difference it changed or left out; for retention, those in which some unit left. */
    int changedSets();

    /** For retention, the share of the exposed who stay through {@code after}; otherwise null. */
    @Nullable
    Double exposedStaying();

    /** The same share of their controls. */
    @Nullable
    Double controlsStaying();

    /** The columns that it concerns, such as those that the second design leaves out. */
    List<String> columns();

    /** A sentence on a verdict that does not follow the usual rule; otherwise null. */
    @Nullable
    String note();
}
