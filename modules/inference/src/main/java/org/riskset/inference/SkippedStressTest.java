package org.riskset.inference;

import org.riskset.inference.result.SkippedStressTestValues;

/** A stress test that was not run. */
public sealed interface SkippedStressTest permits SkippedStressTestValues {
    /** The name of the stress test. */
    String name();

    /**
     * The same as a constant, for the tests that {@link Effect#stressSkipped} lists.
     *
     * @throws java.util.NoSuchElementException for any other test
     */
    Threat test();

    /** Why not, as a sentence. */
    String reason();
}
