package org.riskset.design;

import java.util.Locale;

/** Why an exposed unit has no set. A unit has the first reason that applies, in this order. */
public enum Reason {
    /** It was exposed in its first row or before. */
    EXPOSED_ON_ENTRY,
    /** It has no row at baseline, or the start of its exposure is unknown. */
    NO_BASELINE,
    /** It fails a criterion of {@code eligible} at baseline. */
    NOT_ELIGIBLE,
    /** A match column is blank at baseline. */
    MISSING_COVARIATE,
    /** It lacks rows that the windows need. */
    NOT_OBSERVED,
    /** It had already served as a control. */
    USED_AS_CONTROL,
    /** Its stratum had no free control. */
    NO_CONTROLS,
    /** No subset of the free controls met the tolerances and calipers. */
    NO_BALANCED_CONTROLS,
    /** The best subset was smaller than {@code minControls}. */
    TOO_FEW_CONTROLS,
    /** A saved design has no set for it, and does not say why. */
    NOT_IN_SAVED_DESIGN;

    /** The name in output files, such as {@code no-baseline}. */
    public String code() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
