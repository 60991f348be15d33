package org.riskset.panel;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.duckdb.DuckDBColumnType;
import org.duckdb.DuckDBDataChunkReader;
import org.duckdb.DuckDBFunctions;
import org.jspecify.annotations.Nullable;
import org.riskset.design.stratum.ControlSink;
import org.riskset.panel.database.Database;

/** Takes candidates from DuckDB's own threads, as a function that they call. A result set would copy each row first. */
final class CandidateFeed {
    /** The buffers take up to this share of the matching's budget again. */
    private static final int BUFFERS_SHARE = 8;

    /** A buffer has room for some rows of each stratum, within bounds. */
    private static final int ROWS_FOR_EACH_STRATUM = 32;

    private static final int FEWEST_ROWS = 1 << 13;
    private static final int MOST_ROWS = 1 << 18;

    /** Those that no thread is filling. DuckDB's threads are new to Java at each call, so they cannot keep their own. */
    private final Deque<CandidateBuffer> buffers = new ConcurrentLinkedDeque<>();

    private final Database database;
    private final String function;
    private final int width;
    private final int bufferRows;
    private volatile @Nullable ControlSink[] sinks = {};

    /** The budget is that of the matching, in bytes. */
    CandidateFeed(Database database, int width, int strata, long budget) {
        long wanted = Math.min(
                (long) strata * ROWS_FOR_EACH_STRATUM,
                budget
                        / (Long.BYTES * (1L + width))
                        / BUFFERS_SHARE
                        / Runtime.getRuntime().availableProcessors());
        bufferRows = (int) Math.max(FEWEST_ROWS, Math.min(MOST_ROWS, wanted));
        this.database = database;
        this.width = width;
        function = "feed_" + database.newName();
        DuckDBColumnType[] columns = new DuckDBColumnType[2 + width];
        Arrays.setAll(columns, c -> c < 2 ? DuckDBColumnType.BIGINT : DuckDBColumnType.DOUBLE);
        try {
            DuckDBFunctions.scalarFunction()
                    .withName(function)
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
        sinks = byStratum;
        database.count("SELECT count(" + function + "(" + columns() + ")) FROM (" + query + ") t(" + columns() + ")");
        buffers.forEach(CandidateBuffer::deliver);
        buffers.clear();
        sinks = new ControlSink[0];
    }

    private String columns() {
        return IntStream.range(0, 2 + width).mapToObj(c -> "c" + c).collect(Collectors.joining(", "));
    }

    private void take(DuckDBDataChunkReader chunk) {
        CandidateBuffer buffer =
                Objects.requireNonNullElseGet(buffers.poll(), () -> new CandidateBuffer(sinks, width, bufferRows));
        buffer.add(chunk);
        buffers.push(buffer);
    }
}
