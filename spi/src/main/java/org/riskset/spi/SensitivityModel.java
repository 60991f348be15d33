package org.riskset.spi;

/**
 * Says how far hidden bias of a given size could explain one set's scores. The engine adds the sets up: the deviate is
 * the sum of the excesses over the root of the sum of the variances. For the lower tail it negates the scores.
 */
@FunctionalInterface
public interface SensitivityModel {
    /**
     * Reports one set's worst case, by one call of {@link WorstCase#set}.
     *
     * @param scores the set's scores in its first {@code size} places, the exposed unit's first; a scratch copy that
     *     the model may overwrite
     * @param size the number of units, at least 2
     * @param gamma Γ, at least 1: the largest ratio between two units' odds of exposure
     */
    void bound(double[] scores, int size, double gamma, WorstCase worstCase);

    /** The model {@code weak-null}, of the average effect. The engine also uses it wherever weights differ within sets. */
    static Named<SensitivityModel> weakNull() {
        return new Named<>("weak-null", new WeakNull());
    }

    /** Whether it is valid only for a statistic that {@link TestStatistic#isDifferenceInMeans is a difference in means}. */
    default boolean needsDifferenceInMeans() {
        return false;
    }

    /**
     * Whether the variance is the square of the excess. Where sets come in clusters, the engine then adds a cluster's
     * excesses before it squares them. Any other model is reported as assuming independent sets.
     */
    default boolean allowsClusters() {
        return false;
    }

    /** Takes a model's answer, so that no object is made for each set. */
    @FunctionalInterface
    interface WorstCase {
        /**
         * Both numbers are finite.
         *
         * @param excess the exposed unit's score less its largest expectation under the bias
         * @param variance the variance that goes with it, not negative
         */
        void set(double excess, double variance);
    }
}
