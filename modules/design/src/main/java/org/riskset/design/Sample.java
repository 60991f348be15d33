package org.riskset.design;

import java.util.List;
import org.riskset.spi.Covariate;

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

    /** The offset at which a unit's exposure starts: 0 for an exposed unit, more for a control, or {@link #NEVER}. */
    int exposedFrom(int unit);

    /** A match, {@code where}, subgroup or discovery column at baseline, with a row for each unit. */
    Covariate baseline(String column);

    /** A subgroup column of the exposed unit in the period of exposure, with a row for each set. */
    Covariate atExposure(String column);

    /** An outcome of the matched units. Data matched elsewhere hold the response itself at offset 0. */
    Series outcome(String column);

    /** The {@code balance} tolerances, in the columns' own units. */
    List<Tolerance> tolerances();

    /** The balance of the match and discovery columns within the given sets. */
    List<BalanceRow> balance(int[] sets);

    /** One outcome over time. */
    @FunctionalInterface
    interface Series {
        /** A unit's value at an offset within the windows' reach; NaN where it is blank or the row is absent. */
        double value(int unit, int offset);
    }
}
