package org.riskset.inference.cautious;

import java.util.Arrays;
import org.riskset.inference.response.SetMembers;

/** The parts of an estimate's error: one for each set, and one for each set's link to a cluster. */
final class ErrorParts {
    final double[] ofSets;
    final double[] ofLinks;

    /** For each cluster, the sum of its parts in all sets. */
    final double[] ofClusters;

    ErrorParts(SetTerms terms) {
        ofSets = new double[terms.size()];
        ofLinks = new double[terms.firstLink[terms.size()]];
        ofClusters = new double[terms.clusters];
    }

    /** The parts that come from the regressions behind some terms, for the estimate with these coefficients. */
    static ErrorParts ofFits(SetTerms terms, double[] coefficients) {
        ErrorParts parts = new ErrorParts(terms);
        int[] linkOfCluster = new int[terms.clusters];
        for (FitLink link : terms.fits) {
            SetMembers members = link.fit().members();
            double[] ofControls = link.fit()
                    .errorParts(Arrays.stream(link.places())
                            .mapToDouble(place -> link.sign() * coefficients[place])
                            .toArray());
            for (int set = 0; set < members.sets(); set++) {
                int place = link.places()[set];
                terms.indexLinks(place, linkOfCluster);
                for (int control = members.first(set) + 1; control < members.first(set + 1); control++) {
                    parts.ofSets[place] += ofControls[control];
                    int cluster = link.shared().of(members.unitInSample()[control]);
                    if (cluster != SharedClusters.ALONE) {
                        parts.ofLinks[linkOfCluster[cluster]] += ofControls[control];
                        parts.ofClusters[cluster] += ofControls[control];
                    }
                }
            }
        }
        return parts;
    }

    /** How much the sum of the sets' squared parts grows when others are added to these. */
    double independentGain(ErrorParts added) {
        return gain(ofSets, added.ofSets);
    }

    /** The same for the products of different sets' parts within clusters. */
    double sharedGain(ErrorParts added) {
        return gain(ofClusters, added.ofClusters) - gain(ofLinks, added.ofLinks);
    }

    private static double gain(double[] parts, double[] added) {
        double gain = 0;
        for (int i = 0; i < parts.length; i++) {
            gain += added[i] * (2 * parts[i] + added[i]);
        }
        return gain;
    }
}
