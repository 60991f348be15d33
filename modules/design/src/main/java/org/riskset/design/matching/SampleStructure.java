package org.riskset.design.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Sample;
import org.riskset.design.balance.BalanceTable;
import org.riskset.design.eligibility.PlacedUnits;
import org.riskset.design.eligibility.Weighting;
import org.riskset.design.stratum.ExactStratum;
import org.riskset.spi.Covariate;
import org.riskset.spi.InputException;

/** How the units of a sample hang together: their sets, clusters and weights, and when they are exposed. */
final class SampleStructure {
    final List<String> keys;
    final int[] first;
    final ExposureOffsets exposure;
    final int[] clusters;
    final UnitWeights weights;
    final int[] distinctUnits;
    final @Nullable String clusterColumn;

    private final @Nullable Weighting weighting;
    private final List<Covariate> shared;
    List<Sample.Onset> onsets = List.of();
    final int[] strata;
    int anticipation;
    boolean reuse;
    boolean hasLeads;

    SampleStructure(
            List<String> keys,
            int[] first,
            ExposureOffsets exposure,
            PlacedUnits units,
            @Nullable String clusterColumn,
            @Nullable Weighting weighting) {
        this.keys = keys;
        this.first = first;
        this.exposure = exposure;
        this.clusterColumn = clusterColumn;
        this.weighting = weighting;
        weights = new UnitWeights(first, units, weighting);
        Map<String, Integer> firstPlaces = new HashMap<>();
        distinctUnits = IntStream.range(0, exposure.from.length)
                .map(unit -> units.ids().isEmpty()
                        ? unit
                        : firstPlaces.computeIfAbsent(units.ids().get(unit), id -> unit))
                .toArray();
        strata = new int[keys.size()];
        shared = clusterColumn == null ? units.sharedExposure() : List.of(units.column(clusterColumn));
        Map<Object, Integer> numbers = new HashMap<>();
        clusters = new int[exposure.from.length];
        Arrays.setAll(
                clusters, unit -> numbers.computeIfAbsent(cluster(units, shared, unit), absent -> numbers.size()));
    }

    /** Adds what data matched elsewhere lack. */
    SampleStructure inPanel(List<Sample.Onset> setOnsets, int anticipated, boolean reused, boolean leads) {
        hasLeads = leads;
        onsets = setOnsets;
        anticipation = anticipated;
        reuse = reused;
        return this;
    }

    /** Numbers the strata, given the baselines of the exact columns. */
    SampleStructure stratifiedBy(List<Covariate> exact) {
        Map<List<Object>, Integer> numbers = new HashMap<>();
        Arrays.setAll(
                strata,
                set -> numbers.computeIfAbsent(
                        List.of(onsets.get(set).period(), ExactStratum.levelsOf(exact, List.of(), first[set])),
                        absent -> numbers.size()));
        return this;
    }

    /** The same sets in the clusters of another column. */
    SampleStructure clusteredBy(PlacedUnits units, @Nullable String column) {
        SampleStructure other = new SampleStructure(keys, first, exposure, units, column, weighting)
                .inPanel(onsets, anticipation, reuse, hasLeads);
        System.arraycopy(strata, 0, other.strata, 0, strata.length);
        return other;
    }

    /** An empty balance table for these sets. */
    BalanceTable balanceTable() {
        return new BalanceTable(first, weights.ofSets, weights.relative, reuse ? distinctUnits : null);
    }

    /** Adds the weights' logarithm to a balance table if it belongs there, and gives all that the table describes. */
    List<String> describeWeights(BalanceTable balance, List<String> described) {
        List<String> all = new ArrayList<>(described);
        weights.logarithm().ifPresent(column -> {
            balance.addAfterOnly(column);
            all.add(column.name());
        });
        return List.copyOf(all);
    }

    int controlsExposedBy(int offset) {
        return (int) Arrays.stream(exposure.from)
                .filter(from -> from > 0 && from <= offset)
                .count();
    }

    /** Refuses a blank cluster, and a weight that is blank or negative. The function names a unit in a message. */
    void refuseGaps(PlacedUnits units, IntFunction<String> naming) {
        if (clusterColumn != null) {
            Covariate column = units.column(clusterColumn);
            int[] blank =
                    IntStream.range(0, clusters.length).filter(column::isBlank).toArray();
            if (blank.length > 0) {
                throw new InputException("inference.cluster: \"" + clusterColumn + "\" is blank for " + blank.length
                        + " matched units, first " + naming.apply(blank[0]) + ". Give every unit a cluster.");
            }
        }
        weights.refuseGaps(naming);
    }

    /** A shared cluster's values as text. A unit's own cluster is marked, so that its id is not taken for such a value. */
    String clusterName(PlacedUnits units, int unit) {
        Object cluster = cluster(units, shared, unit);
        return cluster instanceof List
                ? shared.stream().map(column -> column.label(unit)).collect(Collectors.joining("\0"))
                : "\0" + cluster;
    }

    /** A list of values for a shared cluster; else the unit's id or, where units have none, its number. */
    private static Object cluster(PlacedUnits units, List<Covariate> shared, int unit) {
        if (!shared.isEmpty() && shared.stream().noneMatch(column -> column.isBlank(unit))) {
            return shared.stream().map(column -> column.value(unit)).toList();
        }
        return units.ids().isEmpty() ? Integer.valueOf(unit) : units.ids().get(unit);
    }
}
