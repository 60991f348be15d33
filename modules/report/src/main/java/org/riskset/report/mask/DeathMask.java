package org.riskset.report.mask;

import org.riskset.report.json.JsonObject;

/** Clears the deaths in the sets, unless the dead or the living of a side are a few people. */
final class DeathMask {
    private DeathMask() {}

    /** Call it after the counts are cleared, since a share and its count give the total. */
    static void clear(JsonObject design, People people, Clearance clearance) {
        JsonObject sizes = design.child("setsByControls");
        for (JsonObject deaths : design.objects("deaths")) {
            double exposed = deaths.number("exposed");
            if (!clearance.isSmall(exposed) && !clearance.isSmall(design.number("sets") - exposed)) {
                clearance.clear(deaths, clearance.isCleared(design, "sets") ? "exposed exposedShare" : "exposed");
            }
            // A reused control is counted once for each set, so a count may stand for this many times fewer people.
            double uses = people.mostUses();
            double controls = deaths.number("controls");
            double places = sizes.keys().stream()
                    .mapToDouble(size -> Integer.parseInt(size) * sizes.number(size))
                    .sum();
            if (!clearance.isSmall(controls / uses) && !clearance.isSmall((places - controls) / uses)) {
                // With sets of several sizes, the share less the count gives the deaths in the smaller ones.
                boolean share = sizes.keys().size() == 1 && clearance.isCleared(design, "sets");
                clearance.clear(deaths, share ? "controls controlShare" : "controls");
            }
        }
    }
}
