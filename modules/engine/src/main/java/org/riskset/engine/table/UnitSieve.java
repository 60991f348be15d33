package org.riskset.engine.table;

import org.riskset.engine.sql.Sql;

/**
 * The quickest way to the rows of a few units: to test the condition, and then to join on {@code raw_id}.
 *
 * @param condition holds at least for those units' rows
 * @param units their table, as the side of that join
 */
public record UnitSieve(String condition, String units) {
    /** By the join alone. */
    public static UnitSieve byJoin(Sql sql, String units) {
        return new UnitSieve("TRUE", sql.sieve(units));
    }
}
