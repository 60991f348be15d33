package org.riskset.report.mask;

import org.riskset.report.json.JsonObject;

/** Clears the numbers of Table 1. None is shown without the mean that it stands beside. */
final class CharacteristicMask {
    private CharacteristicMask() {}

    /** Call it after the balance and the counts are cleared. */
    static void clear(JsonObject design, Clearance clearance) {
        JsonObject sizes = design.child("setsByControls");
        // The levels and the blanks of a column add up to these totals.
        boolean sets = clearance.isCleared(design, "sets");
        boolean places = sizes.keys().stream().allMatch(size -> clearance.isCleared(sizes, size));
        for (JsonObject row : design.children("balance")) {
            for (JsonObject both : row.objects("characteristic")) {
                if (clearance.isCleared(row.child("after"), "exposedMean")) {
                    arm(both.child("exposed"), sets, clearance);
                }
                if (clearance.isCleared(row.child("after"), "controlMean")) {
                    // Counts are not weighted, so they also give the pooled mean. Without it they must add nothing to
                    // the other.
                    boolean pooled = clearance.isCleared(row.child("afterPooled"), "controlMean")
                            || row.number("afterPooled.controlMean") == row.number("after.controlMean");
                    arm(both.child("controls"), places && pooled, clearance);
                }
            }
        }
    }

    private static void arm(JsonObject arm, boolean counts, Clearance clearance) {
        if (arm.number("people") >= clearance.minCell()) {
            clearance.clear(arm, "sd");
        }
        // A quartile is one person's value, so a quarter must be enough people to hide that person.
        if (arm.number("people") >= 4.0 * clearance.minCell()) {
            clearance.clear(arm, "lowerQuartile median upperQuartile");
        }
        if (arm.number("blanks") == 0) {
            clearance.clear(arm, "blanks");
        }
        if (counts && !clearance.isSmall(arm.number("blankPeople")) && !clearance.isSmall(arm.number("people"))) {
            clearance.clear(arm, "units blanks");
        }
    }
}
