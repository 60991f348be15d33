package org.riskset.design.matching;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.riskset.design.DataAccount;
import org.riskset.design.balance.EligibleTotals;
import org.riskset.design.eligibility.DesignPlan;
import org.riskset.design.eligibility.Eligibility;
import org.riskset.design.eligibility.PlacedUnits;
import org.riskset.design.eligibility.UnitHistory;
import org.riskset.design.stratum.ControlSink;
import org.riskset.design.stratum.ExactStratum;
import org.riskset.design.stratum.PeriodMatcher;
import org.riskset.spi.Covariate;

/**
 * What the matching asks of an engine. A unit's key is the hash of its id under {@link DesignPlan#ties}. Periods count
 * from 0.
 */
public interface PanelSource {
    /** A period in the data's own terms. */
    String time(int period);

    /** The number of periods. */
    int periods();

    /**
     * Each onset by the last period, in any order. Its baseline holds the match columns, the strata, the
     * {@link #described} ones and any weights.
     */
    PlacedUnits exposed();

    /** The columns that the balance table covers beside the match columns. */
    List<String> described();

    /** Every level of a {@code balance} column that is a category, in the order that numbers them; none for numbers. */
    default List<String> levels(String column) {
        return List.of();
    }

    /** Those of the baseline columns that are not {@link ColumnSteadiness steady}. */
    default Set<String> unsteadyColumns() {
        return Set.of();
    }

    /** The outcomes that are made from a table of records in which exposure is found too. */
    default Set<String> outcomesFromExposureRecords() {
        return Set.of();
    }

    /** Whether it reads outcomes over {@link DesignPlan#reachWithLeads}. */
    default boolean readsLeads() {
        return true;
    }

    /** Whether any unit is a {@link Eligibility#isLeavingControl leaving control} in a period of exposure. */
    default boolean hasLeavingControls() {
        return false;
    }

    /**
     * Prepares to serve the given strata, which come in order of period.
     *
     * @param walked the plan whose {@code exact} columns made the strata. The study's own is asked for last
     * @param withLeavers whether leaving controls are served too; see {@link ControlSink#add}
     */
    PeriodMatcher periodMatcher(DesignPlan walked, List<ExactStratum> strata, boolean withLeavers);

    /**
     * Reads the matched units, in the given order. A key that the data lack gets a history with no rows.
     *
     * @param periods the period of each unit's set
     * @param spent how many of the units, from the first, are no controls in later periods
     * @param totals receives the eligible controls of each period with an exposed unit, but for those that are spent
     */
    PlacedUnits matched(long[] keys, int[] periods, int spent, EligibleTotals totals);

    /** Whether the dead stay observed, as they do under {@code data.death}. */
    default boolean keepsTheDead() {
        return false;
    }

    /** The outcomes that are made from that date. */
    default Set<String> outcomesOfDeath() {
        return Set.of();
    }

    /** Shows it the units of the main design, each with its key and the period of its set, so that it can warn of what they lack. */
    default void review(PlacedUnits units, long[] keys, int[] periods) {}

    /** Each unit's history, if there are at most so many units; else none. */
    default List<UnitHistory> histories(int most) {
        return List.of();
    }

    /** What became of the rows, if the engine keeps that account. */
    default @Nullable DataAccount account() {
        return null;
    }

    /** A baseline column of one design's units, in the type that inference should see. */
    default Covariate typed(Covariate column) {
        return column;
    }
}
