package org.riskset.design.stratum;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.riskset.spi.Covariate;
import org.riskset.spi.InputException;
import org.riskset.spi.Matcher;
import org.riskset.spi.Named;

/** The eligible exposed units of one period that agree on the exact columns. It can travel to where the controls are. */
public final class ExactStratum implements Serializable {
    /** The level of a blank that matches a blank. No label is empty. */
    public static final String BLANK = "";

    private static final long serialVersionUID = 1L;

    private final int index;
    private final int period;
    private final List<String> levels;
    private final long[] keys;
    private final double[][] rows;
    private final List<DesignRules> designs;
    private final int exposedEarlier;

    /**
     * Describes a stratum.
     *
     * @param keys its exposed units, in the matching order
     * @param rows their values, laid out as for a {@link ControlSink}
     * @param exposedEarlier how many units with the same levels were exposed in earlier periods
     */
    public ExactStratum(
            int index,
            int period,
            List<String> levels,
            long[] keys,
            double[][] rows,
            List<DesignRules> designs,
            int exposedEarlier) {
        this.index = index;
        this.period = period;
        this.levels = List.copyOf(levels);
        this.keys = keys;
        this.rows = rows;
        this.designs = List.copyOf(designs);
        this.exposedEarlier = exposedEarlier;
    }

    /** The {@link #levels} of a row: its labels in the exact columns, and then which of some others are blank. */
    public static List<String> levelsOf(List<Covariate> exact, List<Covariate> blanksMatched, int row) {
        List<String> levels = new ArrayList<>();
        exact.forEach(column -> levels.add(Objects.requireNonNullElse(column.label(row), BLANK)));
        blanksMatched.forEach(column -> levels.add(column.isBlank(row) ? "1" : "0"));
        return levels;
    }

    /** Its place among the strata of all periods. */
    public int index() {
        return index;
    }

    /** The period of exposure. */
    public int period() {
        return period;
    }

    /**
     * Its value in each exact column. Where blanks match blanks, each {@code balance} and {@code caliper} column follows,
     * as 1 if it is blank and 0 if not.
     */
    public List<String> levels() {
        return levels;
    }

    /** For each design, gives the matcher this stratum's free units, and checks what it returns. */
    public StratumAnswer match(Named<Matcher> matcher, ControlPool eligible, UsedUnits used) {
        ControlPool offered = matcher.call(Matcher::prefersNearest)
                ? ControlShortlist.narrow(this, eligible, matcher.call(Matcher::takesTurns), used)
                : eligible;
        return matchShortlisted(matcher, offered, used);
    }

    /** As {@link #match}, for controls that need no narrowing, such as the {@link ControlShortlist#pool} of a shortlist. */
    public StratumAnswer matchShortlisted(Named<Matcher> matcher, ControlPool offered, UsedUnits used) {
        ControlPool sorted = offered.sorted();
        List<SetChoices> choices = new ArrayList<>();
        for (DesignRules design : designs) {
            try {
                choices.add(new MatcherCall(this, design, matcher, sorted, used).choose());
            } catch (InputException refused) {
                if (design.number() == DesignRules.MAIN) {
                    throw refused;
                }
                choices.add(SetChoices.refused(String.valueOf(refused.getMessage())));
            }
        }
        return new StratumAnswer(choices);
    }

    List<DesignRules> designs() {
        return designs;
    }

    /** The number of its exposed units. */
    public int exposedCount() {
        return keys.length;
    }

    /** For each exposed unit, a box around every control that can be on its shortlist, in any design. */
    public List<ValueBox> reaches() {
        return IntStream.range(0, keys.length)
                .mapToObj(unit -> ValueBox.around(this, unit))
                .toList();
    }

    int exposedEarlier() {
        return exposedEarlier;
    }

    long key(int exposed) {
        return keys[exposed];
    }

    double[] row(int exposed) {
        return rows[exposed];
    }

    /** The exposed units that take part in a design, and have not served as its controls. */
    int[] waiting(DesignRules design, UsedUnits used) {
        return IntStream.range(0, keys.length)
                .filter(unit -> design.admits(rows[unit], 0) && !used.contains(design.number(), keys[unit]))
                .toArray();
    }
}
