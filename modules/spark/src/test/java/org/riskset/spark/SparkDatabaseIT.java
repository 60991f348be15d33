package org.riskset.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.riskset.engine.Warehouse;
import org.riskset.pipeline.Riskset;
import org.riskset.pipeline.Run;
import org.riskset.spi.InputException;
import org.riskset.study.Source;
import org.riskset.study.Study;
import org.riskset.study.StudyFile;

/** Spark's JDBC source, on a real PostgreSQL server. */
class SparkDatabaseIT {
    private static final String SCRIPT = System.getProperty("riskset.root") + "/it-tests/postgres";

    private static String server = "";
    private static String url = "";

    @TempDir
    Path folder;

    /** The first 30 of 100 units gain 2.5 from March on, which in UTC starts in February. */
    @BeforeAll
    static void startServer() throws IOException, InterruptedException, SQLException {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Process start = new ProcessBuilder(SCRIPT, "start", String.valueOf(port)).start();
        server = new String(start.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
        boolean skipped = start.waitFor() == 77 && !Boolean.getBoolean("riskset.postgres.required");
        if (skipped) {
            System.out.println("SKIPPED the tests of Spark on PostgreSQL, which is not installed.");
        }
        assumeFalse(skipped);
        url = "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
        try (Connection connection = DriverManager.getConnection(url, "owner", "");
                Statement statement = connection.createStatement()) {
            statement.execute("""
                    CREATE TABLE "The panel" AS
                    SELECT 4611686018427387905::numeric + i AS id, make_timestamptz(2020, m, 1, 0, 0, 0, 'Asia/Tokyo') AS month,
                           (i % 2)::text::char(4) AS plan, (i % 7 / 10.0)::real AS risk,
                           (CASE WHEN i < 30 AND m >= 3 THEN 2.5 + (i % 3 - 1) ELSE 0 END)::numeric(6, 2) AS "y.1"
                    FROM generate_series(0, 99) i, generate_series(1, 4) m;
                    CREATE TABLE events AS SELECT 4611686018427387905 + i AS id, DATE '2020-03-01' AS start FROM generate_series(0, 29) i;
                    CREATE VIEW failing AS SELECT *, (1 / (id - id))::int AS start FROM "The panel"
                    """);
        }
    }

    @AfterAll
    static void stopServer() throws IOException, InterruptedException {
        new ProcessBuilder(SCRIPT, "stop", server).start().waitFor();
    }

    private Study study(String... settings) {
        return StudyFile.parse("""
                databases: {db: {url: "%s", user: owner, timeZone: Asia/Tokyo}}
                data: {path: "db:The panel", unit: id, time: month, exposure: {start: start}, join: [{path: "db:events", by: [id]}]}
                match: {exact: [plan], balance: {risk: 0.2}, maxControls: 2}
                outcomes: [y.1]
                windows: {w: {before: [-1, -1], after: [0, 0]}}
                inference: {stress: false}
                """.formatted(url), folder, settings);
    }

    @Test
    void valuesKeepTheirDigitsAndTheirDay() {
        Map<String, Warehouse.Kind> kinds = Map.of(
                "id", Warehouse.Kind.TEXT,
                "month", Warehouse.Kind.TEXT,
                "plan", Warehouse.Kind.TEXT,
                "risk", Warehouse.Kind.NUMBER,
                "y.1", Warehouse.Kind.NUMBER);
        List<String> greatest = new ArrayList<>();
        try (SparkWarehouse warehouse = new SparkWarehouse(LocalSpark.SESSION, study(), null)) {
            Warehouse.Table table =
                    warehouse.open(Source.of("db:The panel"), "data.path").load(kinds);
            warehouse.query(
                    Stream.of("id", "month", "plan", "risk", "y.1")
                            .map(header -> warehouse.label("CAST(max(" + table.alias(header) + ") AS STRING)"))
                            .collect(Collectors.joining(", '|', ", "SELECT concat(", ") FROM " + table.relation())),
                    row -> greatest.add(row.text(0)));
        }

        assertThat(greatest).containsExactly("4611686018427388004|2020-04-01 00:00:00|1|0.6|3.5");
    }

    @Test
    @EnabledIfSystemProperty(named = "riskset.cluster", matches = "true")
    void givesTheResultsOfOneMachine() throws IOException {
        Riskset.create().run(study()).write(folder.resolve("local"));

        Run run = OnSpark.riskset(LocalSpark.SESSION).run(study());

        assertThat(run.results().effects().get(0).estimate()).isCloseTo(2.5, within(1e-9));
        run.write(folder.resolve("spark"));
        SameResults.assertSame(folder.resolve("spark"), folder.resolve("local"));
    }

    @Test
    void readsInTheSnapshotThatWasTakenFirst() throws SQLException {
        try (Connection connection = DriverManager.getConnection(url, "owner", "");
                Statement statement = connection.createStatement();
                SparkWarehouse warehouse = new SparkWarehouse(LocalSpark.SESSION, study(), null)) {
            statement.execute("CREATE TABLE changing AS SELECT * FROM events");
            Warehouse.Input input = warehouse.open(Source.of("db:changing"), "data.path");
            statement.execute("DELETE FROM changing");

            assertThat(input.load(Map.of("id", Warehouse.Kind.TEXT)).rows()).isEqualTo(30);
        }
    }

    @Test
    void aFailedQueryAndADatabaseFileAreRefused() {
        Riskset riskset = OnSpark.riskset(LocalSpark.SESSION);
        assertThatThrownBy(() -> riskset.run(study("data.path=db:failing", "data.join=")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("db:failing: the database could not give its rows (division by zero)");
        assertThatThrownBy(() -> riskset.run(study("databases.db={path: x.db}")))
                .hasMessageContaining("only from a server");
    }
}
