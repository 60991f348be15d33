package org.riskset.inference;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.inference.result.ModifierScanValues;

/** For whom an effect was larger: the scan of all its sets along the discovery covariates. */
public sealed interface ModifierScan permits ModifierScanValues {
    /** The p-value of the best candidate group, allowing for the search; null if the scan was skipped. */
    @Nullable
    Double p();

    /** That times the number of effects in the run, and at most 1. */
    @Nullable
    Double adjustedP();

    /** With nothing found, the difference between two halves that the scan had about 80% power to find. */
    @Nullable
    Double detectable();

    /** Why there was no scan, as a sentence; otherwise null. */
    @Nullable
    String skipped();

    /** Each covariate. */
    List<AlongColumn> columns();

    /** The differences that were found, parents first. Each is tested within the side that it divides. */
    List<GroupDifference> splits();

    /** What the scan says of one covariate. */
    sealed interface AlongColumn permits ModifierScanValues.AlongColumnValues {
        /** Its name. */
        String column();

        /** The p-value of its best candidate, allowing for the whole search; null if it has none. */
        @Nullable
        Double p();

        /** That times the number of effects in the run, and at most 1. */
        @Nullable
        Double adjustedP();

        /** The adjusted effect by level, or by fifth in ascending order. */
        List<GroupDifference.Side> profile();
    }
}
