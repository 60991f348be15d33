package org.riskset.panel.database;

import java.sql.SQLException;
import org.duckdb.DuckDBColumnType;
import org.duckdb.DuckDBDataChunkReader;
import org.duckdb.DuckDBFunctions;
import org.duckdb.DuckDBReadableVector;
import org.duckdb.DuckDBWritableVector;

/**
 * A number for each of many whole ids, as a SQL function. A join searches for every row, while DuckDB calls a function
 * once for each entry of a Parquet dictionary.
 */
public final class IdIndex {
    private static final int ABSENT = -1;

    /** Close ids get close slots, in runs of 2 to this power, as files are often sorted by id. */
    private static final int RUN_BITS = 3;

    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private final String name;
    private final long[] ids;
    private final int[] numbersPlusOne;

    /** An empty index with room for some ids. */
    public IdIndex(Database database, int room) {
        name = "index_of_" + database.newName();
        ids = new long[Math.toIntExact(slots(room))];
        numbersPlusOne = new int[ids.length];
        register(database, DuckDBColumnType.INTEGER);
        register(database, DuckDBColumnType.BIGINT);
    }

    /** The heap that so many ids take. */
    public static long bytes(long ids) {
        return slots(ids) * (Long.BYTES + Integer.BYTES);
    }

    /** Adds an id with a number that is not negative. */
    public void put(long id, int number) {
        int slot = slotOf(id);
        ids[slot] = id;
        numbersPlusOne[slot] = number + 1;
    }

    /** SQL for the INT of an id of any whole type; null for an unknown one. Widening an INT would undo its dictionary. */
    public String sql(String id) {
        return "CASE WHEN typeof(%2$s) = 'INTEGER' THEN %1$s_INTEGER(TRY_CAST(%2$s AS INT)) ELSE %1$s_BIGINT(TRY_CAST(%2$s AS BIGINT)) END"
                .formatted(name, id);
    }

    private static long slots(long ids) {
        return ids + ids / 2 + 1;
    }

    private void register(Database database, DuckDBColumnType type) {
        try {
            DuckDBFunctions.scalarFunction()
                    .withName(name + "_" + type.name())
                    .withParameters(type)
                    .withReturnType(DuckDBColumnType.INTEGER)
                    .withVectorizedFunction(this::lookUp)
                    .register(database.connection());
        } catch (SQLException failure) {
            throw Database.failure(failure);
        }
    }

    private void lookUp(DuckDBDataChunkReader chunk, DuckDBWritableVector numbers) {
        DuckDBReadableVector asked = chunk.vector(0);
        boolean narrow = asked.getType() == DuckDBColumnType.INTEGER;
        int rows = (int) chunk.rowCount();
        for (int row = 0; row < rows; row++) {
            int number = asked.isNull(row)
                    ? ABSENT
                    : numbersPlusOne[slotOf(narrow ? asked.getInt(row) : asked.getLong(row))] - 1;
            if (number == ABSENT) {
                numbers.setNull(row);
            } else {
                numbers.setInt(row, number);
            }
        }
    }

    /** The id's slot, or the empty one where it would go. */
    private int slotOf(long id) {
        long scattered = (id >> RUN_BITS) * GOLDEN_RATIO >>> Integer.SIZE;
        long start = (scattered * ids.length >>> Integer.SIZE) + (id & ((1 << RUN_BITS) - 1));
        int slot = start < ids.length ? (int) start : 0;
        while (numbersPlusOne[slot] != 0 && ids[slot] != id) {
            slot = slot + 1 == ids.length ? 0 : slot + 1;
        }
        return slot;
    }
}
