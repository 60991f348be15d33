package org.riskset.engine.warehouse;

import org.jspecify.annotations.Nullable;
import org.riskset.engine.Warehouse;

/** A loaded table that may store values as positions in a dictionary, each entry of which needs looking up just once. */
public interface DictionaryTable extends Warehouse.Table {
    /** Whether a map of so many entries is quicker than a join, for a column with so many distinct values. */
    boolean suitsMap(String header, int values, int entries);

    /** SQL for the map from one column of a stored table to another. Indexed by a key that it lacks, it gives null. */
    String mapOf(String stored, String keys, String answers);

    /**
     * A condition for whether a column's whole id is in a column of a stored table, as that is now.
     *
     * @param id SQL for the column
     * @return null if a {@link OwnWarehouse#sieve} is as quick
     */
    @Nullable
    String isAmong(String header, String id, String stored, String ids);
}
