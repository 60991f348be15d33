package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.riskset.pipeline.Riskset;
import org.riskset.spi.Progress;

/** Studies on a real server. */
class PostgresIT {
    private static final String PASSWORD = "k7 Zq;hunter";
    private static final String CLAIMS = "data.records.claims.path=db:";

    /** Some batches of rows come at once, and the rest would take ten minutes. */
    private static final String SLOW = """
            CREATE VIEW slow AS SELECT * FROM "claim lines", generate_series(1, 15)
            UNION ALL SELECT c.*, 0 FROM "claim lines" c WHERE pg_sleep(600) IS NULL""";

    private static PostgresServer server;

    @TempDir
    Path folder;

    @BeforeAll
    static void startServer() throws IOException, SQLException {
        server = filled();
        server.execute("CREATE USER analyst PASSWORD '" + PASSWORD + "'");
    }

    @AfterAll
    static void stopServer() {
        if (server != null) {
            server.close();
        }
    }

    private static PostgresServer filled() throws IOException, SQLException {
        PostgresServer started = PostgresServer.start();
        try (Connection connection = started.connect()) {
            SmallClaims.writeTo(connection);
            started.execute(SLOW);
            return started;
        } catch (SQLException failure) {
            started.close();
            throw failure;
        }
    }

    private String refusal(String database, String setting) throws IOException {
        SmallClaims.study(folder, database);
        return Command.in(folder)
                .call("check", "study.yaml", "--set", setting)
                .refused()
                .err();
    }

    @Test
    void tablesMeanWhatFilesDo() throws IOException {
        SmallClaims.assertReadAsFiles(folder, server.declaration());
    }

    /** Midnight on the first of a month in Tokyo lies in the month before in UTC. */
    @Test
    void instantsAreReadInTheStatedZoneAndRefusedIfTheirDayIsInDoubt() throws IOException, SQLException {
        server.execute("""
                CREATE SCHEMA "Other.One";
                CREATE MATERIALIZED VIEW "Other.One".zoned AS
                SELECT id::numeric, date_trunc('day', "Served") AT TIME ZONE 'Asia/Tokyo' AS served, concept::bigint,
                       "amount""; --"::money, ARRAY[1] AS list FROM "claim lines";
                CREATE SCHEMA other;
                CREATE VIEW other.zoned AS SELECT * FROM "Other.One".zoned""");

        SmallClaims.assertReadAsFiles(
                folder,
                server.declaration(),
                "--set",
                CLAIMS + "other.zoned",
                "--set",
                "databases.db.timeZone=Asia/Tokyo");

        assertThat(refusal(server.declaration(), CLAIMS + "other.zoned"))
                .contains("15:00 UTC", "Set databases.db.timeZone");
    }

    @Test
    void allTablesAreOfOneMomentAndNothingCanBeWritten() throws IOException, SQLException {
        server.execute("""
                CREATE TABLE changing AS SELECT * FROM "claim lines";
                CREATE SEQUENCE counter;
                CREATE VIEW writing AS SELECT * FROM people WHERE nextval('counter') > 0""");
        Path study = SmallClaims.study(folder, server.declaration());
        Files.writeString(study, Files.readString(study).replace("db:claim lines", "db:changing"));
        Progress deleting = (stage, done, total) -> {
            try {
                if (stage.equals("reading db:changing")) {
                    server.execute("DELETE FROM changing");
                }
            } catch (SQLException failure) {
                throw new IllegalStateException(failure);
            }
        };

        assertThat(Riskset.create()
                        .withProgress(deleting)
                        .run(study)
                        .results()
                        .effects()
                        .get(0)
                        .estimate())
                .isBetween(98.0, 102.0);

        try (Connection connection = server.connect()) {
            assertThat(connection
                            .createStatement()
                            .executeQuery("SELECT FROM changing")
                            .next())
                    .isFalse();
        }
        assertThat(refusal(server.declaration(), "data.path=db:writing")).contains("read-only transaction");
    }

    /** The view fails on any row that the study does not need, and its last column on every row. */
    @Test
    void onlyTheColumnsInUseAndAListsOwnRowsAreFetched() throws IOException, SQLException {
        server.execute("""
                CREATE VIEW brittle AS
                SELECT parent, child / (parent = 7)::int AS child, child / (parent - parent) AS unused FROM ancestors""");

        SmallClaims.assertReadAsFiles(
                folder,
                server.declaration(),
                "--set",
                "columns.event.where.concept={codes: {path: 'db:brittle', column: child, where: {parent: 7}}, whole: true}");
    }

    @Test
    void eachFailureNamesItsCause() throws IOException {
        String login = "{url: '" + server.url() + "', user: analyst";
        assertThat(refusal(login + ", passwordFrom: PATH}", "seed=1"))
                .contains("study.yaml:1  databases.db: the server refused the login");
        assertThat(refusal(login + "}", "seed=1")).contains("refused the login", "passwordFrom");
        assertThat(refusal(server.declaration().replace("/postgres\"", "/absent\""), "seed=1"))
                .contains("no such database");
        assertThat(refusal(server.declaration(), "databases.db.schema=publik"))
                .contains("has no schema \"publik\"", "Did you mean \"public\"?");
        assertThat(refusal(server.declaration(), "data.path=db:people; DROP TABLE people"))
                .contains("has no table or view");
    }

    @Test
    void aUserNeedsOnlyTheColumnsInUseAndThePasswordIsNowhere() throws IOException, SQLException {
        SmallClaims.study(folder, "{url: '" + server.url() + "', user: analyst, passwordFrom: SECRET}");
        Command riskset = Command.in(folder)
                .withEnvironment("SECRET", PASSWORD)
                .withJavaOptions(Command.BRIEF_JVM, "-Driskset.timeSql=true", "-Duser.timezone=Pacific/Kiritimati");
        server.execute(
                "ALTER TABLE people ADD COLUMN name text; GRANT SELECT ON ancestors, \"claim lines\" TO analyst");

        Command.Result refused = riskset.run("run", "study.yaml", "--debug");
        server.execute("GRANT SELECT (id, \"from\", \"to\", plan, insured, risk) ON people TO analyst");
        Command.Result allowed = riskset.run("run", "study.yaml", "--debug").succeeded();

        assertThat(refused.exitCode()).isEqualTo(2);
        assertThat(refused.err()).contains("db:people: the user has no permission to read it");
        assertThat(allowed.out()).contains("Matched 40 exposed");
        assertThat(refused + " " + allowed).doesNotContain("hunter");
        assertThat(Folders.files(folder))
                .hasSizeGreaterThan(10)
                .allSatisfy(file ->
                        assertThat(file).content(StandardCharsets.ISO_8859_1).doesNotContain("hunter"));
    }

    @Test
    void anInterruptCancelsTheQuery() throws Exception {
        SmallClaims.study(folder, server.declaration());
        Process riskset = Command.in(folder).start("run", "study.yaml", "--set", CLAIMS + "slow");
        try {
            server.awaitSleepers(1);
            riskset.destroy();

            server.awaitSleepers(0);
            assertThat(riskset.waitFor()).isNotZero();
            assertThat(folder.resolve("results")).doesNotExist();
        } finally {
            riskset.destroyForcibly();
        }
    }

    @Test
    void aServerThatStopsMidwayGivesAnErrorAndLeavesEarlierResults() throws Exception {
        Command riskset = Command.in(folder);
        CompletableFuture<Command.Result> broken;
        String earlier;
        try (PostgresServer doomed = filled()) {
            SmallClaims.study(folder, doomed.declaration());
            riskset.call("run", "study.yaml").succeeded();
            earlier = Files.readString(folder.resolve("results/results.json"));
            broken = CompletableFuture.supplyAsync(() -> riskset.call("run", "study.yaml", "--set", CLAIMS + "slow"));
            doomed.awaitSleepers(1);
        }

        assertThat(broken.get().refused().err()).contains("db:slow: the connection broke before all rows were read");
        assertThat(riskset.call("run", "study.yaml").refused().err()).contains("the server cannot be reached");
        assertThat(folder.resolve("results/results.json")).hasContent(earlier);
    }
}
