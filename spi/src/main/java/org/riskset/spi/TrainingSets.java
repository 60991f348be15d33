package org.riskset.spi;

import java.util.Arrays;
import java.util.List;

/** What a discovery method may see: a row for each training set. */
public final class TrainingSets {
    private final double[] differences;
    private final List<Covariate> covariates;
    private final int[] folds;
    private final int testingSets;
    private final long seed;

    /** Copies the arrays, which must have the covariates' length. The accessors describe the arguments. */
    public TrainingSets(double[] differences, List<Covariate> covariates, int[] folds, int testingSets, long seed) {
        if (folds.length != differences.length
                || covariates.stream().anyMatch(covariate -> covariate.size() != differences.length)) {
            throw new IllegalArgumentException("Folds and covariates need a row for each of the sets");
        }
        if (!Arrays.stream(differences).allMatch(Double::isFinite) || testingSets < 1) {
            throw new IllegalArgumentException("Need finite differences and at least one testing set");
        }
        this.differences = differences.clone();
        this.covariates = List.copyOf(covariates);
        this.folds = folds.clone();
        this.testingSets = testingSets;
        this.seed = seed;
    }

    /** The number of training sets. */
    public int size() {
        return differences.length;
    }

    /** A set's exposed response less the mean of its controls'. */
    public double difference(int set) {
        return differences[set];
    }

    /** The exposed units' baseline values, which may be blank. */
    public List<Covariate> covariates() {
        return covariates;
    }

    /** A set's fold for cross-validation, from 0 to 9. The sets of a cluster share one. */
    public int fold(int set) {
        return folds[set];
    }

    /** The number of sets on which the groups will be tested. */
    public int testingSets() {
        return testingSets;
    }

    /** The study's seed, for a method that needs {@link Chance}. */
    public long seed() {
        return seed;
    }
}
