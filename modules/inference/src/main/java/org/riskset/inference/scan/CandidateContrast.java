package org.riskset.inference.scan;

import org.jspecify.annotations.Nullable;
import org.riskset.inference.cautious.PooledContrast;
import org.riskset.inference.cautious.SetTerms;
import org.riskset.inference.cautious.StudentTail;
import org.riskset.inference.method.Normal;

/**
 * One candidate's adjusted contrast.
 *
 * @param degreesOfFreedom infinite unless the sets share clusters, or the indicator rests on few controls
 */
record CandidateContrast(ScanCandidate candidate, double estimate, double standardError, double degreesOfFreedom) {
    /** With fewer controls on a side of the indicator, their residuals say little about its coefficient's error. */
    private static final int MANY_CONTROLS = 30;

    private static final double SMALLEST_TAIL = 1e-300;

    /** Null if it has no variance, as when one cluster holds a whole side. */
    static @Nullable CandidateContrast of(ScanCandidate candidate, AdjustedSets sets) {
        SetTerms terms = sets.adjustedFor(candidate);
        PooledContrast contrast =
                terms.pooledContrast(sets.places(candidate.sets(), true), sets.places(candidate.sets(), false));
        int controls = sets.fewestControls(candidate, MANY_CONTROLS);
        double freedom = Math.min(
                terms.hasSharedClusters() ? contrast.degreesOfFreedom() : Double.POSITIVE_INFINITY,
                controls < MANY_CONTROLS ? Math.max(1, controls - 1) : Double.POSITIVE_INFINITY);
        return contrast.standardError() > 0
                ? new CandidateContrast(candidate, contrast.estimate(), contrast.standardError(), freedom)
                : null;
    }

    /** On the normal scale. */
    double deviate() {
        double ratio = Math.abs(estimate) / standardError;
        return Double.isInfinite(degreesOfFreedom)
                ? ratio
                : Normal.upperQuantile(Math.max(SMALLEST_TAIL, new StudentTail(degreesOfFreedom).beyond(ratio)));
    }

    /** The half-width of its interval, given a critical value on the normal scale. */
    double margin(double critical) {
        return standardError
                * (Double.isInfinite(degreesOfFreedom)
                        ? critical
                        : new StudentTail(degreesOfFreedom).quantile(Math.min(0.49, Normal.upperTail(critical))));
    }
}
