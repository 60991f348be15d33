package org.riskset.design;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * Who may be matched with whom: the {@code match} section of a study.
 *
 * @param exact columns on which a set agrees
 * @param balance bounds on the gap between an exposed unit and the mean of its controls
 * @param caliper bounds on the gap to each single control
 * @param minControls a smaller set is not formed
 * @param maxControls no set has more
 * @param controls who may serve as a control
 * @param observed which rows a unit must have
 * @param lag how many periods before exposure the baseline is read
 */
public record MatchSettings(
        List<String> exact,
        List<Tolerance> balance,
        List<Tolerance> caliper,
        int minControls,
        int maxControls,
        Controls controls,
        Observed observed,
        int lag)
        implements Serializable {

    /** Who may serve as a control. */
    public enum Controls {
        /** Anyone whose exposure starts later, or never. */
        NOT_YET_EXPOSED,
        /** Anyone not exposed by the last {@code after} period. This selects on the future. */
        UNEXPOSED_THROUGH_FOLLOW_UP,
        /** Anyone never exposed. This selects on the future. */
        NEVER_EXPOSED
    }

    /** Which rows a unit must have. */
    public enum Observed {
        /** One in each period from the earliest {@code before} to the latest {@code after}. */
        EVERY_PERIOD,
        /** At least one in each {@code before} and each {@code after}. */
        SOME_PERIODS
    }

    /** Checks the counts. */
    public MatchSettings {
        exact = List.copyOf(exact);
        balance = List.copyOf(balance);
        caliper = List.copyOf(caliper);
        if (minControls < 1 || maxControls < minControls || lag < 0) {
            throw new IllegalArgumentException("Need 1 <= minControls <= maxControls and lag >= 0, not " + minControls
                    + ", " + maxControls + " and " + lag);
        }
    }

    /** The given columns, with a study file's defaults for the rest. */
    public static MatchSettings of(List<String> exact, List<Tolerance> balance) {
        return new MatchSettings(exact, balance, List.of(), 1, 5, Controls.NOT_YET_EXPOSED, Observed.EVERY_PERIOD, 1);
    }

    /** The {@code balance} columns, then those that only have a caliper. */
    public List<String> numericColumns() {
        return Stream.concat(balance.stream(), caliper.stream())
                .map(Tolerance::column)
                .distinct()
                .toList();
    }

    /** The exact columns, then the numeric ones. */
    public List<String> columns() {
        return Stream.concat(exact.stream(), numericColumns().stream())
                .distinct()
                .toList();
    }
}
