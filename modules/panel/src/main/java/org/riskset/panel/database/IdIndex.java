package org.riskset.panel.database;

import java.sql.SQLException;
import org.duckdb.DuckDBColumnType;
import org.duckdb.DuckDBDataChunkReader;
import org.duckdb.DuckDBFunctions;
import org.duckdb.DuckDBReadableVector;
import org.duckdb.DuckDBWritableVector;
import org.jspecify.annotations.Nullable;

/**
 * A number for each of some whole ids, as a SQL function. A join searches for every row, while DuckDB calls a function
 * once for each entry of a Parquet dictionary.
 */
public final class IdIndex {
    private static final int ABSENT = -1;
    private static final int MOST_SLOTS = 1 << 30;

    /** Close ids get close slots, in runs of 2 to this power, as files are often sorted by id. */
    private static final int RUN_BITS = 3;

    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private final String name;
    private final long[] ids;
    private final int[] numbersPlusOne;

    private IdIndex(Database database, long room) {
        name = "index_of_" + database.newName();
        ids = new long[Math.toIntExact(slots(room))];
        numbersPlusOne = new int[ids.length];
    }

    /**
     * Indexes a stored table as it is now.
     *
     * @param number SQL for an INT that is never negative
     * @param least the fewest rows that are worth it
     * @param heap the bytes that it may take
     * @return null if the table is too small or too large, or an id is no BIGINT
     */
    public static @Nullable IdIndex of(
            Database database, String table, String id, String number, long least, long heap) {
        long rows = database.count("SELECT count(*) FROM " + table);
        if (rows < least
                || slots(rows) > Math.min(heap / (Long.BYTES + Integer.BYTES), MOST_SLOTS)
                || database.count("SELECT count(TRY_CAST(" + id + " AS BIGINT)) FROM " + table) < rows) {
            return null;
        }
        IdIndex index = new IdIndex(database, rows);
        database.readChunks("SELECT CAST(" + id + " AS BIGINT), CAST(" + number + " AS INT) FROM " + table, index::put);
        index.register(database, DuckDBColumnType.INTEGER);
        index.register(database, DuckDBColumnType.BIGINT);
        return index;
    }

    /** SQL for the INT of an id of any whole type; null for an unknown one. Widening an INT would undo its dictionary. */
    public String sql(String id) {
        return "CASE WHEN typeof(%2$s) = 'INTEGER' THEN %1$s_INTEGER(TRY_CAST(%2$s AS INT)) ELSE %1$s_BIGINT(TRY_CAST(%2$s AS BIGINT)) END"
                .formatted(name, id);
    }

    private static long slots(long ids) {
        return ids + ids / 2 + 1;
    }

    private void put(DuckDBDataChunkReader chunk) {
        DuckDBReadableVector keys = chunk.vector(0);
        DuckDBReadableVector numbers = chunk.vector(1);
        int rows = (int) chunk.rowCount();
        for (int row = 0; row < rows; row++) {
            long id = keys.getLong(row);
            int slot = slotOf(id);
            ids[slot] = id;
            numbersPlusOne[slot] = numbers.getInt(row) + 1;
        }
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
        long scattered = ((id >> RUN_BITS) * GOLDEN_RATIO) >>> Integer.SIZE;
        long start = ((scattered * ids.length) >>> Integer.SIZE) + (id & ((1 << RUN_BITS) - 1));
        int slot = start < ids.length ? (int) start : 0;
        while (numbersPlusOne[slot] != 0 && ids[slot] != id) {
            slot = slot + 1 == ids.length ? 0 : slot + 1;
        }
        return slot;
    }
}
