package org.riskset.design.stratum;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Reason;

/** The controls that some exposed units got in one design, or why they got none. */
public final class SetChoices implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final long[] NO_CONTROLS = {};

    private final long[][] controls;
    private final @Nullable Reason[] reasons;
    private int unproven;
    private int starved;
    private @Nullable String refusal;

    /** Starts from each unit's reason so far, which it keeps. */
    public SetChoices(@Nullable Reason[] reasons) {
        this.reasons = reasons;
        controls = new long[reasons.length][];
        Arrays.fill(controls, NO_CONTROLS);
    }

    static SetChoices refused(String why) {
        SetChoices none = new SetChoices(new Reason[0]);
        none.refusal = why;
        return none;
    }

    /** Gives a unit its controls' keys, which it sorts. */
    public void place(int unit, long[] keys) {
        Arrays.sort(keys);
        controls[unit] = keys;
        reasons[unit] = null;
    }

    /** Says why a unit has no set. */
    public void fail(int unit, Reason reason) {
        reasons[unit] = reason;
    }

    /** Takes in the choices of one stratum, whose units have these places here. */
    public void include(SetChoices stratum, int[] places) {
        for (int unit = 0; unit < stratum.reasons.length; unit++) {
            controls[places[unit]] = stratum.controls[unit];
            reasons[places[unit]] = stratum.reasons[unit];
        }
        unproven += stratum.unproven;
        starved += stratum.starved;
        refusal = refusal == null ? stratum.refusal : refusal;
    }

    /** A unit's controls, by key. */
    public long[] controls(int unit) {
        return controls[unit];
    }

    /** The controls of all units, each as often as it serves. */
    public long pairs() {
        return Arrays.stream(controls).mapToLong(keys -> keys.length).sum();
    }

    /** For each unit, why it has no set; null if it has one. */
    public @Nullable Reason[] reasons() {
        return reasons;
    }

    /** The units for which the matcher could not rule out a larger set. */
    public int unproven() {
        return unproven;
    }

    /** The units without a set in strata where other sets took most of the controls. */
    public int starved() {
        return starved;
    }

    /** Why the matcher refused a stratum, as it may in a second design; null if it refused none. */
    public @Nullable String refusal() {
        return refusal;
    }

    void countUnproven() {
        unproven++;
    }

    void countStarved() {
        starved++;
    }
}
