package org.riskset.design;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.riskset.spi.Covariate;
import org.riskset.spi.DesignVariant;

/**
 * The matched units with what inference reads about them. Units are numbered through the sets in turn, each set's
 * exposed unit first.
 */
public interface Sample {
    /** What {@link #exposedFrom} gives for a unit that is never exposed. */
    int NEVER = Integer.MAX_VALUE;

    /** The number of sets. */
    int sets();

    /** A set's exposed unit. Its controls follow up to {@code first(set + 1)}; {@code first(sets())} counts the units. */
    int first(int set);

    /** What chance is drawn for: the id of the set's exposed unit, or the set's own id in data matched elsewhere. */
    String key(int set);

    /** Whether sets can share a {@link #cluster}, as those of relatives do. */
    boolean isClustered();

    /** The group through which a set's exposed unit was exposed; its {@link #key} where there are no groups. */
    String cluster(int set);

    /** The offset at which a unit's exposure starts: 0 for an exposed unit, more for a control, or {@link #NEVER}.
     * An {@link #anticipation} brings it forward by that many periods. */
    int exposedFrom(int unit);

    /** With episodes, the offset of an exposed unit's next onset, likewise brought forward. Otherwise {@link #NEVER}. */
    default int exposedAgainFrom(int unit) {
        return NEVER;
    }

    /** The offset from which the study blanks an exposed unit because its exposure has ended, or {@link #NEVER}. */
    default int censoredFrom(int unit) {
        return NEVER;
    }

    /** With episodes, the periods before an onset in which exposure is matched. A unit can then be exposed in several sets, which share their {@link #key}. */
    default OptionalInt episodeLookBack() {
        return OptionalInt.empty();
    }

    /** A match, {@code where}, subgroup or discovery column at baseline, with a row for each unit. */
    Covariate baseline(String column);

    /** A subgroup column of the exposed unit in the period of exposure, with a row for each set. */
    Covariate atExposure(String column);

    /** An outcome of the matched units. Data matched elsewhere hold the response itself at offset 0. */
    Series outcome(String column);

    /**
     * The {@code balance} tolerances, in the columns' own units. For a category it bounds each level's share. A column
     * that is blank for an exposed unit is blank for its controls too.
     */
    List<Tolerance> tolerances();

    /** The balance of the match and discovery columns within the given sets. */
    List<BalanceRow> balance(int[] sets);

    /**
     * A number that the units of one cluster share, from 0 up to below the number of units. The cluster is a unit's
     * value in the study's cluster column; else its group; else the key on which its exposure is joined; else the unit
     * itself, which has one number in all the sets that reuse it.
     */
    default int unitCluster(int unit) {
        return unit;
    }

    /** The name of a unit's cluster, which unlike its number is the same in every design of a study. */
    default String unitClusterName(int unit) {
        return Integer.toString(unitCluster(unit));
    }

    /** Whether second designs were sought. {@link #secondDesign} says what became of each. */
    default boolean hasStressDesigns() {
        return false;
    }

    /** Whether the study names a cluster column. */
    default boolean hasClusterColumn() {
        return false;
    }

    /** Whether a unit can stand in several sets. */
    default boolean reusesControls() {
        return false;
    }

    /** Whether the study names a column of weights. */
    default boolean isWeighted() {
        return false;
    }

    /** A set's weight: finite, and 0 or more. */
    default double weight(int set) {
        return 1;
    }

    /**
     * Whether the study weighs controls, and the weights differ within some set. Its units are then not exchangeable.
     */
    default boolean hasUnequalWeights() {
        return false;
    }

    /** A control's weight over the mean weight of its set's controls. It is 1 for an exposed unit. */
    default double relativeWeight(int unit) {
        return 1;
    }

    /** A number that is the same in every set that holds a unit, from 0 up to below the number of units. */
    default int distinctUnit(int unit) {
        return unit;
    }

    /** A number that the sets of one period and one value of each {@code exact} column share, from 0 up. */
    default int stratum(int set) {
        return 0;
    }

    /** Whether each {@link Series} also covers the windows' {@link Window#leads leads}. */
    default boolean hasLeads() {
        return false;
    }

    /** What is known about the columns. */
    default ColumnTraits columnTraits() {
        return ColumnTraits.UNKNOWN;
    }

    /** How many periods before its start the event may act. */
    default int anticipation() {
        return 0;
    }

    /** When a set's exposure started; empty for data matched elsewhere. */
    default Optional<Onset> onset(int set) {
        return Optional.empty();
    }

    /**
     * The match columns that change within units other than in step with time. They are
     * known only where stress tests were asked for.
     */
    default List<String> unsteadyColumns() {
        return List.of();
    }

    /**
     * A second design of the same eligible units, matched without the {@link #unsteadyColumns}. A set's {@link #key}
     * links it to this one's. Empty if there are no such columns, or it has no set.
     */
    default Optional<Sample> withoutUnsteadyColumns() {
        return Optional.empty();
    }

    /**
     * A second design, matched without regard to who has rows from exposure on. Empty unless {@link #secondDesign} says
     * that it was formed.
     */
    default Optional<Sample> blindToFollowUp() {
        return Optional.empty();
    }

    /** A second design of the same eligible units, or why there is none. */
    default SecondDesign secondDesign(DesignVariant variant) {
        if (!hasStressDesigns() || (variant.dropsUnsteadyColumns() && variant.isBlindToFollowUp())) {
            return SecondDesign.NOT_SOUGHT;
        }
        Optional<Sample> second = variant.isBlindToFollowUp() ? blindToFollowUp() : withoutUnsteadyColumns();
        boolean same = variant.isBlindToFollowUp() || unsteadyColumns().isEmpty();
        return second.map(SecondDesign::formed).orElse(same ? SecondDesign.SAME_AS_MAIN : SecondDesign.NOT_SOUGHT);
    }

    /**
     * The period in which a set's exposure started.
     *
     * @param period its number, counted from the first of the data
     * @param time the period in the data's own terms
     * @param periodsAfter how many periods of the data follow it
     */
    record Onset(int period, String time, int periodsAfter) {}

    /** One outcome over time. */
    @FunctionalInterface
    interface Series {
        /** A unit's value at an offset within the windows' reach; NaN where it is blank or the row is absent. */
        double value(int unit, int offset);
    }
}
