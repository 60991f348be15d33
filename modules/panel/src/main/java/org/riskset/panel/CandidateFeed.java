package org.riskset.panel;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.duckdb.DuckDBColumnType;
import org.duckdb.DuckDBDataChunkReader;
import org.duckdb.DuckDBFunctions;
import org.duckdb.DuckDBReadableVector;
import org.jspecify.annotations.Nullable;
import org.riskset.design.stratum.ControlSink;
import org.riskset.panel.database.Database;

/** Takes candidates from DuckDB's own threads, as a function that they call. A result set would copy each row first. */
final class CandidateFeed {
    private final Database database;
    private final int width;
    private @Nullable ControlSink[] sinks = {};

    CandidateFeed(Database database, int width) {
        this.database = database;
        this.width = width;
        DuckDBColumnType[] columns = new DuckDBColumnType[2 + width];
        Arrays.setAll(columns, c -> c < 2 ? DuckDBColumnType.BIGINT : DuckDBColumnType.DOUBLE);
        try {
            DuckDBFunctions.scalarFunction()
                    .withName("riskset_feed")
                    .withParameters(columns)
                    .withReturnType(DuckDBColumnType.BOOLEAN)
                    .withVolatile()
                    .withVectorizedFunction((chunk, unread) -> take(chunk))
                    .register(database.connection());
        } catch (SQLException failure) {
            throw Database.failure(failure);
        }
    }

    /** As {@link #run}, for a query that keeps few rows of each chunk. Each call costs, so they are gathered first. */
    void gatherAndRun(String query, @Nullable ControlSink[] byStratum) {
        database.keepPacked("gathered_candidates", "FROM (" + query + ") t(" + columns() + ")");
        run("FROM gathered_candidates", byStratum);
        database.dropPacked("gathered_candidates");
    }

    /** Gives each row of a query for candidates to its stratum's sink, if it has one. */
    void run(String query, @Nullable ControlSink[] byStratum) {
        start(byStratum);
        database.count("SELECT count(riskset_feed(" + columns() + ")) FROM (" + query + ") t(" + columns() + ")");
        start(new ControlSink[0]);
    }

    private String columns() {
        return IntStream.range(0, 2 + width).mapToObj(c -> "c" + c).collect(Collectors.joining(", "));
    }

    private synchronized void start(@Nullable ControlSink[] byStratum) {
        sinks = byStratum;
    }

    /** The vectors are read by each thread for itself, and only the sinks take turns. */
    private void take(DuckDBDataChunkReader chunk) {
        int rows = (int) chunk.rowCount();
        long[][] whole = new long[2][rows];
        double[][] numbers = new double[width][rows];
        for (int c = 0; c < whole.length; c++) {
            copy(chunk.vector(c), whole[c]);
        }
        for (int c = 0; c < width; c++) {
            copy(chunk.vector(c + 2L), numbers[c]);
        }
        deliver(whole[0], whole[1], numbers);
    }

    private static void copy(DuckDBReadableVector vector, long[] values) {
        for (int row = 0; row < values.length; row++) {
            values[row] = vector.getLong(row);
        }
    }

    private static void copy(DuckDBReadableVector vector, double[] values) {
        for (int row = 0; row < values.length; row++) {
            values[row] = vector.getDouble(row);
        }
    }

    private synchronized void deliver(long[] strata, long[] keys, double[][] numbers) {
        double[] values = new double[width];
        for (int row = 0; row < keys.length; row++) {
            ControlSink sink = sinks[(int) strata[row]];
            if (sink != null) {
                for (int c = 0; c < width; c++) {
                    values[c] = numbers[c][row];
                }
                sink.add(keys[row], values);
            }
        }
    }
}
