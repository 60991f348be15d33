package org.riskset.design;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.riskset.spi.Covariate;
import org.riskset.spi.InputException;

/** A sample held in memory, so that the engine can be closed before inference starts. */
final class MatchedSample implements Sample {
    private final int[] first;
    private final List<String> keys;
    private final int[] exposedFrom;
    private final Panel.Units units;
    private final List<Tolerance> tolerances;
    private final Balance balance;

    MatchedSample(
            int[] first,
            List<String> keys,
            int[] exposedFrom,
            Panel.Units units,
            List<Tolerance> tolerances,
            Balance balance) {
        this.first = first;
        this.keys = keys;
        this.exposedFrom = exposedFrom;
        this.units = units;
        this.tolerances = tolerances;
        this.balance = balance;
    }

    static <T> T find(Map<String, T> columns, String name) {
        T column = columns.get(name);
        if (column == null) {
            throw new InputException("There is no column \"" + name + "\" among " + columns.keySet() + ".");
        }
        return column;
    }

    @Override
    public int sets() {
        return keys.size();
    }

    @Override
    public int first(int set) {
        return first[set];
    }

    @Override
    public String key(int set) {
        return keys.get(set);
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
        return exposedFrom[unit];
    }

    @Override
    public Covariate baseline(String column) {
        return find(units.baseline(), column);
    }

    @Override
    public Covariate atExposure(String column) {
        return find(units.atExposure(), column).select(Arrays.copyOf(first, sets()));
    }

    @Override
    public Series outcome(String column) {
        return find(units.outcomes(), column);
    }

    @Override
    public List<Tolerance> tolerances() {
        return tolerances;
    }

    @Override
    public List<BalanceRow> balance(int[] sets) {
        return balance.within(sets);
    }
}
