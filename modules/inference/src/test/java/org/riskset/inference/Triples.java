package org.riskset.inference;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.riskset.design.BalanceRow;
import org.riskset.design.Sample;
import org.riskset.design.Tolerance;
import org.riskset.spi.Covariate;

/** A sample of sets with two controls each, whose parts a test fills in. */
final class Triples implements Sample {
    final Map<String, Covariate> baseline = new HashMap<>();
    final Map<String, Covariate> atExposure = new HashMap<>();
    IntUnaryOperator exposedFrom = unit -> unit % 3 == 0 ? 0 : NEVER;
    List<Tolerance> tolerances = List.of();
    int clusterSize = 1;

    private final int sets;
    private final Sample.Series outcome;

    Triples(int sets, Sample.Series outcome) {
        this.sets = sets;
        this.outcome = outcome;
    }

    /** Adds a column with a row for each set, which is the same for all its units and at both times. */
    Triples with(Covariate column) {
        baseline.put(
                column.name(),
                column.select(IntStream.range(0, 3 * sets).map(unit -> unit / 3).toArray()));
        atExposure.put(column.name(), column);
        return this;
    }

    @Override
    public int sets() {
        return sets;
    }

    @Override
    public int first(int set) {
        return 3 * set;
    }

    @Override
    public String key(int set) {
        return "unit " + set;
    }

    @Override
    public boolean isClustered() {
        return clusterSize > 1;
    }

    @Override
    public String cluster(int set) {
        return isClustered() ? "family " + set / clusterSize : key(set);
    }

    @Override
    public int exposedFrom(int unit) {
        return exposedFrom.applyAsInt(unit);
    }

    @Override
    public Covariate baseline(String column) {
        return baseline.get(column);
    }

    @Override
    public Covariate atExposure(String column) {
        return atExposure.get(column);
    }

    @Override
    public Sample.Series outcome(String column) {
        return outcome;
    }

    @Override
    public List<Tolerance> tolerances() {
        return tolerances;
    }

    /** One row, whose name lists the sets that were asked about. */
    @Override
    public List<BalanceRow> balance(int[] members) {
        BalanceRow.Comparison none = new BalanceRow.Comparison(null, null, null);
        return List.of(new BalanceRow(Arrays.toString(members), null, null, null, none, none));
    }
}
