package org.riskset.it.records;

import java.util.function.Supplier;
import org.riskset.pipeline.Run;

/** Sends a small study down the paths of a large one. */
final class AsIfLarge {
    private AsIfLarge() {}

    /** Runs it with the number of baselines above which a study counts as large. */
    static Run above(int baselines, Supplier<Run> study) {
        System.setProperty("riskset.sampleAbove", Integer.toString(baselines));
        try {
            return study.get();
        } finally {
            System.clearProperty("riskset.sampleAbove");
        }
    }
}
