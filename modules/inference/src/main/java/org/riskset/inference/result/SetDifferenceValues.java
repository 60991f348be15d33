package org.riskset.inference.result;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Sample;
import org.riskset.inference.SetDifferences;
import org.riskset.spi.Covariate;
import org.riskset.spi.Responses;

/** The values of {@link SetDifferences}. It keeps no control's response, so that a large sample can be let go. */
public final class SetDifferenceValues implements SetDifferences {
    private final int[] sets;
    private final String[] keys;
    private final int[] controls;
    private final double[] weights;
    private final double[] exposed;
    private final double[] differences;
    private final SetMembership membership;
    private final UnitsBehind units;
    private final List<Covariate> covariates;

    public SetDifferenceValues(
            Sample sample,
            int[] setInSample,
            Responses responses,
            SetMembership membership,
            List<Covariate> covariates,
            UnitsBehind units) {
        this.covariates = covariates;
        this.units = units;
        this.membership = membership;
        sets = setInSample;
        keys = new String[sets.length];
        controls = new int[sets.length];
        weights = new double[sets.length];
        exposed = new double[sets.length];
        differences = new double[sets.length];
        for (int row = 0; row < sets.length; row++) {
            keys[row] = sample.key(sets[row]);
            controls[row] = responses.size(row) - 1;
            weights[row] = sample.weight(sets[row]);
            exposed[row] = responses.value(responses.first(row));
            differences[row] = responses.difference(row);
        }
    }

    public UnitsBehind units() {
        return units;
    }

    @Override
    public int size() {
        return sets.length;
    }

    @Override
    public int set(int row) {
        return sets[row];
    }

    @Override
    public String key(int row) {
        return keys[row];
    }

    @Override
    public int controls(int row) {
        return controls[row];
    }

    @Override
    public double weight(int row) {
        return weights[row];
    }

    @Override
    public double exposedResponse(int row) {
        return exposed[row];
    }

    @Override
    public double difference(int row) {
        return differences[row];
    }

    @Override
    public int[] group(String label) {
        return membership.group(label);
    }

    @Override
    public int[] node(@Nullable String within, String label) {
        return membership.node(within, label);
    }

    @Override
    public List<Covariate> covariates() {
        return covariates;
    }

    @Override
    public int[] cohort(int place) {
        return membership.cohort(place);
    }

    /** Equal rows make equal values; the groups follow from the effect, which is compared beside them. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SetDifferenceValues that && Arrays.deepEquals(columns(), that.columns());
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(columns());
    }

    private Object[] columns() {
        return new Object[] {sets, keys, controls, weights, exposed, differences};
    }
}
