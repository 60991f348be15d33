package org.riskset.it;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** A real PostgreSQL server of a test's own. */
record PostgresServer(Path folder, int port) implements AutoCloseable {
    private static final int NOT_INSTALLED = 77;
    private static final Command SCRIPT = Command.in(Command.ROOT).using(Command.ROOT.resolve("it-tests/postgres"));

    /** Skips the test, and says so, if PostgreSQL is not installed. */
    static PostgresServer start() throws IOException {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Command.Result started = SCRIPT.run("start", port);
        boolean skipped = started.exitCode() == NOT_INSTALLED && !Boolean.getBoolean("riskset.postgres.required");
        if (skipped) {
            System.out.println("SKIPPED a test on PostgreSQL, which is not installed. Those on SQLite and DuckDB run.");
        }
        assumeFalse(skipped, "PostgreSQL is not installed");
        return new PostgresServer(Path.of(started.succeeded().out().strip()), port);
    }

    String url() {
        return "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
    }

    /** As a study declares it. */
    String declaration() {
        return "{url: \"" + url() + "\", user: owner}";
    }

    Connection connect() throws SQLException {
        return DriverManager.getConnection(url(), "owner", "");
    }

    void execute(String sql) throws SQLException {
        try (Connection connection = connect();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    /** Waits until so many of Riskset's queries are in pg_sleep. */
    void awaitSleepers(int count) throws SQLException, InterruptedException {
        try (Connection connection = connect();
                Statement statement = connection.createStatement()) {
            for (int tries = 0; tries < 1200; tries++) {
                try (ResultSet rows = statement.executeQuery(
                        "SELECT count(*) FROM pg_stat_activity WHERE application_name = 'Riskset' AND wait_event = 'PgSleep'")) {
                    if (rows.next() && rows.getInt(1) == count) {
                        return;
                    }
                }
                Thread.sleep(50);
            }
        }
        throw new AssertionError("The server never had " + count + " sleeping queries");
    }

    @Override
    public void close() {
        SCRIPT.run("stop", folder).succeeded();
    }
}
