package org.riskset.inference.cautious;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.riskset.inference.response.ClusteredResponses;
import org.riskset.inference.response.SetMembers;

/**
 * A number for each set, with what deleting each cluster of its controls would do to that number. That is all that the
 * cautious interval of their mean needs. A set whose number is NaN takes no part.
 *
 * <p>A set has a <em>link</em> to each shared cluster among its controls. Its links are numbered from
 * {@code firstLink[set]} up to {@code firstLink[set + 1]}.
 */
public final class SetTerms {
    final int clusters;
    final double[] values;
    final double[] weights;

    /** The shared cluster of each set's exposed unit, or {@link SharedClusters#ALONE}. */
    final int[] exposedCluster;

    /** For each set, the sum of 1/J² over its controls that have no link. */
    final double[] unlinkedSquares;

    final int[] firstLink;
    int[] linkCluster;

    /** The share of the set's controls that are in the cluster. */
    double[] linkShare;

    /** The set's number less what it would be without those controls; NaN if the set would then have none. */
    double[] linkShift;

    /** The regressions by which the numbers were adjusted. */
    final List<FitLink> fits = new ArrayList<>();

    private int sets;

    SetTerms(int clusters, int sets, int links) {
        this.clusters = clusters;
        values = new double[sets];
        weights = new double[sets];
        exposedCluster = new int[sets];
        unlinkedSquares = new double[sets];
        firstLink = new int[sets + 1];
        linkCluster = new int[links];
        linkShare = new double[links];
        linkShift = new double[links];
    }

    /** Adds the next set, whose links follow. */
    void addSet(double value, double weight, int cluster, double squares) {
        values[sets] = value;
        weights[sets] = weight;
        exposedCluster[sets] = cluster;
        unlinkedSquares[sets] = squares;
        firstLink[sets + 1] = firstLink[sets];
        sets++;
    }

    void addLink(int cluster, double share, double shift) {
        int link = firstLink[sets]++;
        if (link == linkCluster.length) {
            linkCluster = Arrays.copyOf(linkCluster, 2 * link + 16);
            linkShare = Arrays.copyOf(linkShare, linkCluster.length);
            linkShift = Arrays.copyOf(linkShift, linkCluster.length);
        }
        linkCluster[link] = cluster;
        linkShare[link] = share;
        linkShift[link] = shift;
    }

    public int size() {
        return values.length;
    }

    /** Those of some sets that have a number. */
    public int[] withValues(IntStream among) {
        return among.filter(set -> !Double.isNaN(values[set])).toArray();
    }

    public double weight(int set) {
        return weights[set];
    }

    public double value(int set) {
        return values[set];
    }

    /** The cautious interval of the mean over all the sets. */
    public CautiousMean mean() {
        return mean(IntStream.range(0, size()).toArray());
    }

    /** The same over some of them. */
    public CautiousMean mean(int[] members) {
        return new ClusterJackknife(this, members).mean();
    }

    /** The cautious interval of the mean of some sets less that of some others. */
    public CautiousMean contrast(int[] inside, int[] outside) {
        return new ClusterJackknife(this, inside).less(new ClusterJackknife(this, outside));
    }

    /** The same contrast, with the variance that it has if the two sides do not differ. */
    public PooledContrast pooledContrast(int[] inside, int[] outside) {
        return new PooledContrast(this, inside, outside);
    }

    /**
     * The same numbers, which a regression has already adjusted, with its uncertainty.
     *
     * @param places for each of the regression's sets, its place here
     */
    public SetTerms restingOn(FittedControls fit, SharedClusters shared, int[] places) {
        SetTerms copy = copy();
        copy.fits.add(new FitLink(fit, shared, places, 1));
        return copy;
    }

    /** The same, less what a regression expects of each unit. A set that it was not fitted to is left out. */
    public SetTerms adjustedBy(FittedControls fit, SharedClusters shared, int[] places) {
        SetTerms adjusted = restingOn(fit, shared, places);
        Arrays.fill(adjusted.values, Double.NaN);
        SetMembers members = fit.members();
        double[] fitted = fit.fitted();
        int[] linkOfCluster = new int[clusters];
        for (int set = 0; set < places.length; set++) {
            double gap = members.difference(set, fitted);
            adjusted.values[places[set]] = values[places[set]] - gap;
            indexLinks(places[set], linkOfCluster);
            double controlMean = fitted[members.first(set)] - gap;
            for (int control = members.first(set) + 1; clusters > 0 && control < members.first(set + 1); control++) {
                int cluster = shared.of(members.unitInSample()[control]);
                if (cluster != SharedClusters.ALONE) {
                    int link = linkOfCluster[cluster];
                    adjusted.linkShift[link] +=
                            members.share(control) * (fitted[control] - controlMean) / (1 - linkShare[link]);
                }
            }
        }
        return adjusted;
    }

    /**
     * These numbers less those of the same exposed units in other terms, whose clusters must be numbered alike. The weights
     * and the degrees of freedom are these terms'. Sets that only the others have follow with no number, since their
     * controls may have helped to fit a regression.
     *
     * @param partners for each of these sets its place among the others, or −1 to leave it out
     */
    public SetTerms less(SetTerms other, int[] partners) {
        int[] placeOfOther = new int[other.size()];
        Arrays.fill(placeOfOther, -1);
        IntStream.range(0, size()).filter(set -> partners[set] >= 0).forEach(set -> placeOfOther[partners[set]] = set);
        int[] unpaired = IntStream.range(0, other.size())
                .filter(set -> placeOfOther[set] < 0)
                .toArray();
        SetTerms difference = new SetTerms(clusters, size() + unpaired.length, firstLink[size()]);
        int[] linkOfCluster = new int[clusters];
        Arrays.fill(linkOfCluster, -1);
        for (int set = 0; set < size(); set++) {
            int partner = partners[set];
            double value = partner < 0 ? Double.NaN : values[set] - other.values[partner];
            difference.addSet(value, weights[set], exposedCluster[set], unlinkedSquares[set]);
            for (int link = firstLink[set]; link < firstLink[set + 1]; link++) {
                difference.addLink(linkCluster[link], linkShare[link], linkShift[link]);
            }
            if (partner >= 0) {
                difference.subtractLinks(other, partner, linkOfCluster);
            }
        }
        for (int set : unpaired) {
            placeOfOther[set] = difference.sets;
            difference.addSet(Double.NaN, 0, SharedClusters.ALONE, 0);
            difference.subtractLinks(other, set, linkOfCluster);
        }
        difference.fits.addAll(fits);
        other.fits.forEach(link -> difference.fits.add(new FitLink(
                link.fit(), link.shared(), ClusteredResponses.pick(placeOfOther, link.places()), -link.sign())));
        return difference;
    }

    /** These terms, but with the numbers of others of the same sets at some places. */
    public SetTerms splicedWith(SetTerms other, int[] places) {
        SetTerms spliced = copy();
        for (int set : places) {
            spliced.values[set] = other.values[set];
            System.arraycopy(
                    other.linkShift,
                    firstLink[set],
                    spliced.linkShift,
                    firstLink[set],
                    firstLink[set + 1] - firstLink[set]);
        }
        return spliced;
    }

    /** Whether the numbers rest on a regression. */
    public boolean isAdjusted() {
        return !fits.isEmpty();
    }

    /** Whether some cluster holds more than one unit. */
    public boolean hasSharedClusters() {
        return clusters > 0;
    }

    /** Writes the number of each of a set's links at its cluster. */
    void indexLinks(int set, int[] linkOfCluster) {
        for (int link = firstLink[set]; link < firstLink[set + 1]; link++) {
            linkOfCluster[linkCluster[link]] = link;
        }
    }

    /** What the regressions multiply a variance by. */
    double inflation() {
        return fits.stream().mapToDouble(link -> link.fit().inflation()).max().orElse(1);
    }

    /** Takes the shifts of a set of other terms from those of the set that was added last. */
    private void subtractLinks(SetTerms other, int set, int[] linkOfCluster) {
        indexLinks(sets - 1, linkOfCluster);
        for (int link = other.firstLink[set]; link < other.firstLink[set + 1]; link++) {
            int known = linkOfCluster[other.linkCluster[link]];
            if (known >= firstLink[sets - 1]) {
                linkShift[known] -= other.linkShift[link];
            } else {
                addLink(other.linkCluster[link], 0, -other.linkShift[link]);
            }
        }
    }

    private SetTerms copy() {
        SetTerms copy = new SetTerms(clusters, size(), 0);
        System.arraycopy(values, 0, copy.values, 0, size());
        System.arraycopy(weights, 0, copy.weights, 0, size());
        System.arraycopy(exposedCluster, 0, copy.exposedCluster, 0, size());
        System.arraycopy(unlinkedSquares, 0, copy.unlinkedSquares, 0, size());
        System.arraycopy(firstLink, 0, copy.firstLink, 0, size() + 1);
        copy.linkCluster = linkCluster;
        copy.linkShare = linkShare;
        copy.linkShift = linkShift.clone();
        copy.fits.addAll(fits);
        copy.sets = sets;
        return copy;
    }
}
