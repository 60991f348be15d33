package org.riskset.inference.regression;

import java.util.Arrays;
import java.util.List;
import org.riskset.inference.cautious.FittedControls;
import org.riskset.inference.response.SetMembers;

/** A {@link ControlRegression} fitted to one response, with or without one further term. It is immutable. */
public final class ControlFit implements FittedControls {
    /** A further term is collinear if the columns leave less than this share of its sum of squares. */
    private static final double COLLINEAR = 1e-9;

    private static final int MANY_CONTROLS_PER_TERM = 200;

    private final ControlRegression regression;
    private final SetMembers members;
    private final double[] coefficients;
    private final double[] fitted;
    private final double[] residuals;

    /** What the columns leave of the further term; empty without one. */
    private final double[] further;

    ControlFit(ControlRegression regression, Projection projection, double[] centred) {
        this.regression = regression;
        coefficients = projection.coefficients;
        members = regression.members();
        fitted = projection.fitted;
        residuals = new double[centred.length];
        Arrays.setAll(residuals, unit -> centred[unit] - fitted[unit]);
        further = new double[0];
    }

    private ControlFit(ControlFit without, double[] further) {
        regression = without.regression;
        coefficients = without.coefficients;
        members = without.members;
        this.further = further;
        double slope = product(further, without.residuals) / product(further, further);
        fitted = new double[further.length];
        residuals = new double[further.length];
        Arrays.setAll(fitted, unit -> without.fitted[unit] + slope * further[unit]);
        Arrays.setAll(residuals, unit -> without.residuals[unit] - slope * further[unit]);
    }

    private ControlFit(ControlFit whole, ControlRegression part) {
        regression = part;
        coefficients = whole.coefficients;
        members = whole.members;
        fitted = whole.fitted;
        residuals = whole.residuals;
        further = whole.further;
    }

    /**
     * The same fit, for means over ranges of one column. Such a range is out of balance in that column above all. So with many
     * controls the error in the other coefficients is slight, and is left out, since it is costly.
     */
    public ControlFit along(String column) {
        return regression.distinctControls() < MANY_CONTROLS_PER_TERM * regression.rank()
                ? this
                : new ControlFit(this, regression.only(column));
    }

    /** The fit with one more term, such as a group's indicator, given for each of the members' units (Frisch and Waugh). */
    public ControlFit plus(double[] term) {
        double[] left = regression.fitShared(term).residuals;
        return product(left, left) > COLLINEAR * product(term, term) ? new ControlFit(this, left) : this;
    }

    @Override
    public SetMembers members() {
        return members;
    }

    @Override
    public double[] fitted() {
        return fitted;
    }

    /** What some of the columns expect of any of the sample's units, up to a constant. */
    public double[] expected(int[] units, List<String> columns) {
        return regression.times(coefficients, units, columns);
    }

    public ControlRegression regression() {
        return regression;
    }

    /** A control's part is −ω·e·x̃′(X′ΩX)⁻¹d, where d is the estimate's imbalance in the terms. */
    @Override
    public double[] errorParts(double[] setCoefficients) {
        double[] inEstimate = new double[members.units()];
        double furtherImbalance = 0;
        for (int set = 0; set < members.sets(); set++) {
            for (int unit = members.first(set); setCoefficients[set] != 0 && unit < members.first(set + 1); unit++) {
                inEstimate[unit] = setCoefficients[set] * (unit == members.first(set) ? 1 : -members.share(unit));
                furtherImbalance += further.length == 0 ? 0 : inEstimate[unit] * further[unit];
            }
        }
        ControlStrata strata = regression.strata();
        double[] projected = regression.project(inEstimate).fitted;
        double[] parts = new double[projected.length];
        double furtherSlope = further.length == 0 ? 0 : furtherImbalance / product(further, further);
        for (int unit = 0; unit < parts.length; unit++) {
            double leverage = projected[unit] + (further.length == 0 ? 0 : furtherSlope * further[unit]);
            parts[unit] = members.weight(unit) == 0 ? 0 : -strata.enlargedWeight(unit) * residuals[unit] * leverage;
        }
        return parts;
    }

    @Override
    public double inflation() {
        int terms = regression.rank() + (further.length == 0 ? 0 : 1);
        return terms == 0
                ? 1
                : regression.distinctControls() / Math.max(1, regression.distinctControls() - terms - 1.0);
    }

    private double product(double[] one, double[] other) {
        double sum = 0;
        for (int unit = 0; unit < one.length; unit++) {
            sum += members.weight(unit) == 0 ? 0 : members.weight(unit) * one[unit] * other[unit];
        }
        return sum;
    }
}
