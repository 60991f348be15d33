package org.riskset.design.stratum;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Guesses, before any control is read, what a {@link ControlShortlist} will need. It takes the exposed units of all strata
 * as a sample of how the values are spread. A wrong guess costs time, and changes no set.
 */
public final class ShortlistForecast {
    private static final int SAMPLE = 4096;

    /** Values such as age drift, so a unit's true rivals are only about as many as those that share its values. */
    private static final int RIVAL_MARGIN = 2;

    /** Controls may be several times rarer than exposed units at a value, and a small count varies. */
    private static final int NEAR_MARGIN = 12;

    private final Map<Integer, Spread> spreads = new HashMap<>();

    /** For at least one stratum. All have the same designs. */
    public ShortlistForecast(List<ExactStratum> strata) {
        List<double[]> rows = new ArrayList<>();
        strata.forEach(
                stratum -> IntStream.range(0, stratum.exposedCount()).forEach(unit -> rows.add(stratum.row(unit))));
        int size = Math.min(SAMPLE, rows.size());
        ControlPool sample = new ControlPool(rows.get(0).length, size);
        for (long drawn = 0; drawn < size; drawn++) {
            sample.add(drawn, rows.get((int) (drawn * rows.size() / size)));
        }
        strata.get(0).designs().forEach(design -> spreads.put(design.number(), new Spread(design, sample)));
    }

    /** Whether an exposed unit's values are so rare that too few of so many controls may lie near it. */
    public boolean mayRunShort(ExactStratum stratum, int controls) {
        for (DesignRules design : stratum.designs()) {
            for (int unit = 0; unit < stratum.exposedCount(); unit++) {
                double near =
                        controls * spread(design).sharesOf(stratum.row(unit)).near();
                if (near < NEAR_MARGIN * design.rules().maxControls()) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The earlier sets that want a unit's controls. Ties go to the lower key, so units that are alike want the same. */
    long earlierRivals(ExactStratum stratum, DesignRules design, int unit) {
        double alike = spread(design).sharesOf(stratum.row(unit)).alike();
        return Math.round(Math.min(1, RIVAL_MARGIN * alike) * stratum.exposedEarlier());
    }

    private Spread spread(DesignRules design) {
        return Objects.requireNonNull(spreads.get(design.number()));
    }

    /** The shares of the other exposed units at a distance of 0, and of at most 1. */
    private record Shares(double alike, double near) {}

    private static final class Spread {
        private final DesignRules design;
        private final ControlColumns sample;
        private final Map<List<Double>, Shares> known = new HashMap<>();

        Spread(DesignRules design, ControlPool sample) {
            this.design = design;
            this.sample = ControlColumns.admitted(design, sample, 0, sample.size());
        }

        Shares sharesOf(double[] row) {
            return known.computeIfAbsent(
                    design.valueList(row), values -> count(sample.distancesTo(design.values(row))));
        }

        /** The unit may be in the sample itself, so each count is one less. */
        private static Shares count(double[] distances) {
            int alike = 0;
            int near = 0;
            for (double distance : distances) {
                if (distance <= 1) {
                    near++;
                    alike += distance == 0 ? 1 : 0;
                }
            }
            double others = Math.max(1, distances.length - 1);
            return new Shares(Math.max(0, alike - 1) / others, Math.max(0, near - 1) / others);
        }
    }
}
