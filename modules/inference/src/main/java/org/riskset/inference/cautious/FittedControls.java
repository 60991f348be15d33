package org.riskset.inference.cautious;

import org.riskset.inference.response.SetMembers;

/** A regression among the controls, whose coefficients are uncertain. */
public interface FittedControls {
    /** The sets that it was fitted to. */
    SetMembers members();

    /** What it expects of each of their units, the exposed included, up to a constant for each set. */
    double[] fitted();

    /**
     * What each control adds, through the coefficients, to the error of an adjusted estimate Σ aᵢDᵢ.
     *
     * @param coefficients the aᵢ of each of the members' sets
     */
    double[] errorParts(double[] coefficients);

    /** What a variance is multiplied by, since fitted residuals are too small. */
    double inflation();
}
