package org.riskset.inference.result;

import static org.riskset.design.field.MaskingClass.COUNT;
import static org.riskset.design.field.MaskingClass.OPEN;
import static org.riskset.design.field.MaskingClass.OWN_RULE;

import org.riskset.design.field.Published;
import org.riskset.inference.OutcomeCap;

/** The values of {@link OutcomeCap}. No rule of the mask shows the limit, since it lies between two people's values. */
public record OutcomeCapValues(
        @Published(OPEN) double quantile,
        @Published(value = OWN_RULE, csv = 1) double limit,
        @Published(COUNT) int exposedValues,
        @Published(COUNT) int controlValues)
        implements OutcomeCap {}
