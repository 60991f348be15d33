package org.riskset.it.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.riskset.it.records.ClaimCasesIT.CASES;
import static org.riskset.it.records.ClaimCasesIT.RISKSET;
import static org.riskset.it.records.ClaimCasesIT.assertRight;
import static org.riskset.it.records.ClaimCasesIT.messages;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riskset.pipeline.Run;
import org.riskset.report.Results;
import org.riskset.spi.InputException;
import org.riskset.study.StudyFile;

/** Other instances of the kinds in {@link ClaimCasesIT}, made from its clean tables: 80 people, of whom 20 have I214. */
class DamagedClaimsIT {
    private static final String STUDY = """
            data:
              path: spells.*
              unit: id
              period: month
              spell: {from: start, to: end}
              exposure: {first: event}
              records:
                dx: {path: dx.*, time: date}
                claims: {path: claims.*, time: date}
            columns:
              event: {any: dx, where: {code: {codes: [I21]}}}
              spending: {sum: paid, in: claims}
            match: {reuse: true, maxControls: 100}
            outcomes: [spending]
            windows: {half: {before: [-6, -1], after: [0, 5]}}
            """;

    @TempDir
    Path folder;

    private Connection database;

    @BeforeEach
    void copyTables() throws IOException, SQLException {
        database = DriverManager.getConnection("jdbc:duckdb:");
        for (String table : List.of("spells.csv", "claims.csv", "list-one-column/dx.csv")) {
            Path copy = Files.copy(
                    CASES.resolve(table), folder.resolve(Path.of(table).getFileName()));
            execute("CREATE TABLE %s AS FROM read_csv('%s', all_varchar = true)"
                    .formatted(copy.getFileName().toString().replace(".csv", ""), copy));
        }
    }

    @AfterEach
    void close() throws SQLException {
        database.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            dx.parquet     | SELECT * REPLACE (id::INT AS id) FROM dx                         | ids-spelt-otherwise | leading zeros
            spells.parquet | SELECT * REPLACE (id::DOUBLE AS id) FROM spells                  | ids-spelt-otherwise | leading zeros
            claims.csv     | SELECT * REPLACE (concat(id, '.0') AS id) FROM claims            | ids-spelt-otherwise | a closing .0
            claims.csv     | SELECT * REPLACE (if(rowid = 9, '5', id) AS id) FROM claims      | ids-spelt-otherwise | the records of 1 ids
            claims.csv     | SELECT * REPLACE (concat('''', id) AS id) FROM claims            | ids-spelt-otherwise | quotes
            spells.csv     | FROM spells UNION ALL SELECT * REPLACE (id::INT AS id) FROM spells | ids-spelt-otherwise | counts as another unit
            claims.csv     | SELECT * REPLACE (if(rowid < 30, '99999', id) AS id) FROM claims | rows-lost           | 30 of 1,920 records belong to no known unit. The commonest id among them is "99999"
            claims.csv     | SELECT * REPLACE (if(rowid < 30, NULL, id) AS id) FROM claims    | rows-lost           | is blank
            claims.csv     | SELECT * REPLACE (if(rowid < 30, '0000-00-00', date) AS date) FROM claims | rows-lost  | "0000-00-00"
            claims.csv     | SELECT * REPLACE (if(rowid = 9, '1900-01-01', date) AS date) FROM claims | stand-in-date | 1900-01-01
            claims.csv     | FROM claims WHERE date NOT LIKE '2019-0%' OR rowid % 7 = 0       | records-thin        | from 2019-01 to 2019-09
            spells.csv     | SELECT * REPLACE (if(rowid = 79, '0001-01-01', NULL) AS "end") FROM spells | stand-in-date | 0001-01-01
            spells.csv     | SELECT * REPLACE (if(rowid > 70, '12/31/99', '6/30/20') AS "end") FROM spells | stand-in-date | "12/31/99", that is "1999-12-31"
            spells.parquet | SELECT * REPLACE (if(rowid > 70, DATE '1899-12-30', NULL) AS "end") FROM spells | stand-in-date | 1899-12-30
            spells.csv     | SELECT * REPLACE (if(rowid > 70, '19700101', NULL) AS "end") FROM spells | rows-lost   | commonest end is "19700101"
            spells.csv     | SELECT * REPLACE (if(rowid > 70, '2021-01-01', start) AS start) FROM spells | rows-lost | 9 of 80 spells lie outside the periods
            spells.csv     | SELECT * REPLACE (if(rowid > 70, '2018-08-01', start) AS start, if(rowid > 70, '2020-03-31', NULL) AS "end") FROM spells | rows-lost | 36 of 1,920 records fall in a period without enrolment
            dx.parquet     | SELECT * REPLACE (date::DATE AS date) FROM dx UNION ALL SELECT max(id), NULL, 'I219' FROM spells | undated-events | 1 records of 1 units
            dx.csv         | FROM dx UNION ALL SELECT max(id), '99999999', 'I219' FROM spells | undated-events      | 1 records of 1 units
            dx.csv         | FROM dx UNION ALL SELECT max(id), '2019-01-01', '3.97039E+16' FROM spells | codes-damaged | 3.97039E+16
            """)
    void isWarnedOf(String file, String query, String code, String words) throws IOException, SQLException {
        save(file, query);
        assertThat(said(code)).contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            claims.csv     | SELECT * REPLACE (if(rowid = 9, '1.23001E+11', id) AS id) FROM claims | 1.23001E+11
            spells.csv     | SELECT * REPLACE (concat('1.2', rowid, 'e+11') AS id) FROM spells     | e+11
            spells.parquet | SELECT * REPLACE (id::DOUBLE + 1e16 AS id) FROM spells                | was rounded
            dx.csv         | SELECT * REPLACE (concat('9007199254', id, '00.0') AS id) FROM dx     | was rounded
            """)
    void roundedIdsAreRefused(String file, String query, String words) throws IOException, SQLException {
        save(file, query);
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(this::run)
                .withMessageContainingAll(file.split("\\.", -1)[0], words);
    }

    @Test
    void aRoundIdThatRWroteWithAnExponentIsExact() throws IOException, SQLException {
        for (String table : List.of("spells", "dx", "claims")) {
            save(
                    table + ".csv",
                    "SELECT * REPLACE (if(id = '00005', '1.2e+11', concat('1200000', id)) AS id) FROM " + table);
        }
        assertQuiet(run());
    }

    @Test
    void idsThatDifferInCaseAreNamedOnlyByCheck() throws IOException, SQLException {
        save("spells.csv", "SELECT * REPLACE (concat('AB', id) AS id) FROM spells");
        save("claims.csv", "SELECT * REPLACE (concat('AB', id) AS id) FROM claims");
        save("dx.csv", "SELECT * REPLACE (concat(if(id = '00005', 'ab', 'AB'), id) AS id) FROM dx");
        assertThat(said("ids-spelt-otherwise"))
                .contains("letter case", "\"xx#####\" and \"XX#####\"")
                .doesNotContain("00005");
        assertThat(RISKSET.check(StudyFile.parse(STUDY, folder)).facts())
                .anyMatch(fact -> fact.finding().equals("\"ab00005\" is not \"AB00005\""));
    }

    @Test
    void aJoinedTableSaysHowItsKeysDifferAndWhichBirthsAreStandIns() throws IOException, SQLException {
        save(
                "people.csv",
                "SELECT if(rowid = 3, id::INT::VARCHAR, id) AS id, if(rowid = 9, '1900-01-01', '1950-05-05') AS born FROM spells");
        Results results = run(
                        "data.join=[{path: people.csv, by: [id]}]",
                        "columns.age={yearsSince: born}",
                        "match.describe=[age]")
                .results();
        assertThat(messages(results, "join-missing-keys"))
                .singleElement()
                .asString()
                .contains("leading zeros");
        assertThat(messages(results, "stand-in-date"))
                .singleElement()
                .asString()
                .contains("born", "1900-01-01");
    }

    @Test
    void whatTheStudyAsksForIsNoLoss() throws IOException, SQLException {
        save("spells.csv", "SELECT * REPLACE (if(rowid = 79, 'dental', cover) AS cover) FROM spells");
        save(
                "claims.csv",
                "FROM claims UNION ALL SELECT claims.* FROM claims, range(20) WHERE id = (SELECT max(id) FROM spells)");
        assertThat(messages(
                        run("data.where={cover: full}", "data.span=[2018-09, 2020-03]")
                                .results(),
                        "rows-lost"))
                .isEmpty();
    }

    @Test
    void anUndatedEventCountsDespiteAConditionOnItsDateButAnotherCodeDoesNot() throws IOException, SQLException {
        String guarded = "columns.event.where={code: {codes: [I21]}, date: {atLeast: 2015-10-01}}";
        save("dx.csv", "FROM dx UNION ALL SELECT max(id), NULL, 'Z000' FROM spells");
        assertThat(messages(run(guarded).results(), "undated-events")).isEmpty();
        save("dx.csv", "FROM dx UNION ALL SELECT max(id), NULL, 'I219' FROM spells");
        assertThat(messages(run(guarded).results(), "undated-events")).hasSize(1);
    }

    @Test
    void aConditionThatMissesEveryRowSaysWhy() {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> run("data.where={cover: FULL}"))
                .withMessageContainingAll("no row", "\"full\"");
    }

    @Test
    void conceptsAreTakenFromTheirAncestors() throws IOException, SQLException {
        save("dx.parquet", "SELECT * REPLACE (if(code = 'I214', 407000, 40700009) AS code) FROM dx");
        save(
                "ancestors.parquet",
                "FROM (VALUES (1, 407000, 0), (1, 40700009, 3), (2, 40700009, 0)) t(ancestor, descendant, levels)");
        assertQuiet(run("columns.event.where.code={whole: true, codes: {path: ancestors.parquet, column: descendant,"
                + " where: {ancestor: 1, levels: {below: 2}}}}"));
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(
                        () -> run(
                                "columns.event.where={code: {codes: {path: ancestors.parquet, column: descendant, where: {ancestor: 3}}}}"))
                .withMessageContaining("meets the list's where");
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(
                        () -> run(
                                "columns.event.where={code: {codes: {path: ancestors.parquet, column: descendant, where: {ancester: 1}}}}"))
                .withMessageContaining("Did you mean \"ancestor\"");
    }

    @Test
    void codeMatchesListWhatEachEntryCaughtAndHideWhatFewPeopleHave() throws IOException, SQLException {
        save("dx.csv", """
                FROM dx UNION ALL SELECT id, date, 'I210' FROM dx, range(2) WHERE code = 'I214'
                UNION ALL SELECT id, date, 'I219' FROM dx, range(30) WHERE code = 'I214' AND id = '00005'""");
        String list = "columns.event.where={code: {codes: [I21, I22]}}";
        assertThat(codeMatches(run(list)))
                .containsExactly(
                        "column,entry,code,records",
                        "event,I21,I210,40",
                        "event,I21,I214,20",
                        "event,I21,I219,30",
                        "event,I22,,0");
        // I219's thirty records are one person's, and the total of 90 would give them away.
        assertThat(codeMatches(run(list, "report.minCell=11")))
                .containsExactly(
                        "column,entry,code,records,masked",
                        "event,I21,I210,40,false",
                        "event,I21,I214,,true",
                        "event,I21,(rare codes),,true",
                        "event,I22,,0,false");
    }

    private List<String> codeMatches(Run run) throws IOException {
        run.write(folder.resolve("results"));
        assertThat(folder.resolve("results/results.json")).content().doesNotContain("I219");
        return Files.readAllLines(folder.resolve("results/code-matches.csv"));
    }

    /** A run that forms no set gives its warnings in the error. */
    private String said(String code) {
        try {
            return String.join("\n", messages(run().results(), code));
        } catch (InputException noSet) {
            assertThat(noSet).hasMessageContaining("[" + code + "]");
            return String.valueOf(noSet.getMessage());
        }
    }

    private static void assertQuiet(Run run) {
        assertRight(run.results());
        assertThat(run.results().warnings()).isEmpty();
    }

    private Run run(String... settings) {
        return RISKSET.run(StudyFile.parse(STUDY, folder, settings));
    }

    private void save(String file, String query) throws IOException, SQLException {
        Files.deleteIfExists(folder.resolve(file.replace(".parquet", ".csv")));
        execute("COPY (" + query + ") TO '" + folder.resolve(file) + "'");
    }

    private void execute(String sql) throws SQLException {
        try (Statement statement = database.createStatement()) {
            statement.execute(sql);
        }
    }
}
