package org.riskset.spi;

/**
 * Gives each unit a score; the statistic is the sum of the exposed units' scores. Estimates, intervals, sensitivity
 * values and subgroup tests all follow from it.
 *
 * <p>A score may depend on every set, as a rank or a scale does. It must not depend on which unit of a set is the
 * exposed one, and within a set a larger response must not have a smaller score.
 */
@FunctionalInterface
public interface TestStatistic {
    /**
     * Writes a finite score for every unit.
     *
     * @param responses the responses with the hypothesised effect already removed
     * @param scores where to write, with one place for each unit
     * @throws InputException if the statistic is not defined for these responses
     */
    void score(Responses responses, double[] scores);

    /**
     * Whether each score is the unit's response less the mean of the others in its set. Only then is the estimate the
     * mean difference, and only then can a test be about the average effect.
     */
    default boolean isDifferenceInMeans() {
        return false;
    }
}
