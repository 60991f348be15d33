package org.riskset.inference;

import org.riskset.inference.result.OutcomeCapValues;

/** The limit on each period's value of an outcome. The counts cover all the study's windows. */
public sealed interface OutcomeCap permits OutcomeCapValues {
    /** The quantile of the matched units' positive values that gave the limit. */
    double quantile();

    /** The limit, after the outcome's scale. */
    double limit();

    /** How many of the exposed units' values were above it. */
    int exposedValues();

    /** How many of the controls' values were above it. A control counts in each of its sets. */
    int controlValues();
}
