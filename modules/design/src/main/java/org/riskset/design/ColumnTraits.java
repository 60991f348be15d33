package org.riskset.design;

import java.util.List;

/** What a design knows about its columns. The defaults suit data matched elsewhere. */
public interface ColumnTraits {
    /** For a sample that knows nothing more. */
    ColumnTraits UNKNOWN = new ColumnTraits() {};

    /** The {@code balance} and {@code caliper} columns. */
    default List<String> bounded() {
        return List.of();
    }

    /** The columns that the balance table covers beside the match columns. */
    default List<String> described() {
        return List.of();
    }

    /** Whether a baseline column is constant within units, or moves one way with time as age does. */
    default boolean isSteady(String column) {
        return true;
    }

    /** Whether an outcome is made from a table of records in which exposure is found too. */
    default boolean sharesRecordsWithExposure(String outcome) {
        return false;
    }

    /** Whether an outcome is made from the date in {@code data.death}, after which the dead stay observed. */
    default boolean countsDeaths(String outcome) {
        return false;
    }
}
