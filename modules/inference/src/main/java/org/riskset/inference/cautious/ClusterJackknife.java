package org.riskset.inference.cautious;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The parts of the cautious variance of a weighted mean over N sets, whose weights w add up to W.
 *
 * <p>Set i has the residual r = w × (its number − the mean). If deleting cluster g dissolves the set, then u = r and w
 * counts towards W_g. Otherwise u = w × the shift in its number. The variance is the cluster jackknife, less what that
 * would count twice:
 *
 * <pre>
 * V₀ = (N − 1)/N · Σᵢ r² / (W − w)²
 * V  = V₀ + max(0, Σ_g [(Σᵢ u)² − Σᵢ u²] / (W − W_g)²)
 * </pre>
 *
 * <p>Where the numbers were adjusted by a regression, its {@link ErrorParts} join those of the sets and clusters.
 */
final class ClusterJackknife {
    private final SetTerms terms;
    private final int[] members;
    private int sets;
    private double totalWeight;
    private final double estimate;

    /** V₀. */
    private double independent;

    /** For each cluster: Σᵢ u, Σᵢ u², W_g, and the number of sets that it dissolves. */
    private final double[] sums;

    private final double[] squares;
    private final double[] dissolvedWeight;
    private final int[] dissolved;

    /** For each cluster, over the sets whose exposed unit it holds: Σ r/W, and Σ w. Then its controls' Σ w/J. */
    private final double[] residuals;

    private final double[] exposedWeight;
    private final double[] controlWeight;

    /** The sums of powers of the same three, over the units that have a cluster to themselves. */
    private double residualSquares;

    private double residualCubes;
    private double exposedSquares;
    private double controlSquares;

    ClusterJackknife(SetTerms terms, int[] members) {
        this.terms = terms;
        this.members = Arrays.stream(members)
                .filter(set -> !Double.isNaN(terms.values[set]))
                .toArray();
        sums = new double[terms.clusters];
        squares = new double[terms.clusters];
        dissolvedWeight = new double[terms.clusters];
        dissolved = new int[terms.clusters];
        residuals = new double[terms.clusters];
        exposedWeight = new double[terms.clusters];
        controlWeight = new double[terms.clusters];
        // Measuring from one of the numbers makes the residuals of a constant exactly 0.
        double origin = Double.NaN;
        double sum = 0;
        for (int set : this.members) {
            origin = sets++ == 0 ? terms.values[set] : origin;
            sum += terms.weights[set] * (terms.values[set] - origin);
            totalWeight += terms.weights[set];
        }
        estimate = origin + sum / totalWeight;
        for (int set : this.members) {
            add(set);
        }
    }

    private void add(int set) {
        double weight = terms.weights[set];
        double residual = residual(set);
        double own = ownPart(set);
        independent += own * own;
        controlSquares += weight * weight * terms.unlinkedSquares[set];
        int home = terms.exposedCluster[set];
        double share = residual / totalWeight;
        if (home == SharedClusters.ALONE) {
            residualSquares += share * share;
            residualCubes += share * share * share;
            exposedSquares += weight * weight;
        } else {
            residuals[home] += share;
            exposedWeight[home] += weight;
            dissolve(home, residual, weight);
        }
        for (int link = terms.firstLink[set]; link < terms.firstLink[set + 1]; link++) {
            int cluster = terms.linkCluster[link];
            controlWeight[cluster] += weight * terms.linkShare[link];
            if (cluster == home) {
                continue;
            }
            if (Double.isNaN(terms.linkShift[link])) {
                dissolve(cluster, residual, weight);
            } else {
                move(cluster, weight * terms.linkShift[link]);
            }
        }
    }

    private void dissolve(int cluster, double residual, double weight) {
        dissolved[cluster]++;
        dissolvedWeight[cluster] += weight;
        move(cluster, residual);
    }

    private void move(int cluster, double part) {
        sums[cluster] += part;
        squares[cluster] += part * part;
    }

    private double residual(int set) {
        return terms.weights[set] * (terms.values[set] - estimate);
    }

    /** A set's part in V₀, which is the sum of their squares. */
    private double ownPart(int set) {
        return Math.sqrt((sets - 1.0) / sets) * residual(set) / (totalWeight - terms.weights[set]);
    }

    /** For each cluster, 1/(W − W_g). */
    double[] scales() {
        double[] scales = new double[sums.length];
        Arrays.setAll(scales, this::scale);
        return scales;
    }

    /** Adds each set's share of the weight, which is its coefficient in the mean. */
    void addCoefficients(double[] coefficients, int sign) {
        for (int set : members) {
            coefficients[set] += sign * terms.weights[set] / totalWeight;
        }
    }

    /** Adds the parts of the mean's error: the sets' in V₀, and each u/(W − W_g). */
    void addParts(ErrorParts parts, int sign) {
        for (int set : members) {
            parts.ofSets[set] += sign * ownPart(set);
            for (int link = terms.firstLink[set]; link < terms.firstLink[set + 1]; link++) {
                int cluster = terms.linkCluster[link];
                boolean dissolves = cluster == terms.exposedCluster[set] || Double.isNaN(terms.linkShift[link]);
                parts.ofLinks[link] += sign
                        * scale(cluster)
                        * (dissolves ? residual(set) : terms.weights[set] * terms.linkShift[link]);
            }
        }
        for (int cluster = 0; cluster < sums.length; cluster++) {
            parts.ofClusters[cluster] += sign * sums[cluster] * scale(cluster);
        }
    }

    double estimate() {
        return estimate;
    }

    double totalWeight() {
        return totalWeight;
    }

    private double scale(int cluster) {
        return 1 / (totalWeight - dissolvedWeight[cluster]);
    }

    /** The mean with its variance. */
    CautiousMean mean() {
        return less(null);
    }

    /** This mean less another, over other sets of the same terms. The side with fewer degrees of freedom sets them. */
    CautiousMean less(@Nullable ClusterJackknife other) {
        double difference = estimate - (other == null ? 0 : other.estimate);
        int count = sets + (other == null ? 0 : other.sets);
        if (!isDefined() || (other != null && !other.isDefined())) {
            return CautiousMean.withoutInterval(count, difference);
        }
        double shared = 0;
        double squaredResiduals = residualSquares + (other == null ? 0 : other.residualSquares);
        double cubedResiduals = residualCubes - (other == null ? 0 : other.residualCubes);
        for (int cluster = 0; cluster < sums.length; cluster++) {
            double scale = scale(cluster);
            shared += (sums[cluster] * sums[cluster] - squares[cluster]) * scale * scale;
            double residual = residuals[cluster];
            if (other != null) {
                double otherScale = other.scale(cluster);
                double otherSum = other.sums[cluster];
                shared += (otherSum * otherSum - other.squares[cluster]) * otherScale * otherScale
                        - 2 * sums[cluster] * scale * otherSum * otherScale;
                residual -= other.residuals[cluster];
            }
            squaredResiduals += residual * residual;
            cubedResiduals += residual * residual * residual;
        }
        double apart = independent + (other == null ? 0 : other.independent);
        if (!terms.fits.isEmpty()) {
            ErrorParts own = new ErrorParts(terms);
            double[] coefficients = new double[terms.size()];
            addParts(own, 1);
            addCoefficients(coefficients, 1);
            if (other != null) {
                other.addParts(own, -1);
                other.addCoefficients(coefficients, -1);
            }
            ErrorParts fitted = ErrorParts.ofFits(terms, coefficients);
            apart = Math.max(0, apart + own.independentGain(fitted));
            shared += own.sharedGain(fitted);
        }
        double variance = (apart + Math.max(0, shared)) * terms.inflation();
        double skew = squaredResiduals > 0 ? cubedResiduals / (squaredResiduals * Math.sqrt(squaredResiduals)) : 0;
        return new CautiousMean(
                count,
                difference,
                Math.sqrt(variance),
                other == null ? degreesOfFreedom() : Math.min(degreesOfFreedom(), other.degreesOfFreedom()),
                skew);
    }

    /** There is no variance if deleting one set or one cluster leaves nothing. */
    boolean isDefined() {
        for (int count : dissolved) {
            if (count == sets) {
                return false;
            }
        }
        return sets > 1 && Double.isFinite(independent);
    }

    /** One less than the effective number of clusters, (Σs)²/Σs², on the side that has fewer. */
    double degreesOfFreedom() {
        double exposed = exposedSquares;
        double controls = controlSquares;
        for (int cluster = 0; cluster < sums.length; cluster++) {
            exposed += exposedWeight[cluster] * exposedWeight[cluster];
            controls += controlWeight[cluster] * controlWeight[cluster];
        }
        return Math.max(1, totalWeight * totalWeight / Math.max(exposed, controls) - 1);
    }
}
