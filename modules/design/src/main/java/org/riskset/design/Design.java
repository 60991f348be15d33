package org.riskset.design;

import java.util.List;
import org.riskset.spi.Covariate;
import org.riskset.spi.Warning;

/**
 * Who is compared with whom.
 *
 * @param sets the matched sets, by period and then in the seeded matching order
 * @param unmatched each exposed unit without a set
 * @param baseline the match columns, with a row for each unit of each set in turn
 * @param summary the counts and the balance
 * @param warnings what a reader should know about the design
 */
public record Design(
        List<MatchedSet> sets,
        List<Unmatched> unmatched,
        List<Covariate> baseline,
        DesignSummary summary,
        List<Warning> warnings) {

    /** Copies the lists. */
    public Design {
        sets = List.copyOf(sets);
        unmatched = List.copyOf(unmatched);
        baseline = List.copyOf(baseline);
        warnings = List.copyOf(warnings);
    }

    /**
     * One exposed unit and its controls.
     *
     * @param time the period of exposure, in the data's own terms
     * @param units their ids, the exposed unit first
     * @param shares each control's share of the controls' mean, in the same order; none if the shares are equal
     */
    public record MatchedSet(String time, List<String> units, List<Double> shares) {
        /** Copies the lists. */
        public MatchedSet {
            units = List.copyOf(units);
            shares = List.copyOf(shares);
        }

        /** With equal shares. */
        public MatchedSet(String time, List<String> units) {
            this(time, units, List.of());
        }

        /** The weight of the unit at a place: 1 for the exposed unit, and a control's share. */
        public double weight(int place) {
            return place == 0 ? 1 : shares.isEmpty() ? 1.0 / (units.size() - 1) : shares.get(place - 1);
        }
    }

    /**
     * An exposed unit without a set.
     *
     * @param unit its id
     * @param time the period of exposure, in the data's own terms
     * @param reason the first that applies
     */
    public record Unmatched(String unit, String time, Reason reason) {}
}
