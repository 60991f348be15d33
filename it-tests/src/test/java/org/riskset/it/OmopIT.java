package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.riskset.it.SmallClaims.TypedRows;

/** From the draft of init to a result, wherever OMOP's tables lie. */
class OmopIT {
    @TempDir
    Path folder;

    /**
     * Of 120 people, the first 30 start a drug in June 2020, half of them under a descendant of its concept. From then on
     * they have one more visit a month, and each costs 12.50. The costs of drugs have the same ids. The last four people die before then.
     */
    private static List<TypedRows> tables() {
        TypedRows periods = table(
                "observation_period", "person_id", "observation_period_start_date", "observation_period_end_date");
        TypedRows people = table("PERSON", "person_id", "gender_concept_id", "year_of_birth");
        TypedRows drugs = table("drug_exposure", "person_id", "drug_concept_id", "drug_exposure_start_date");
        TypedRows conditions =
                table("condition_occurrence", "person_id", "condition_concept_id", "condition_start_date");
        TypedRows visits = table(
                "visit_occurrence",
                "visit_occurrence_id",
                "person_id",
                "visit_concept_id",
                "visit_start_date",
                "discharged_to_concept_id");
        TypedRows ancestors = table("concept_ancestor", "ancestor_concept_id", "descendant_concept_id");
        TypedRows concepts = table("concept", "concept_id", "concept_name");
        TypedRows costs = table("cost", "cost_event_id", "cost_domain_id", "total_paid");
        TypedRows deaths = table("death", "person_id", "death_date");
        for (int id = 0; id < 120; id++) {
            if (id >= 116) {
                add(deaths, id, "2020-03-20");
            }
            add(periods, id, "2019-01-01", "2020-12-31");
            add(people, id, id % 2 == 0 ? 8507 : 8532, 1950 + id % 3);
            add(drugs, id, id < 15 ? 111 : id < 30 ? 222 : 1110, "2020-06-15");
            for (int month = 0; month < 24; month++) {
                String day = LocalDate.of(2019, 1, 10).plusMonths(month).toString();
                add(conditions, id, 333, day);
                for (int visit = id < 30 && month >= 17 ? 0 : 1; visit < 2; visit++) {
                    add(costs, visits.rows().size(), "Visit", 12.5);
                    add(costs, visits.rows().size(), "Drug", id);
                    add(visits, visits.rows().size(), id, 9202, day, 8536);
                }
            }
        }
        List.of(111, 222).forEach(descendant -> add(ancestors, 111, descendant));
        add(ancestors, 1110, 1110);
        add(concepts, 111, "ingredient");
        add(concepts, 222, "tablet");
        add(concepts, 1110, "another drug");
        TypedRows empty = table("procedure_occurrence", "person_id", "procedure_concept_id", "procedure_date");
        return List.of(periods, people, drugs, conditions, visits, ancestors, concepts, costs, deaths, empty);
    }

    private static TypedRows table(String name, String... columns) {
        return new TypedRows(
                name,
                Stream.of(columns)
                        .map(column -> column
                                + (column.endsWith("_date")
                                        ? ":DATE"
                                        : column.matches(".*(?<!domain|vocabulary|class)_id|year_of_birth")
                                                ? ":INTEGER"
                                                : ":VARCHAR"))
                        .toList(),
                new ArrayList<>());
    }

    private static void add(TypedRows table, Object... cells) {
        table.rows().add(Stream.of(cells).map(Object::toString).toList());
    }

    private JsonNode draftAndRun(String name, int concept, Object... source) throws IOException {
        Command riskset = Command.in(folder);
        String draft = riskset.call(
                        Stream.concat(Stream.of("init"), Stream.of(source)).toArray())
                .succeeded()
                .out();
        assertThat(draft).contains("OMOP").containsOnlyOnce("CHOOSE_");
        Files.writeString(folder.resolve(name + ".yaml"), draft.replace("CHOOSE_A_CONCEPT", "" + concept));
        riskset.call("run", name + ".yaml", "--out", name, "--set", "inference.stress=false")
                .succeeded();
        return ClaimsStudy.read(folder.resolve(name));
    }

    private JsonNode fromFiles(List<TypedRows> tables, int concept) throws IOException {
        Path files = Files.createDirectory(folder.resolve("cdm"));
        for (TypedRows table : tables) {
            table.writeTo(files);
        }
        return draftAndRun("files", concept, files);
    }

    private void assertDatabasesAgreeWithFiles(List<TypedRows> tables, int concept) throws IOException, SQLException {
        for (String kind : List.of("sqlite", "duckdb")) {
            Path file = folder.resolve("cdm." + kind);
            fill(DriverManager.getConnection("jdbc:" + kind + ":" + file), tables);
            draftAndRun(kind, concept, file);
            SmallClaims.assertSameResults(folder.resolve(kind), folder.resolve("files"));
        }
        try (PostgresServer server = PostgresServer.start()) {
            fill(server.connect(), tables);
            server.execute("ALTER SCHEMA public RENAME TO omop");
            draftAndRun("server", concept, server.url(), "--schema", "omop", "--user", "owner");
            SmallClaims.assertSameResults(folder.resolve("server"), folder.resolve("files"));
        }
    }

    private static void fill(Connection connection, List<TypedRows> tables) throws SQLException {
        try (connection) {
            for (TypedRows table : tables) {
                table.writeTo(connection);
            }
        }
    }

    @Test
    void theDraftRunsOnceAConceptIsChosen() throws IOException, SQLException {
        JsonNode results = fromFiles(tables(), 111);

        assertThat(results.at("/design/exposed").asInt()).isEqualTo(30);
        assertThat(results.get("effects"))
                .map(effect -> effect.get("outcome").asText() + " "
                        + effect.get("estimate").asDouble())
                .containsExactly("spending 12.5", "visit_count 1.0", "condition_count 0.0");
        assertThat(Files.readAllLines(folder.resolve("files/matches.csv")))
                .noneMatch(row -> row.matches("\\d+,11[6-9],.*"));
        Command.Result checked = Command.in(folder).call("check", "files.yaml").succeeded();
        assertThat(checked.out())
                .containsPattern("event caught 111 +ingredient; 15 records\\Revent caught 222 +tablet; 15 records")
                .doesNotContain("another drug");
        assertThat(checked.err()).doesNotContain("codes-not-in-data");
        String join = "data.records.visits.join.0.";
        Map.of(
                        join + "where=", "stand in more than one row",
                        join + "where={visit_concept_id: 9202}", "must be a column of",
                        join + "as=[a, b]", "name one column for each of by")
                .forEach((setting, message) -> assertThat(Command.in(folder)
                                .call("check", "files.yaml", "--set", setting)
                                .refused()
                                .err())
                        .contains(message));
        assertDatabasesAgreeWithFiles(tables(), 111);
    }

    @Test
    void theManualsStudyRuns() throws IOException, SQLException {
        fill(DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("cdm.sqlite")), tables());
        String page = Files.readString(Command.ROOT.resolve("docs/databases.md"));
        Files.writeString(
                folder.resolve("study.yaml"),
                page.replaceFirst("(?s).*?```yaml\n(.*?)```.*", "$1").replace("1118084", "111"));

        Command.in(folder)
                .call("run", "study.yaml", "--set", "databases.cdm={path: cdm.sqlite}")
                .succeeded();

        assertThat(ClaimsStudy.read(folder.resolve("results"))
                        .at("/effects/0/estimate")
                        .asDouble())
                .isEqualTo(1);
    }

    @Test
    void otherTablesAreDraftedAsAFoldersAre() throws IOException, SQLException {
        Path file = folder.resolve("claims.sqlite");
        fill(DriverManager.getConnection("jdbc:sqlite:" + file), SmallClaims.tables());

        assertThat(Command.in(folder).call("init", file).succeeded().out())
                .contains("databases:", "path: \"db:people\"", "path: \"db:claim lines\", time: Served");
        assertThat(Command.in(folder)
                        .call("init", file, "--table", "people")
                        .succeeded()
                        .out())
                .contains("A draft for 200 rows, read as a table of SQLite");
    }

    /** OHDSI's own synthetic data, in which 1,844 people start celecoxib. */
    @Test
    void giBleedGivesOneResultFromFilesAndFromEachDatabase() throws IOException, SQLException {
        Path files = Path.of(System.getProperty("riskset.publicData"), "gibleed");
        assumeTrue(Files.isDirectory(files) && Boolean.getBoolean("riskset.gibleed"));
        List<TypedRows> tables = new ArrayList<>();
        for (Path file : Folders.files(files)) {
            tables.add(read(file));
        }

        assertThat(draftAndRun("files", 1118084, files).at("/design/exposed").asInt())
                .isEqualTo(1844);
        assertDatabasesAgreeWithFiles(tables, 1118084);
    }

    private static TypedRows read(Path file) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery("FROM read_csv('" + file + "', all_varchar = true)")) {
            String[] cells = new String[rows.getMetaData().getColumnCount()];
            for (int i = 0; i < cells.length; i++) {
                cells[i] = rows.getMetaData().getColumnName(i + 1);
            }
            TypedRows table = table(file.getFileName().toString().replaceFirst("\\..*", ""), cells);
            while (rows.next()) {
                for (int i = 0; i < cells.length; i++) {
                    cells[i] = Objects.requireNonNullElse(rows.getString(i + 1), "");
                }
                table.rows().add(List.of(cells));
            }
            return table;
        }
    }
}
