package org.riskset.panel.jdbc;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.duckdb.DuckDBAppender;
import org.jspecify.annotations.Nullable;
import org.riskset.panel.database.Database;
import org.riskset.spi.InputException;
import org.riskset.spi.Progress;

/** Streams the answer to a query into a table of the run's own database, which spills what memory does not hold. */
final class TableCopy {
    private final Database database;
    private final DatabaseSession session;
    private final String path;
    private final Progress progress;

    /** The path is how the study names the table. */
    TableCopy(Database database, DatabaseSession session, String path, Progress progress) {
        this.database = database;
        this.session = session;
        this.path = path;
        this.progress = progress;
    }

    /**
     * Gives the new table's name. Its columns are f0, f1 and so on.
     *
     * @param asText for each column, whether it is wanted as text
     * @param most how many rows to take; 0 for all
     */
    String of(String query, List<Boolean> asText, int most) {
        try {
            return copy(query, asText, most);
        } catch (InputException failure) {
            if (most > 0) {
                session.recover(failure);
            }
            throw failure;
        }
    }

    private String copy(String query, List<Boolean> asText, int most) {
        progress.step("reading " + path, 0, 0);
        return watched((statement, watch) -> {
            if (session.kind() == DatabaseKind.DUCKDB) {
                String name = database.newName();
                statement.execute("CREATE TABLE memory.main." + name + columns(asText.size()) + " AS " + query
                        + (most == 0 ? "" : " LIMIT " + most));
                return name;
            }
            statement.setFetchSize(most == 0 ? RowBatches.SIZE : Math.min(most, RowBatches.SIZE));
            statement.setMaxRows(most);
            try (ResultSet rows = statement.executeQuery(query)) {
                CellCopy[] copies = new CellCopy[asText.size()];
                for (int i = 0; i < copies.length; i++) {
                    copies[i] = session.kind() == DatabaseKind.SQLITE
                            ? CellCopy.LOOSE
                            : CellCopy.of(rows.getMetaData(), i + 1, asText.get(i));
                }
                return database.fill(
                        IntStream.range(0, copies.length)
                                .mapToObj(i -> "f" + i + " " + copies[i].type)
                                .collect(Collectors.joining(", ")),
                        table -> stream(rows, copies, table, watch));
            }
        });
    }

    /** Runs a query whose result is one whole number. */
    long count(String query) {
        return watched((statement, watch) -> {
            try (ResultSet rows = statement.executeQuery(query)) {
                rows.next();
                return rows.getLong(1);
            }
        });
    }

    private void stream(ResultSet rows, CellCopy[] copies, DuckDBAppender table, QueryWatch watch) {
        try (RowBatches batches = new RowBatches(rows, copies, watch)) {
            long done = 0;
            for (List<@Nullable Object[]> batch = batches.next(); !batch.isEmpty(); batch = batches.next()) {
                for (@Nullable Object[] cells : batch) {
                    table.beginRow();
                    for (int i = 0; i < copies.length; i++) {
                        copies[i].write(cells[i], table);
                    }
                    table.endRow();
                }
                done += batch.size();
                watch.checkCancelled();
                progress.step("reading " + path, done, 0);
            }
        } catch (SQLException failure) {
            throw explained(failure, watch);
        }
    }

    private interface WatchedQuery<T> {
        T run(Statement statement, QueryWatch watch) throws SQLException;
    }

    private <T> T watched(WatchedQuery<T> query) {
        try (Statement statement = session.connection().createStatement();
                QueryWatch watch = new QueryWatch(session, statement, progress)) {
            try {
                T answer = query.run(statement, watch);
                watch.checkCancelled();
                return answer;
            } catch (SQLException failure) {
                throw explained(failure, watch);
            }
        } catch (SQLException failure) {
            throw session.failed(path, failure);
        }
    }

    /** The fault may be our own lack of room, and not the database's. */
    private RuntimeException explained(SQLException failure, QueryWatch watch) {
        watch.checkCancelled();
        RuntimeException own = Database.failure(failure);
        return failure.getSQLState() != null || own instanceof Database.Refusal ? session.failed(path, failure) : own;
    }

    private static String columns(int count) {
        return IntStream.range(0, count).mapToObj(i -> "f" + i).collect(Collectors.joining(", ", " (", ")"));
    }
}
