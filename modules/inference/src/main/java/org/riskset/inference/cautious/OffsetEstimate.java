package org.riskset.inference.cautious;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.riskset.design.Sample;

/** The cautious mean at one offset, with the parts of its variance that a covariance with another offset needs. */
public final class OffsetEstimate {
    private final CautiousMean mean;

    /** The sample's sets that entered it, and for each of the sample's sets its part in V₀. */
    final BitSet entered = new BitSet();

    final double[] ownParts;
    final double[] clusterParts;
    final double[] scales;
    final double inflation;

    /** For each of the sample's units, its part through a regression; empty where no cluster needs that. */
    final double[] fitParts;

    public OffsetEstimate(SetTerms terms, int[] setInSample, Sample sample) {
        ClusterJackknife jackknife =
                new ClusterJackknife(terms, IntStream.range(0, terms.size()).toArray());
        mean = jackknife.mean();
        scales = jackknife.scales();
        inflation = terms.inflation();
        ErrorParts own = new ErrorParts(terms);
        jackknife.addParts(own, 1);
        double[] coefficients = new double[terms.size()];
        jackknife.addCoefficients(coefficients, 1);
        ErrorParts fitted = ErrorParts.ofFits(terms, coefficients);
        ownParts = new double[sample.sets()];
        for (int set = 0; set < terms.size(); set++) {
            entered.set(setInSample[set]);
            ownParts[setInSample[set]] = own.ofSets[set] + fitted.ofSets[set];
        }
        clusterParts = own.ofClusters;
        Arrays.setAll(clusterParts, cluster -> clusterParts[cluster] + fitted.ofClusters[cluster]);
        fitParts = new double[terms.fits.isEmpty() || terms.clusters == 0 ? 0 : sample.first(sample.sets())];
        for (FitLink link : fitParts.length == 0 ? List.<FitLink>of() : terms.fits) {
            double[] parts = link.fit()
                    .errorParts(Arrays.stream(link.places())
                            .mapToDouble(place -> coefficients[place])
                            .toArray());
            for (int unit = 0; unit < parts.length; unit++) {
                fitParts[link.fit().members().unitInSample()[unit]] += parts[unit];
            }
        }
    }

    public CautiousMean mean() {
        return mean;
    }
}
