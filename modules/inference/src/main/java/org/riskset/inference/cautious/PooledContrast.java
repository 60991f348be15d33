package org.riskset.inference.cautious;

import java.util.Arrays;

/**
 * The weighted mean of some sets less that of some others, Σ aᵢAᵢ, with the variance that it has if the two sides do not
 * differ. Set i's part is aᵢ(Aᵢ − Ā), for the mean Ā of both sides, and so a few extreme sets cannot make it look certain.
 */
public final class PooledContrast {
    private final double estimate;
    private final double standardError;
    private final double degreesOfFreedom;

    PooledContrast(SetTerms terms, int[] inside, int[] outside) {
        ClusterJackknife one = new ClusterJackknife(terms, inside);
        ClusterJackknife other = new ClusterJackknife(terms, outside);
        estimate = one.estimate() - other.estimate();
        degreesOfFreedom = Math.min(one.degreesOfFreedom(), other.degreesOfFreedom());
        double[] coefficients = new double[terms.size()];
        one.addCoefficients(coefficients, 1);
        other.addCoefficients(coefficients, -1);
        double centre = other.estimate() + estimate * one.totalWeight() / (one.totalWeight() + other.totalWeight());
        standardError =
                one.isDefined() && other.isDefined() ? Math.sqrt(variance(terms, coefficients, centre)) : Double.NaN;
    }

    public double estimate() {
        return estimate;
    }

    /** NaN if one cluster holds a whole side. */
    public double standardError() {
        return standardError;
    }

    /** The least effective number of clusters among either side's exposed units or controls, less 1. */
    public double degreesOfFreedom() {
        return degreesOfFreedom;
    }

    private static double variance(SetTerms terms, double[] coefficients, double centre) {
        ErrorParts own = new ErrorParts(terms);
        double apart = 0;
        double shared = 0;
        for (int set = 0; set < terms.size(); set++) {
            if (coefficients[set] == 0) {
                continue;
            }
            double part = coefficients[set] * (terms.values[set] - centre);
            own.ofSets[set] = part;
            apart += part * part;
            int home = terms.exposedCluster[set];
            if (home != SharedClusters.ALONE) {
                own.ofClusters[home] += part;
                shared -= part * part;
            }
            for (int link = terms.firstLink[set]; link < terms.firstLink[set + 1]; link++) {
                boolean dissolves = terms.linkCluster[link] == home || Double.isNaN(terms.linkShift[link]);
                own.ofLinks[link] = dissolves ? part : coefficients[set] * terms.linkShift[link];
                if (terms.linkCluster[link] != home) {
                    own.ofClusters[terms.linkCluster[link]] += own.ofLinks[link];
                    shared -= own.ofLinks[link] * own.ofLinks[link];
                }
            }
        }
        shared += Arrays.stream(own.ofClusters).map(sum -> sum * sum).sum();
        ErrorParts fitted = ErrorParts.ofFits(terms, coefficients);
        return (Math.max(0, apart + own.independentGain(fitted)) + Math.max(0, shared + own.sharedGain(fitted)))
                * terms.inflation();
    }
}
