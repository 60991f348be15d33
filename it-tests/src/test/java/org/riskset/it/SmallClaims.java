package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The same few claims as CSV files and as a database's tables. Neighbouring ids differ only beyond a double's digits,
 * names need quoting, and some cells are blank. The first 40 of 200 people have an event in June, and then pay 100 more.
 */
final class SmallClaims {
    private static final long FIRST_ID = (1L << 62) + 1;
    private static final String STUDY = """
            databases: {db: %s}
            data:
              path: "%2$speople%3$s"
              unit: id
              period: month
              spell: {from: from, to: to}
              exposure: {first: event}
              records: {claims: {path: "%2$sclaim lines%3$s", time: served}}
            columns:
              event:
                any: claims
                where: {concept: {codes: {path: "%2$sancestors%3$s", column: child, where: {parent: 7}}, whole: true}}
              paid: {sum: 'amount"; --', in: claims}
            match: {exact: [plan, insured], balance: {risk: 0.5}, maxControls: 2}
            outcomes: [paid]
            windows: {w: {before: [-2, -1], after: [0, 1]}}
            inference: {stress: false}
            """;

    /** Each column is its name, a colon, and its type. */
    record TypedRows(String name, List<String> columns, List<List<String>> rows) {
        void writeTo(Connection connection) throws SQLException {
            try (Statement statement = connection.createStatement()) {
                statement.execute("CREATE TABLE " + quoted(name)
                        + columns.stream()
                                .map(column -> quoted(nameOf(column)) + column.replaceFirst(".*:", " "))
                                .collect(Collectors.joining(", ", " (", ")")));
                for (int first = 0; first < rows.size(); first += 5000) {
                    statement.execute("INSERT INTO " + quoted(name) + " VALUES "
                            + rows.stream()
                                    .skip(first)
                                    .limit(5000)
                                    .map(row -> row.stream()
                                            .map(cell -> cell.isEmpty() ? "NULL" : "'" + cell.replace("'", "''") + "'")
                                            .collect(Collectors.joining(", ", "(", ")")))
                                    .collect(Collectors.joining(", ")));
                }
            }
        }

        void writeTo(Path folder) throws IOException {
            Files.write(
                    folder.resolve(name + ".csv"),
                    Stream.concat(
                                    Stream.of(columns.stream()
                                            .map(TypedRows::nameOf)
                                            .toList()),
                                    rows.stream())
                            .map(row -> row.stream().map(TypedRows::quoted).collect(Collectors.joining(",")))
                            .toList());
        }

        private static String nameOf(String column) {
            return column.replaceFirst(":.*", "");
        }

        private static String quoted(String text) {
            return '"' + text.replace("\"", "\"\"") + '"';
        }
    }

    private SmallClaims() {}

    static List<TypedRows> tables() {
        Random random = new Random(1);
        List<List<String>> people = new ArrayList<>();
        List<List<String>> claims = new ArrayList<>();
        for (int person = 0; person < 200; person++) {
            String id = String.valueOf(FIRST_ID + person);
            people.add(List.of(
                    id,
                    "2020-01-01",
                    person % 2 == 0 ? "" : "2020-12-31",
                    person % 3 == 0 ? "A" : "PPO",
                    String.valueOf(person % 5 > 0),
                    person % 50 == 49 ? "" : "0." + (1 + random.nextInt(9))));
            for (int month = 1; month <= 12; month++) {
                boolean exposed = person < 40 && month >= 6;
                claims.add(List.of(
                        id,
                        String.format(
                                Locale.ROOT, "2020-%02d-%s", month, person % 2 == 0 ? "01 00:00:00" : "28 23:59:59"),
                        exposed && month == 6 ? "7" + person % 2 : month == 1 ? "" : "700",
                        month == 2 ? "" : ((exposed ? 100 : 0) + random.nextInt(10)) + ".25"));
            }
        }
        return List.of(
                new TypedRows(
                        "people",
                        List.of("id:BIGINT", "from:DATE", "to:DATE", "plan:CHAR(6)", "insured:BOOLEAN", "risk:REAL"),
                        people),
                new TypedRows(
                        "claim lines",
                        List.of("id:NUMERIC(19)", "Served:TIMESTAMP", "concept:INTEGER", "amount\"; --:DECIMAL(9, 2)"),
                        claims),
                new TypedRows(
                        "ancestors",
                        List.of("parent:INTEGER", "child:INTEGER"),
                        List.of(List.of("7", "70"), List.of("7", "71"), List.of("8", "700"), List.of("77", "700"))));
    }

    static void writeTo(Connection connection) throws SQLException {
        for (TypedRows table : tables()) {
            table.writeTo(connection);
        }
    }

    /** Writes study.yaml for a database, which is given as a study declares it. */
    static Path study(Path folder, String database) throws IOException {
        return Files.writeString(folder.resolve("study.yaml"), STUDY.formatted(database, "db:", ""));
    }

    /** Runs the study on a database and on files. Only where the tables lie may differ. */
    static void assertReadAsFiles(Path folder, String database, Object... options) throws IOException {
        for (TypedRows table : tables()) {
            table.writeTo(folder);
        }
        Files.writeString(folder.resolve("files.yaml"), STUDY.formatted(database, "", ".csv"));
        Command.in(folder).call("run", "files.yaml", "--out", "files").succeeded();
        study(folder, database);
        Command.in(folder)
                .call(Stream.concat(Stream.of("run", "study.yaml"), Stream.of(options))
                        .toArray())
                .succeeded();

        JsonNode results = ClaimsStudy.read(folder.resolve("results"));
        assertThat(results.at("/design/sets").asInt()).isEqualTo(40);
        assertThat(results.at("/effects/0/estimate").asDouble()).isBetween(98.0, 102.0);
        assertThat(results.at("/provenance/inputs").findValuesAsText("rows"))
                .containsExactlyInAnyOrder("200", "2400", "4");
        assertSameResults(folder.resolve("results"), folder.resolve("files"));
    }

    static void assertSameResults(Path one, Path other) throws IOException {
        for (String file : List.of("matches.csv", "set-differences.csv", "effects.csv", "balance.csv")) {
            assertThat(one.resolve(file)).hasSameTextualContentAs(other.resolve(file));
        }
        assertThat(ClaimsStudy.read(one).findValuesAsText("code"))
                .isEqualTo(ClaimsStudy.read(other).findValuesAsText("code"));
    }
}
