package org.riskset.panel.jdbc;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.Driver;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.riskset.panel.database.Database;
import org.riskset.spi.InputException;
import org.riskset.study.Origin;
import org.riskset.study.StudyDatabase;

/** The one connection to a database. It only reads, and all its queries see one snapshot. */
public final class DatabaseSession implements AutoCloseable {
    private final StudyDatabase declared;
    private final DatabaseKind kind;
    private final Connection connection;
    private final List<Path> files;
    private final DatabaseFaults faults;
    private final Properties options;

    private DatabaseSession(
            StudyDatabase declared,
            DatabaseKind kind,
            Connection connection,
            List<Path> files,
            @Nullable String password,
            Properties options) {
        this.declared = declared;
        this.kind = kind;
        this.connection = connection;
        this.files = files;
        this.options = options;
        faults = new DatabaseFaults(password);
    }

    /** Opens a server or a file. A DuckDB file is attached to the run's own database, which is asked for only then. */
    public static DatabaseSession open(StudyDatabase declared, Origin origin, Supplier<Database> own) {
        String key = "databases." + declared.name();
        String path = declared.path();
        return path == null
                ? onServer(declared, origin, key)
                : inFile(declared, origin, path, origin.where(key + ".path"), own);
    }

    private static DatabaseSession onServer(StudyDatabase declared, Origin origin, String key) {
        String url = Objects.requireNonNull(declared.url());
        DatabaseKind kind = url.startsWith("jdbc:postgresql:") ? DatabaseKind.POSTGRESQL : DatabaseKind.OTHER_SERVER;
        String password = password(declared.passwordFrom(), origin.where(key + ".passwordFrom"));
        Driver driver = JdbcDrivers.accepting(url, origin.where(key + ".url"));
        Properties options = new Properties();
        if (declared.user() != null) {
            options.setProperty("user", declared.user());
        }
        if (password != null) {
            options.setProperty("password", password);
        }
        if (kind == DatabaseKind.POSTGRESQL) {
            options.setProperty("ApplicationName", "Riskset");
            options.setProperty("tcpKeepAlive", "true");
        }
        try {
            Connection connection = Objects.requireNonNull(driver.connect(url, options));
            options.setProperty("driver", driver.getClass().getName());
            return new DatabaseSession(declared, kind, connection, List.of(), password, options).begun();
        } catch (SQLException failure) {
            throw new DatabaseFaults(password).whileConnecting(origin.where(key), failure);
        }
    }

    /** A name that is not in capitals may be the password itself, written there by mistake. */
    private static @Nullable String password(@Nullable String variable, String where) {
        String password = variable == null ? null : System.getenv(variable);
        if (variable != null && password == null) {
            throw new InputException(where + ": the environment variable "
                    + (variable.matches("[A-Z_][A-Z0-9_]*") ? variable : "that this names")
                    + " is not set. Set it to the password before you start Riskset.");
        }
        return password;
    }

    private static DatabaseSession inFile(
            StudyDatabase declared, Origin origin, String path, String where, Supplier<Database> own) {
        Path file = (path.startsWith("~/")
                        ? Path.of(System.getProperty("user.home"), path.substring(2))
                        : origin.resolve(path))
                .toAbsolutePath();
        if (!Files.isRegularFile(file)) {
            throw new InputException(where + ": there is no file " + path + ".");
        }
        try {
            DatabaseKind kind = DatabaseKind.ofFile(file)
                    .orElseThrow(() -> new InputException(
                            where + ": " + path + " is not a SQLite or DuckDB file, or it is encrypted."));
            Connection connection = kind == DatabaseKind.SQLITE ? sqlite(file, where) : attached(own.get(), file);
            return new DatabaseSession(declared, kind, connection, List.of(file), null, new Properties()).begun();
        } catch (IOException unreadable) {
            throw new InputException(where + ": " + path + " cannot be read. Check its permissions.", unreadable);
        } catch (SQLException failure) {
            throw new DatabaseFaults(null).whileConnecting(where, failure);
        }
    }

    private static Connection sqlite(Path file, String where) throws SQLException {
        String url = "jdbc:sqlite:" + file.toUri().toASCIIString();
        Properties readOnly = new Properties();
        // SQLITE_OPEN_READONLY and SQLITE_OPEN_URI
        readOnly.setProperty("open_mode", "65");
        return JdbcDrivers.accepting(url, where).connect(url, readOnly);
    }

    /** Its lock keeps writers out, which makes the snapshot. */
    private static Connection attached(Database own, Path file) throws SQLException {
        String name = own.newName();
        Connection connection = own.connection().duplicate();
        try (Statement statement = connection.createStatement()) {
            statement.execute("ATTACH " + Database.literal(file.toString()) + " AS " + name
                    + " (TYPE duckdb, READ_ONLY); USE " + name);
            return connection;
        } catch (SQLException failure) {
            connection.close();
            throw failure;
        }
    }

    private DatabaseSession begun() throws SQLException {
        try {
            if (!kind.isFile()) {
                isolate();
            } else if (kind == DatabaseKind.SQLITE) {
                connection.setAutoCommit(false);
            }
            if (kind == DatabaseKind.POSTGRESQL) {
                // The driver passes on this machine's zone, by which a view would then cut its days.
                try (PreparedStatement zone = connection.prepareStatement("SELECT set_config('TimeZone', ?, true)")) {
                    zone.setString(1, zone());
                    zone.execute();
                }
            }
            return this;
        } catch (SQLException failure) {
            close();
            throw failure;
        }
    }

    private void isolate() throws SQLException {
        DatabaseMetaData about = connection.getMetaData();
        try {
            connection.setReadOnly(true);
        } catch (SQLFeatureNotSupportedException onlyAHint) {
            // Nothing but SELECT is sent either way.
        }
        if (about.supportsTransactions()) {
            for (int level : List.of(Connection.TRANSACTION_REPEATABLE_READ, Connection.TRANSACTION_SERIALIZABLE)) {
                if (about.supportsTransactionIsolationLevel(level)) {
                    connection.setTransactionIsolation(level);
                    break;
                }
            }
            connection.setAutoCommit(false);
        }
    }

    /** What another reader needs to connect as this one did and, on PostgreSQL, to share its snapshot. */
    public Map<String, String> optionsForSpark(String where) {
        Map<String, String> all = new HashMap<>();
        options.stringPropertyNames().forEach(name -> all.put(name, options.getProperty(name)));
        all.put("url", Objects.requireNonNull(declared.url()));
        if (kind == DatabaseKind.POSTGRESQL) {
            try (Statement statement = connection.createStatement();
                    ResultSet exported = statement.executeQuery(
                            "SELECT quote_literal(pg_export_snapshot()), quote_literal(current_setting('TimeZone'))")) {
                exported.next();
                all.put(
                        "sessionInitStatement",
                        "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET TRANSACTION SNAPSHOT "
                                + exported.getString(1) + "; SET LOCAL TIME ZONE " + exported.getString(2));
            } catch (SQLException failure) {
                throw failed(where, failure);
            }
        }
        return all;
    }

    /** Lets a draft go on after a query has failed, which ends the transaction on some servers, and so the snapshot. */
    void recover(InputException failure) {
        try {
            if (!connection.getAutoCommit()) {
                connection.rollback();
            }
        } catch (SQLException broken) {
            throw failure;
        }
    }

    public StudyDatabase declared() {
        return declared;
    }

    /** The file that holds it, if one does. */
    public List<Path> files() {
        return files;
    }

    /** The error for a query that failed. */
    public InputException failed(String where, SQLException failure) {
        return faults.whileReading(where, failure);
    }

    DatabaseKind kind() {
        return kind;
    }

    Connection connection() {
        return connection;
    }

    private String zone() {
        return Objects.requireNonNullElse(declared.timeZone(), "UTC");
    }

    @Override
    public void close() {
        try (connection) {
            if (!connection.getAutoCommit()) {
                connection.rollback();
            }
        } catch (SQLException broken) {
            // Nothing was written, and each table was either read whole or refused.
        }
    }
}
