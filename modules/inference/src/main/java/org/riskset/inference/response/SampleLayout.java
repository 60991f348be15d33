package org.riskset.inference.response;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Sample;
import org.riskset.inference.result.UnitsBehind;
import org.riskset.spi.Responses;

/** What all the outcomes of one sample share: its tolerances, its weights and the clusters of its exposed units. */
public final class SampleLayout {
    private final Sample sample;
    private final SetTolerances tolerances;
    private final int @Nullable [] clusters;
    private final double @Nullable [] weights;
    private final UnitsBehind.Roster roster;

    public SampleLayout(Sample sample) {
        this.sample = sample;
        tolerances = new SetTolerances(sample);
        clusters = sample.isClustered()
                        || sample.hasClusterColumn()
                        || sample.episodeLookBack().isPresent()
                ? numberClusters(sample)
                : null;
        weights = sample.isWeighted() ? relativeWeights(sample) : null;
        int units = sample.first(sample.sets());
        roster = new UnitsBehind.Roster(
                IntStream.rangeClosed(0, sample.sets()).map(sample::first).toArray(),
                IntStream.range(0, units).map(sample::distinctUnit).toArray(),
                IntStream.range(0, units).map(unit -> laterOnset(sample, unit)).toArray());
    }

    /** The offset of a unit's first onset after its set's, or {@link Sample#NEVER}. */
    public static int laterOnset(Sample sample, int unit) {
        return sample.exposedFrom(unit) > 0 ? sample.exposedFrom(unit) : sample.exposedAgainFrom(unit);
    }

    /** The name of the cluster that tests of groups and the split for discovery keep a set in. */
    public static String clusterName(Sample sample, int set) {
        return sample.hasClusterColumn() ? sample.unitClusterName(sample.first(set)) : sample.cluster(set);
    }

    /** Whether the study says that sets share more than relatives do, which only the cautious interval allows for. */
    public static boolean sharesControls(Sample sample) {
        return sample.hasClusterColumn() || sample.reusesControls();
    }

    public Sample sample() {
        return sample;
    }

    UnitsBehind.Roster roster() {
        return roster;
    }

    SetTolerances tolerances() {
        return tolerances;
    }

    /** The responses of some of the sample's sets, with their clusters and weights. */
    ClusteredResponses describe(Responses responses, int[] setInSample) {
        return new ClusteredResponses(
                responses,
                clusters == null ? null : ClusteredResponses.pick(clusters, setInSample),
                weights == null ? null : ClusteredResponses.pick(weights, setInSample));
    }

    /** A set's weight as a share of the largest. No result depends on the weights' scale, and squares cannot overflow. */
    public double weight(int set) {
        return weights == null ? 1 : weights[set];
    }

    private static int[] numberClusters(Sample sample) {
        Map<String, Integer> numbers = new HashMap<>();
        int[] labels = new int[sample.sets()];
        Arrays.setAll(labels, set -> numbers.computeIfAbsent(clusterName(sample, set), name -> set));
        return labels;
    }

    private static double[] relativeWeights(Sample sample) {
        double largest = IntStream.range(0, sample.sets())
                .mapToDouble(sample::weight)
                .max()
                .orElse(0);
        return IntStream.range(0, sample.sets())
                .mapToDouble(set -> largest == 0 ? 0 : sample.weight(set) / largest)
                .toArray();
    }
}
