package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables in SQLite and DuckDB files, and how a study declares a database. */
class DatabaseFilesIT {
    private static final String FILE = "{path: 'my extract.db'}";

    @TempDir
    Path folder;

    private Path create(String kind, String... changes) throws SQLException {
        Path file = folder.resolve("my extract.db");
        try (Connection connection = DriverManager.getConnection("jdbc:" + kind + ":" + file);
                Statement statement = connection.createStatement()) {
            SmallClaims.writeTo(connection);
            for (String change : changes) {
                statement.execute(change);
            }
        }
        return file;
    }

    private String refusal(String database, String setting) throws IOException {
        SmallClaims.study(folder, database);
        return Command.in(folder)
                .call("check", "study.yaml", "--set", setting)
                .refused()
                .err();
    }

    @ParameterizedTest
    @ValueSource(strings = {"sqlite", "duckdb"})
    void tablesAndViewsMeanWhatFilesDoAndStayAsTheyWere(String kind) throws IOException, SQLException {
        Path file = create(kind, "ALTER TABLE people RENAME TO persons", "CREATE VIEW People AS SELECT * FROM persons");
        byte[] before = Files.readAllBytes(file);

        SmallClaims.assertReadAsFiles(folder, FILE);

        assertThat(file).hasBinaryContent(before);
        assertThat(refusal(FILE, "data.path=db:peeple"))
                .contains("data.path: db has no table or view \"peeple\"", "Did you mean \"People\"?");
        assertThat(refusal(FILE, "variants={Other: {databases.db.schema: other}}"))
                .contains("a variant cannot change it");
        assertThat(refusal(FILE, "data.unit=idd")).contains("db:people has no column \"idd\"");
        assertThat(refusal(FILE, "data.path=my extract.db")).contains("this is a database", "databases:");
        assertThat(refusal(FILE, "data.path=cdm:people")).contains("declare cdm under databases");
    }

    @Test
    void sqliteColumnMayMixNumbersAndTextButAWordIsNoAmount() throws IOException, SQLException {
        create("sqlite", "ALTER TABLE people RENAME TO persons", """
                CREATE VIEW people AS SELECT CASE WHEN id % 2 THEN id ELSE ' ' || id END AS id, "from", "to", plan, insured,
                  CASE WHEN id % 3 THEN risk ELSE CAST(risk AS TEXT) END AS risk,
                  CASE WHEN rowid = 12 THEN 'high' ELSE risk END AS worded FROM persons""");

        SmallClaims.assertReadAsFiles(folder, FILE);

        assertThat(refusal(FILE, "outcomes=[worded]")).contains("db:people, row 12, column \"worded\": \"high\"");
    }

    @Test
    void aDamagedFileIsAnErrorAndNoShortTable() throws IOException, SQLException {
        Path file = create("sqlite");
        byte[] bytes = Files.readAllBytes(file);
        Arrays.fill(bytes, bytes.length / 2, bytes.length / 2 + 8192, (byte) -1);
        Files.write(file, bytes);

        assertThat(refusal(FILE, "seed=1")).contains("db:claim lines", "malformed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {url: "jdbc:none://db/x?user=a&password=hunter2"}   | url: a password may not stand here
            {url: "jdbc:none://db;PWD=hunter2"}                 | url: a password may not stand here
            {url: "jdbc:none://a:hunter2@db/x"}                 | url: a password may not stand here
            {url: "jdbc:oracle:none:a/hunter2@db"}              | url: a password may not stand here
            {url: "none://a:hunter2@db/x"}                      | url: a password may not stand here
            {url: "jdbc:none:x", password: hunter2}             | passwordFrom
            {url: "jdbc:none:x", passwordFrom: hunter2!}        | passwordFrom: a password may not stand here
            {url: "jdbc:none:x", passwordFrom: hunter2}         | variable that this names is not set
            {url: "jdbc:none:x", passwordFrom: RISKSET_UNSET}   | variable RISKSET_UNSET is not set
            {url: "jdbc:none:x"}                                | no driver takes this address of jdbc:none
            {url: "jdbc:sqlite:x.db"}                           | name a SQLite or DuckDB file by its path
            {url: "jdbc:none:x", path: x.db}                    | give either url
            {url: "jdbc:none:x", timeZone: Mars}                | expected a zone
            {path: absent.db}                                   | there is no file absent.db
            {path: study.yaml}                                  | is not a SQLite or DuckDB file
            """)
    void aWrongDeclarationNamesItsLineAndNoPassword(String database, String message) throws IOException {
        assertThat(refusal(database, "seed=1"))
                .contains("study.yaml:1  databases.db", message)
                .doesNotContain("hunter2");
    }

    /** The driver stands for any other: it gives DuckDB's rows by way of JDBC alone. */
    @Test
    void anotherDriverWorksOnceItsJarIsInAFolderOfDrivers() throws IOException, SQLException {
        Path file = create("duckdb");
        SmallClaims.assertReadAsFiles(folder, FILE);
        new JarSource()
                .with("org/example/Other.java", """
                        package org.example;
                        import java.sql.*;
                        public class Other implements Driver {
                            public boolean acceptsURL(String url) { return url.startsWith("jdbc:other:"); }
                            public Connection connect(String url, java.util.Properties login) throws SQLException {
                                if (!"hunter2".equals(login.get("password"))) throw new SQLException("Bad: " + login, "28000");
                                login = new java.util.Properties();
                                login.put("duckdb.read_only", "true");
                                return DriverManager.getConnection(url.replace(":other:", ":duckdb:"), login);
                            }
                            public DriverPropertyInfo[] getPropertyInfo(String url, java.util.Properties login) { return null; }
                            public int getMajorVersion() { return 1; }
                            public int getMinorVersion() { return 0; }
                            public boolean jdbcCompliant() { return false; }
                            public java.util.logging.Logger getParentLogger() { return null; }
                        }""")
                .with("META-INF/services/java.sql.Driver", "org.example.Other")
                .build(folder, folder.resolve("jars/other.jar"));
        SmallClaims.study(folder, "{url: 'jdbc:other:" + file + "', passwordFrom: SECRET}");
        Command riskset = Command.in(folder).withEnvironment("RISKSET_DRIVERS", "jars");

        riskset.withEnvironment("SECRET", "hunter2").run("run", "study.yaml").succeeded();

        SmallClaims.assertSameResults(folder.resolve("results"), folder.resolve("files"));
        assertThat(riskset.withEnvironment("SECRET", "hunter3")
                        .run("check", "study.yaml", "--debug")
                        .err())
                .contains("refused the login", "password=***")
                .doesNotContain("hunter3");
    }
}
