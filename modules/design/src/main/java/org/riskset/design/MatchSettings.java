package org.riskset.design;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * Who may be matched with whom: the {@code match} section of a study.
 *
 * @param exact columns on which a set agrees
 * @param balance bounds on the gap between an exposed unit and the mean of its controls; for a category, on
 *     the gap in each level's share
 * @param caliper bounds on the gap to each single control
 * @param minControls a smaller set is not formed
 * @param maxControls no set has more
 * @param controls who may serve as a control
 * @param observed which rows a unit must have
 * @param lag how many periods before exposure the baseline is read
 * @param reuse whether a control may serve in many sets, and form its own once it is exposed
 * @param missing what becomes of a unit with a blank in a match column
 * @param describe further columns for the balance table
 */
public record MatchSettings(
        List<String> exact,
        List<Tolerance> balance,
        List<Tolerance> caliper,
        int minControls,
        int maxControls,
        Controls controls,
        Observed observed,
        int lag,
        boolean reuse,
        Missing missing,
        List<String> describe)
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

    /** What becomes of a unit with a blank in a match column. */
    public enum Missing {
        /** It is in no set. */
        DROP,
        /** It is matched with units that are blank in the same columns. */
        MATCH
    }

    /** Checks the counts. */
    public MatchSettings {
        exact = List.copyOf(exact);
        balance = List.copyOf(balance);
        caliper = List.copyOf(caliper);
        describe = List.copyOf(describe);
        if (minControls < 1 || maxControls < minControls || lag < 0) {
            throw new IllegalArgumentException("Need 1 <= minControls <= maxControls and lag >= 0, not " + minControls
                    + ", " + maxControls + " and " + lag);
        }
    }

    /** Without reuse, blanks or further columns. */
    public MatchSettings(
            List<String> exact,
            List<Tolerance> balance,
            List<Tolerance> caliper,
            int minControls,
            int maxControls,
            Controls controls,
            Observed observed,
            int lag) {
        this(
                exact,
                balance,
                caliper,
                minControls,
                maxControls,
                controls,
                observed,
                lag,
                false,
                Missing.DROP,
                List.of());
    }

    /** The given columns, with a study file's defaults for the rest. */
    public static MatchSettings of(List<String> exact, List<Tolerance> balance) {
        return new MatchSettings(exact, balance, List.of(), 1, 5, Controls.NOT_YET_EXPOSED, Observed.EVERY_PERIOD, 1);
    }

    /** The same, with other exact columns. */
    public MatchSettings withExact(List<String> columns) {
        return new MatchSettings(
                columns, balance, caliper, minControls, maxControls, controls, observed, lag, reuse, missing, describe);
    }

    /** The same, with or without the reuse of controls. */
    public MatchSettings withReuse(boolean reused) {
        return new MatchSettings(
                exact, balance, caliper, minControls, maxControls, controls, observed, lag, reused, missing, describe);
    }

    /** The same, with another rule for blanks. */
    public MatchSettings withMissing(Missing rule) {
        return new MatchSettings(
                exact, balance, caliper, minControls, maxControls, controls, observed, lag, reuse, rule, describe);
    }

    /** The same, with these further columns in the balance table. */
    public MatchSettings withDescribe(List<String> columns) {
        return new MatchSettings(
                exact, balance, caliper, minControls, maxControls, controls, observed, lag, reuse, missing, columns);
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
