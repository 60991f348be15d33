package org.riskset.engine.riskset;

import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.sql.SqlText;

/**
 * One unit in so many, by its key. Other units are drawn for each block of periods, so that a sample of a given size holds
 * many units, while each one's histories still share their records.
 */
record ControlSample(int oneIn) {
    static final ControlSample EVERYONE = new ControlSample(1);

    private static final int PERIODS_IN_TURN = 12;

    /** How far a unit's draw moves on with each turn. */
    private static final long STEP = 1L << 24;

    boolean isEveryone() {
        return oneIn == 1;
    }

    /** The panel's rows that are in the sample, each with its {@code unit_key} and {@code pattern}. */
    PanelRelation rows(CheckedPanel panel) {
        long range = STEP * (panel.layout.grid().count() / PERIODS_IN_TURN + 1);
        long drawn = range / oneIn;
        panel.sql.keep(
                "sampled_controls",
                SqlText.of("SELECT * FROM people WHERE unit_key % {step} < {drawn}")
                        .with("step", STEP)
                        .with("drawn", drawn));
        PanelRelation rows = panel.layout.rows("sampled_controls");
        String turn = rows.isByPeriod()
                ? SqlText.asInteger("floor(period / " + SqlText.literal(PERIODS_IN_TURN) + ")")
                : "block";
        return rows.where("(unit_key + " + turn + " * " + SqlText.asInteger(STEP) + ") % " + range + " < " + drawn);
    }
}
