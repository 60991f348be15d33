package org.riskset.inference.regression;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.riskset.inference.response.SetMembers;

/**
 * Weighted least squares among the controls of some sets, on baseline columns and an intercept for each stratum. It is
 * immutable, and can be fitted to any number of responses.
 */
public final class ControlRegression {
    private final CrossProducts products;
    private final List<String> used;
    private final CholeskyFactor factor;

    ControlRegression(CrossProducts products, Collection<String> columns) {
        this.products = products;
        used = products.columns.keySet().stream().filter(columns::contains).toList();
        factor = products.factor(used);
    }

    /** The same with one more of the columns that it was prepared for. */
    public ControlRegression with(String column) {
        return lacks(column)
                ? new ControlRegression(
                        products,
                        Stream.concat(used.stream(), Stream.of(column)).toList())
                : this;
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
        double[] centred = strata().centred(responses);
        double[] weighted = new double[centred.length];
        Arrays.setAll(
                weighted, unit -> members().weight(unit) == 0 ? 0 : members().weight(unit) * centred[unit]);
        return new ControlFit(this, solve(weighted), centred);
    }

    /** (X′ΩX)⁻¹X′f, given a factor f for each of the members' units. */
    double[] solve(double[] factors) {
        double[] totals = new double[products.terms];
        for (String name : used) {
            column(name).total(members().unitInSample(), factors, totals, products.firstTerm(name));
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
