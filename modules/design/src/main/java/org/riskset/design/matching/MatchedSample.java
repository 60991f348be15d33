package org.riskset.design.matching;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.riskset.design.BalanceRow;
import org.riskset.design.ColumnTraits;
import org.riskset.design.Sample;
import org.riskset.design.SecondDesign;
import org.riskset.design.Tolerance;
import org.riskset.design.balance.BalanceTable;
import org.riskset.design.eligibility.PlacedUnits;
import org.riskset.spi.Covariate;
import org.riskset.spi.DesignVariant;

/** A sample held in memory, so that the engine can be closed before inference starts. */
final class MatchedSample implements Sample {
    private final SampleStructure structure;
    private final PlacedUnits units;
    private final List<Tolerance> tolerances;
    private final BalanceTable balance;

    private final ColumnTraits traits;
    private final Map<String, Covariate> ownColumns = new HashMap<>();
    private List<String> unsteadyColumns = List.of();
    private Map<DesignVariant, SecondDesign> secondDesigns = Map.of();

    MatchedSample(
            SampleStructure structure,
            PlacedUnits units,
            List<Tolerance> tolerances,
            BalanceTable balance,
            ColumnTraits traits) {
        this.traits = traits;
        structure.weights.logarithm().ifPresent(column -> ownColumns.put(column.name(), column));
        this.structure = structure;
        this.units = units;
        this.tolerances = tolerances;
        this.balance = balance;
    }

    void addSecondDesigns(List<String> unsteady, Map<DesignVariant, SecondDesign> designs) {
        unsteadyColumns = List.copyOf(unsteady);
        secondDesigns = Map.copyOf(designs);
    }

    /** @throws org.riskset.spi.InputException if a unit has no cluster */
    MatchedSample checked() {
        structure.refuseGaps(units, unit -> "unit " + units.ids().get(unit));
        return this;
    }

    /** The same sample and second designs, in the clusters of another column. */
    MatchedSample clusteredBy(@Nullable String column) {
        MatchedSample other =
                new MatchedSample(structure.clusteredBy(units, column), units, tolerances, balance, traits);
        Map<DesignVariant, SecondDesign> designs = new HashMap<>(secondDesigns);
        designs.replaceAll((variant, design) -> design.sample()
                .map(second -> SecondDesign.formed(((MatchedSample) second).clusteredBy(column)))
                .orElse(design));
        other.addSecondDesigns(unsteadyColumns, designs);
        return other;
    }

    @Override
    public int sets() {
        return structure.keys.size();
    }

    @Override
    public int first(int set) {
        return structure.first[set];
    }

    @Override
    public String key(int set) {
        return structure.keys.get(set);
    }

    @Override
    public boolean isClustered() {
        return !units.groups().isEmpty();
    }

    @Override
    public String cluster(int set) {
        return units.groups().getOrDefault(key(set), key(set));
    }

    @Override
    public int exposedFrom(int unit) {
        return structure.exposure.from[unit];
    }

    @Override
    public int exposedAgainFrom(int unit) {
        return structure.exposure.again[unit];
    }

    @Override
    public int censoredFrom(int unit) {
        return structure.exposure.censorsEnded ? structure.exposure.ended[unit] : NEVER;
    }

    @Override
    public OptionalInt episodeLookBack() {
        return structure.exposure.matchedBack;
    }

    @Override
    public Covariate baseline(String column) {
        Covariate own = ownColumns.get(column);
        return own == null ? units.column(column) : own;
    }

    @Override
    public Covariate atExposure(String column) {
        return PlacedUnits.find(units.atExposure(), column).select(Arrays.copyOf(structure.first, sets()));
    }

    @Override
    public Series outcome(String column) {
        return PlacedUnits.find(units.outcomes(), column);
    }

    @Override
    public List<Tolerance> tolerances() {
        return tolerances;
    }

    @Override
    public List<BalanceRow> balance(int[] sets) {
        return balance.within(sets);
    }

    @Override
    public int unitCluster(int unit) {
        return structure.clusters[unit];
    }

    @Override
    public String unitClusterName(int unit) {
        return structure.clusterName(units, unit);
    }

    @Override
    public boolean hasStressDesigns() {
        return !secondDesigns.isEmpty();
    }

    @Override
    public boolean hasClusterColumn() {
        return structure.clusterColumn != null;
    }

    @Override
    public boolean reusesControls() {
        return structure.reuse;
    }

    @Override
    public boolean isWeighted() {
        return structure.weights.isWeighted();
    }

    @Override
    public double weight(int set) {
        return structure.weights.ofSets[set];
    }

    @Override
    public boolean hasUnequalWeights() {
        return structure.weights.areUnequal();
    }

    @Override
    public double relativeWeight(int unit) {
        return structure.weights.relative[unit];
    }

    @Override
    public int distinctUnit(int unit) {
        return structure.distinctUnits[unit];
    }

    @Override
    public int stratum(int set) {
        return structure.strata[set];
    }

    @Override
    public boolean hasLeads() {
        return structure.hasLeads;
    }

    @Override
    public ColumnTraits columnTraits() {
        return traits;
    }

    @Override
    public int anticipation() {
        return structure.anticipation;
    }

    @Override
    public Optional<Onset> onset(int set) {
        return structure.onsets.isEmpty() ? Optional.empty() : Optional.of(structure.onsets.get(set));
    }

    @Override
    public List<String> unsteadyColumns() {
        return unsteadyColumns;
    }

    @Override
    public Optional<Sample> withoutUnsteadyColumns() {
        return secondDesign(DesignVariant.STEADY_COLUMNS).sample();
    }

    @Override
    public Optional<Sample> blindToFollowUp() {
        return secondDesign(DesignVariant.BLIND_TO_FOLLOW_UP).sample();
    }

    @Override
    public SecondDesign secondDesign(DesignVariant variant) {
        return secondDesigns.getOrDefault(variant, SecondDesign.NOT_SOUGHT);
    }
}
