package org.riskset.inference;

import java.util.Locale;

/** What can be said of an effect, or of a difference between groups. Each but the first is a finding. */
public enum EffectVerdict {
    /** Its adjusted p-value is above α, or it has none. */
    INCONCLUSIVE,
    /** A stress test, the placebo or a negative control casts doubt on it. */
    CAUTION,
    /** Earlier trends could not be looked at. */
    UNTESTED,
    /** Some stress test is too weak to confirm it. */
    UNCLEAR,
    /** None of the others applies. This does not prove the assumptions. */
    HOLDS;

    /** The name in the outputs. */
    public String code() {
        return name().toLowerCase(Locale.ROOT);
    }
}
