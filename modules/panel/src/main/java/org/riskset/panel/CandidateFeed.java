package org.riskset.panel;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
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
    /** A power of two. */
    private static final int LANES = 8;

    private final List<Lane> lanes =
            IntStream.range(0, LANES).mapToObj(Lane::new).toList();
    private final AtomicInteger nextLane = new AtomicInteger();
    private final Database database;
    private final int width;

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
        lanes.forEach(lane -> lane.start(byStratum));
        database.count("SELECT count(riskset_feed(" + columns() + ")) FROM (" + query + ") t(" + columns() + ")");
        lanes.forEach(lane -> lane.start(new ControlSink[0]));
    }

    private String columns() {
        return IntStream.range(0, 2 + width).mapToObj(c -> "c" + c).collect(Collectors.joining(", "));
    }

    /** Each thread reads the vectors for itself, and starts at a lane far from the last thread's. */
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
        int first = nextLane.getAndAdd(LANES / 2 + 1);
        for (int step = 0; step < LANES; step++) {
            lanes.get(laneOf((long) first + step)).deliver(whole[0], whole[1], numbers);
        }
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

    private static int laneOf(long number) {
        return (int) number & (LANES - 1);
    }

    /** Some of the strata, whose sinks one thread at a time may fill. */
    private static final class Lane {
        private final int number;
        private @Nullable ControlSink[] sinks = {};

        Lane(int number) {
            this.number = number;
        }

        synchronized void start(@Nullable ControlSink[] byStratum) {
            sinks = byStratum;
        }

        synchronized void deliver(long[] strata, long[] keys, double[][] numbers) {
            double[] values = new double[numbers.length];
            for (int row = 0; row < keys.length; row++) {
                ControlSink sink = laneOf(strata[row]) == number ? sinks[(int) strata[row]] : null;
                if (sink != null) {
                    for (int c = 0; c < values.length; c++) {
                        values[c] = numbers[c][row];
                    }
                    sink.add(keys[row], values);
                }
            }
        }
    }
}
