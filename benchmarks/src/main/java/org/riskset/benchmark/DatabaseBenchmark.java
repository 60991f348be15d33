package org.riskset.benchmark;

import static org.riskset.benchmark.CommandLines.java;
import static org.riskset.benchmark.CommandLines.riskset;
import static org.riskset.benchmark.CommandLines.words;
import static org.riskset.benchmark.Printout.line;
import static org.riskset.benchmark.Printout.ratio;
import static org.riskset.benchmark.Printout.stages;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.postgresql.PGConnection;

/** Ten million raw claims from a PostgreSQL server on this machine, beside a bare JDBC loop and the same from Parquet. */
final class DatabaseBenchmark {
    private static final int ROUNDS = 3;
    private static final Path SERVER = Path.of(System.getProperty("riskset.root"), "it-tests", "postgres");

    private final Path folder;
    private final Path claims;

    DatabaseBenchmark(Path folder) {
        this.folder = folder;
        claims = folder.resolve("raw-claims-database");
    }

    void run() throws IOException, InterruptedException, SQLException {
        if (!Files.exists(claims.resolve("study.yaml"))) {
            Timing.of(riskset(
                    "simulate",
                    "claims",
                    "--raw",
                    "--years=14",
                    "--people=400000",
                    "--claims=10000000",
                    "--exposed=1500",
                    "--out",
                    claims));
        }
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        String server = Timing.of(words(SERVER, "start", port)).output().strip();
        try {
            String url = "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
            for (String table : JdbcFloor.TABLES) {
                fill(url, table);
            }
            compare(url);
        } finally {
            Timing.of(words(SERVER, "stop", server));
        }
    }

    private void compare(String url) throws IOException, InterruptedException {
        List<Timing> loops = new ArrayList<>();
        List<Timing> files = new ArrayList<>();
        List<Timing> tables = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            loops.add(Timing.of(java(JdbcFloor.class.getName(), url)));
            files.add(study("from-files"));
            tables.add(study(
                    "from-server",
                    "--set=databases.db={url: '" + url + "', user: owner}",
                    "--set=data.path=db:enrolment",
                    "--set=data.records.medical.path=db:medical",
                    "--set=data.records.drugs.path=db:drugs"));
        }
        if (Files.mismatch(folder.resolve("from-files/effects.csv"), folder.resolve("from-server/effects.csv")) >= 0) {
            throw new IllegalStateException("The server and the files gave different effects");
        }
        Timing loop = Timing.median(loops);
        Timing parquet = Timing.median(files);
        Timing ours = Timing.median(tables);
        line("JDBC loop", loop, "");
        line("from Parquet", parquet, "");
        line(
                "from PostgreSQL",
                ours,
                ratio(ours, new Timing(loop.seconds() + parquet.seconds(), 0, 0, true, "")) + " those two together");
        stages(ours);
    }

    private Timing study(String out, String... settings) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                riskset("run", claims.resolve("study.yaml"), "--out", folder.resolve(out), "--debug", "--memory=2g"));
        command.addAll(List.of(settings));
        return Timing.of(command);
    }

    /** With the columns that the study uses. */
    private void fill(String url, String table) throws IOException, SQLException {
        Path text = folder.resolve(table + ".csv");
        String query =
                "SELECT COLUMNS(name -> name <> 'family_id') FROM " + literal(claims.resolve(table) + "/*.parquet");
        List<String> columns = new ArrayList<>();
        try (Connection local = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = local.createStatement()) {
            try (ResultSet described = statement.executeQuery("DESCRIBE " + query)) {
                while (described.next()) {
                    columns.add(described.getString(1) + " "
                            + described.getString(2).replace("DOUBLE", "FLOAT8").replace("TINYINT", "SMALLINT"));
                }
            }
            statement.execute("COPY (" + query + ") TO " + literal(text.toString()) + " (HEADER false)");
        }
        try (Connection server = DriverManager.getConnection(url, "owner", "");
                Statement statement = server.createStatement();
                InputStream rows = Files.newInputStream(text)) {
            statement.execute("CREATE UNLOGGED TABLE " + table + " (" + String.join(", ", columns) + ")");
            server.unwrap(PGConnection.class).getCopyAPI().copyIn("COPY " + table + " FROM STDIN (FORMAT csv)", rows);
            statement.execute("VACUUM ANALYZE " + table);
        } finally {
            Files.delete(text);
        }
    }

    private static String literal(String text) {
        return "'" + text.replace("'", "''") + "'";
    }
}
