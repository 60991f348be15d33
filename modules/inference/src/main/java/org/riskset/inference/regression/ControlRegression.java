package org.riskset.inference.regression;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.riskset.inference.response.Recent;
import org.riskset.inference.response.SetMembers;

/**
 * Weighted least squares among the controls of some sets, on baseline columns and an intercept for each stratum. It is
 * immutable, and can be fitted to any number of responses.
 */
public final class ControlRegression {
    /** How many projections are kept: at most this many, and for about this many units in all. */
    private static final int KEPT = 24;

    private static final int KEPT_UNITS = 2_000_000;

    private final Recent<DoubleBuffer, Projection> recent;
    private final CrossProducts products;
    private final List<String> used;
    private final CholeskyFactor factor;

    ControlRegression(CrossProducts products, Collection<String> columns) {
        this.products = products;
        used = products.columns.keySet().stream().filter(columns::contains).toList();
        factor = products.factor(used);
        // With few columns, to work one out again is as quick as to look it up.
        recent = new Recent<>(used.size() < 4 ? 0 : Math.min(KEPT, KEPT_UNITS / (1 + products.members.units())));
    }

    /** The same with one more of the columns that it was prepared for. */
    public ControlRegression with(String column) {
        return lacks(column)
                ? new ControlRegression(
                        products,
                        Stream.concat(used.stream(), Stream.of(column)).toList())
                : this;
    }

    /** The same with just one of its columns. */
    ControlRegression only(String column) {
        return new ControlRegression(products, List.of(column));
    }

    /** Whether it was prepared for a column, and does not yet have it. */
    public boolean lacks(String column) {
        return products.columns.containsKey(column) && !used.contains(column);
    }

    public SetMembers members() {
        return products.members;
    }

    public ControlStrata strata() {
        return products.strata;
    }

    /** The columns that the intercepts do not already stand for. */
    public List<String> columns() {
        return used;
    }

    /** Fits a response for each of the members' units. Those of the exposed are not used. */
    public ControlFit fit(double[] responses) {
        return fit(responses, this::projectAnew);
    }

    /** The same for a response that other effects will fit too, such as a group's indicator. */
    ControlFit fitShared(double[] responses) {
        return fit(responses, this::project);
    }

    private ControlFit fit(double[] responses, Function<double[], Projection> projection) {
        double[] centred = strata().centred(responses);
        double[] weighted = new double[centred.length];
        Arrays.setAll(
                weighted, unit -> members().weight(unit) == 0 ? 0 : members().weight(unit) * centred[unit]);
        return new ControlFit(this, projection.apply(weighted), centred);
    }

    /**
     * Takes a factor for each of the members' units. The same factors come again for other effects and stress tests, and with the
     * opposite sign for a group's complement.
     */
    Projection project(double[] factors) {
        if (Arrays.stream(factors).filter(value -> value != 0).findFirst().orElse(0) < 0) {
            return project(Projection.negated(factors)).negated();
        }
        return recent.get(DoubleBuffer.wrap(factors), () -> projectAnew(factors));
    }

    private Projection projectAnew(double[] factors) {
        double[] coefficients = solve(factors);
        return new Projection(
                coefficients, strata().centred(times(coefficients, members().unitInSample(), used)));
    }

    private double[] solve(double[] factors) {
        // For a group's mean most factors are 0, so the others are picked once for all the columns.
        int[] units = new int[factors.length];
        double[] picked = new double[factors.length];
        int count = 0;
        for (int unit = 0; unit < factors.length; unit++) {
            units[count] = members().unitInSample()[unit];
            picked[count] = factors[unit];
            count += factors[unit] == 0 ? 0 : 1;
        }
        units = Arrays.copyOf(units, count);
        double[] totals = new double[products.terms];
        for (String name : used) {
            column(name).total(units, picked, totals, products.firstTerm(name));
        }
        return factor.solve(totals);
    }

    /** Xβ for some of the sample's units, over some of the columns. */
    double[] times(double[] coefficients, int[] units, List<String> columns) {
        double[] sums = new double[units.length];
        for (String name : columns) {
            column(name).addTimes(coefficients, products.firstTerm(name), units, sums);
        }
        return sums;
    }

    int rank() {
        return factor.rank();
    }

    int distinctControls() {
        return products.distinctControls;
    }

    private RegressionColumn column(String name) {
        return Objects.requireNonNull(products.columns.get(name));
    }
}
