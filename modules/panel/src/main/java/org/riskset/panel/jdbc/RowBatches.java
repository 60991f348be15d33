package org.riskset.panel.jdbc;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** A query's rows, fetched one batch ahead on a thread of their own, so that the server works while the last batch is stored. */
final class RowBatches implements AutoCloseable {
    static final int SIZE = 10_000;

    private final ResultSet rows;
    private final CellCopy[] copies;
    private final QueryWatch watch;
    private final ExecutorService fetcher = Executors.newSingleThreadExecutor();
    private CompletableFuture<List<@Nullable Object[]>> ahead;
    private boolean ended;

    RowBatches(ResultSet rows, CellCopy[] copies, QueryWatch watch) {
        this.rows = rows;
        this.copies = copies;
        this.watch = watch;
        ahead = fetchAhead();
    }

    /** The next rows; none at the end. */
    List<@Nullable Object[]> next() throws SQLException {
        if (ended) {
            return List.of();
        }
        try {
            List<@Nullable Object[]> batch = ahead.get();
            ended = batch.size() < SIZE;
            if (!ended) {
                ahead = fetchAhead();
            }
            return batch;
        } catch (InterruptedException stopped) {
            watch.cancel();
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof SQLException refusal) {
                throw refusal;
            }
            throw failed.getCause() instanceof RuntimeException own
                    ? own
                    : new IllegalStateException(failed.getCause());
        }
    }

    /** Waits for a fetch that is under way, as the result may not be closed beneath it. */
    @Override
    public void close() {
        fetcher.shutdown();
        ahead.exceptionally(unwanted -> List.of()).join();
    }

    private CompletableFuture<List<@Nullable Object[]>> fetchAhead() {
        return CompletableFuture.supplyAsync(
                () -> {
                    try {
                        return fetch();
                    } catch (SQLException failure) {
                        throw new CompletionException(failure);
                    }
                },
                fetcher);
    }

    private List<@Nullable Object[]> fetch() throws SQLException {
        List<@Nullable Object[]> batch = new ArrayList<>();
        while (batch.size() < SIZE && rows.next()) {
            @Nullable Object[] cells = new Object[copies.length];
            for (int column = 0; column < cells.length; column++) {
                cells[column] = copies[column].read(rows, column + 1);
            }
            batch.add(cells);
        }
        return batch;
    }
}
