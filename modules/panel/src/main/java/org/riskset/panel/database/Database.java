package org.riskset.panel.database;

import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBChunkedResult;
import org.duckdb.DuckDBConnection;
import org.duckdb.DuckDBDataChunkReader;
import org.duckdb.DuckDBDriver;
import org.duckdb.DuckDBPreparedStatement;
import org.jspecify.annotations.Nullable;
import org.riskset.spi.InputException;

/** An embedded DuckDB for one run. It loads no extension, and spills only to a private folder that it removes. */
public final class Database implements AutoCloseable {
    private final ScratchFolder scratch;
    private final DuckDBConnection connection;
    private final AtomicInteger names = new AtomicInteger();
    private final List<Runnable> diagnoses = new ArrayList<>();
    private volatile boolean cancelled;
    private volatile @Nullable Statement latest;
    private boolean diagnosing;

    /** Reads the current row of a result. */
    @FunctionalInterface
    public interface RowReader<T> {
        /** The row as a value. */
        T read(ResultSet row) throws SQLException;
    }

    /** Writes the rows of a new table. */
    @FunctionalInterface
    public interface Filler {
        void fill(DuckDBAppender table) throws SQLException;
    }

    /** The database would not run a statement, for a reason other than lack of room. */
    public static final class Refusal extends IllegalStateException {
        private static final long serialVersionUID = 1L;

        Refusal(SQLException cause) {
            // The driver puts a line of its own before the cause.
            super(String.valueOf(cause.getMessage()).replaceFirst("^.*pending query result\\RError: ", ""), cause);
        }
    }

    private Database(ScratchFolder scratch, DuckDBConnection connection) {
        this.scratch = scratch;
        this.connection = connection;
    }

    /** Starts a database with its scratch folder in the system's temporary folder. Results are streamed. */
    public static Database open(int threads, long memoryBytes) {
        return open(threads, memoryBytes, Path.of(System.getProperty("java.io.tmpdir")));
    }

    /** Starts a database with its scratch folder in the given one. */
    public static Database open(int threads, long memoryBytes, Path temporary) {
        return open(threads, memoryBytes, temporary, DiskRoom.in(temporary));
    }

    static Database open(int threads, long memoryBytes, Path temporary, long diskBytes) {
        ScratchFolder scratch = ScratchFolder.in(temporary);
        Properties settings = new Properties();
        settings.setProperty("threads", Integer.toString(threads));
        settings.setProperty("memory_limit", memoryBytes + "B");
        settings.setProperty("temp_directory", scratch.folder().resolve("spill").toString());
        settings.setProperty("autoinstall_known_extensions", "false");
        settings.setProperty("autoload_known_extensions", "false");
        // A fault in one of its file readers must not take the other tables with it.
        settings.setProperty("disable_database_invalidation", "true");
        settings.setProperty(DuckDBDriver.JDBC_STREAM_RESULTS, "true");
        try {
            Database database =
                    new Database(scratch, (DuckDBConnection) new DuckDBDriver().connect("jdbc:duckdb:", settings));
            // The calendar would otherwise follow the locale, and count Buddhist years in Thailand.
            database.execute("SET GLOBAL TimeZone = 'UTC'; SET GLOBAL Calendar = 'gregorian'");
            database.execute("SET GLOBAL max_temp_directory_size = '" + diskBytes + "B'");
            return database;
        } catch (SQLException e) {
            scratch.close();
            throw failure(e);
        } catch (RuntimeException | LinkageError e) {
            scratch.close();
            throw e;
        }
    }

    /** A name, quoted for SQL. */
    public static String identifier(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    /** A text, quoted for SQL. */
    public static String literal(String text) {
        return "'" + text.replace("'", "''").replace("\0", "' || chr(0) || '") + "'";
    }

    /** What to throw for a failed statement: advice if memory or disk ran out, a cancellation if it was stopped. */
    public static RuntimeException failure(SQLException e) {
        Refusal refusal = new Refusal(e);
        String message = String.valueOf(refusal.getMessage());
        // These quote the data, whose words must not be taken for the database's own.
        if (message.startsWith("Conversion Error") || message.startsWith("Invalid Input Error")) {
            return refusal;
        }
        if (message.contains("No space left on device") || message.contains("max_temp_directory_size")) {
            return new InputException(
                    "The data do not fit in memory, and the disk of the temporary folder has too little room for the rest."
                            + " Raise --memory, free some space, or name another folder with RISKSET_OPTS=-Djava.io.tmpdir=DIR.",
                    e);
        }
        if (message.contains("Out of Memory Error")) {
            return new InputException(
                    "There is not enough memory for these data. Raise --memory, lower --threads, or save the data as"
                            + " Parquet, which is read in place.",
                    e);
        }
        return message.contains("INTERRUPT Error") ? new CancellationException() : refusal;
    }

    /** Adds a check that runs after a statement has failed, and throws if it finds a damaged file to be the cause. */
    public synchronized void onRefusal(Runnable diagnosis) {
        diagnoses.add(0, diagnosis);
    }

    /** As {@link #failure}, but names the damaged file that a statement stumbled on. */
    public synchronized RuntimeException diagnosed(SQLException e) {
        RuntimeException failure = failure(e);
        if (failure instanceof Refusal && !diagnosing) {
            diagnosing = true;
            try {
                diagnoses.forEach(Runnable::run);
            } finally {
                diagnosing = false;
            }
        }
        return failure;
    }

    /** Runs a statement that is expected to fail on some files, with no search for a cause. */
    public void attempt(String sql) {
        checkCancelled();
        try (StatementTimer timer = new StatementTimer(sql);
                Statement statement = running(connection.createStatement())) {
            statement.execute(sql);
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    /** The connection. A streamed result ends when its connection runs another statement, so duplicate it for that. */
    public DuckDBConnection connection() {
        return connection;
    }

    /** The private folder, which goes when the database is closed. */
    public Path scratch() {
        return scratch.folder();
    }

    /** Gives a query's result as DuckDB's own vectors, a chunk at a time. */
    public void readChunks(String sql, Consumer<DuckDBDataChunkReader> each) {
        try (StatementTimer timer = new StatementTimer(sql);
                DuckDBPreparedStatement statement = running(connection.prepare(sql));
                DuckDBChunkedResult result = statement.query()) {
            while (result.nextChunk()) {
                each.accept(result.chunk());
            }
        } catch (SQLException e) {
            throw diagnosed(e);
        }
    }

    /** Runs a statement. */
    public void execute(String sql) {
        checkCancelled();
        try (StatementTimer timer = new StatementTimer(sql);
                Statement statement = running(connection.createStatement())) {
            statement.execute(sql);
        } catch (SQLException e) {
            throw diagnosed(e);
        }
    }

    /** Stores rows behind a view. As one struct, the columns are spared DuckDB's count of their distinct values. */
    public void keepPacked(String name, String query) {
        execute("CREATE OR REPLACE TABLE " + name + "_packed AS SELECT packed FROM (" + query + ") packed");
        execute("CREATE OR REPLACE VIEW " + name + " AS SELECT packed.* FROM " + name + "_packed");
    }

    /** Frees the rows of {@link #keepPacked}. */
    public void dropPacked(String name) {
        execute("DROP TABLE " + name + "_packed");
    }

    /** Runs a query with a small result. */
    public <T> List<T> query(String sql, RowReader<T> reader) {
        return query(sql, reader, this::diagnosed);
    }

    /** Runs a query about one file, whose caller reports a failure. */
    public <T> List<T> attempt(String sql, RowReader<T> reader) {
        return query(sql, reader, Database::failure);
    }

    private <T> List<T> query(String sql, RowReader<T> reader, Function<SQLException, RuntimeException> failure) {
        checkCancelled();
        try (StatementTimer timer = new StatementTimer(sql);
                Statement statement = running(connection.createStatement());
                ResultSet rows = statement.executeQuery(sql)) {
            List<T> values = new ArrayList<>();
            while (rows.next()) {
                values.add(reader.read(rows));
            }
            return values;
        } catch (SQLException e) {
            throw failure.apply(e);
        }
    }

    /** Runs a query whose result is one whole number. */
    public long count(String sql) {
        return query(sql, row -> row.getLong(1)).get(0);
    }

    /** From any thread, stops the running statement and any reading of files, for good. */
    public void cancel() {
        cancelled = true;
        Statement statement = latest;
        try {
            if (statement != null) {
                statement.cancel();
            }
        } catch (SQLException closed) {
            // Nothing is running.
        }
    }

    /** Notes a statement that is about to run, as the driver interrupts a query only through its own statement. */
    public <S extends Statement> S running(S statement) {
        latest = statement;
        return statement;
    }

    @Override
    public void close() {
        try (scratch) {
            connection.close();
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    public void checkCancelled() {
        if (cancelled || Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
    }

    public String newName() {
        return "file_" + names.incrementAndGet();
    }

    /** Makes a table and gives its name. The filler may read from the main connection meanwhile. */
    public String fill(String columns, Filler filler) {
        String name = newName();
        execute("CREATE TABLE " + name + " (" + columns + ")");
        try (DuckDBConnection second = (DuckDBConnection) connection.duplicate();
                DuckDBAppender appender = second.createAppender(DuckDBConnection.DEFAULT_SCHEMA, name)) {
            filler.fill(appender);
            appender.flush();
        } catch (SQLException e) {
            throw diagnosed(e);
        }
        return name;
    }

    /** A file's path for a table function, which would otherwise take it for a glob. */
    public static String file(Path path) {
        return literal(path.toAbsolutePath().toString().replaceAll("[\\[*?]", "[$0]"));
    }
}
