package org.riskset.it.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riskset.pipeline.Riskset;
import org.riskset.pipeline.Run;
import org.riskset.spi.InputException;
import org.riskset.spi.Warning;
import org.riskset.study.Study;
import org.riskset.study.StudyFile;

/**
 * The rules of spells and records, on forty people who are enrolled through 2020. Each has a claim of 100 a month. Persons
 * 1 and 2 are injured in June, by a further claim of 600.
 */
class RecordRulesIT {
    private static final int PEOPLE = 40;
    private static final String STUDY = """
            data:
              path: spells.csv
              unit: id
              period: month
              spell: {from: from, to: to}
              exposure: {first: injury}
              records:
                claims: {path: claims.csv, time: date}
            columns:
              injury: {any: claims, where: {dx: {codes: [922]}}}
              paid: {sum: amount, in: claims}
            match: {exact: [plan], maxControls: 2}
            outcomes: [paid]
            windows: {w: {before: [-2, -1], after: [0, 1]}}
            """;

    /** The injury's claim, spread over the two months of the window. */
    private static final double EFFECT = 300;

    @TempDir
    Path folder;

    private final List<String> spells = new ArrayList<>(List.of("id,from,to,plan,note"));

    @BeforeEach
    void writeTables() throws IOException {
        for (int id = 1; id <= PEOPLE; id++) {
            spells.add(id + ",2020-01-01,2020-12-31,A,");
        }
        Files.write(folder.resolve("spells.csv"), spells);
        writeClaims(month -> true);
    }

    private void writeClaims(IntPredicate months) throws IOException {
        List<String> claims =
                new ArrayList<>(List.of("id,date,dx,amount", "1,2020-06-30,922.0,600", "2,2020-06-01,9221,600"));
        for (int id = 1; id <= PEOPLE; id++) {
            for (int month = 1; month <= 12; month++) {
                if (months.test(month)) {
                    claims.add(id + "," + YearMonth.of(2020, month).atDay(15) + ",008.45,100");
                }
            }
        }
        Files.write(folder.resolve("claims.csv"), claims);
    }

    @Test
    void tidyTablesGiveTheEffectAndNoWarningAboutRecords() {
        Run run = run();

        assertEffect(run);
        assertThat(run.results().warnings())
                .map(Warning::code)
                .doesNotContain("records-gap", "codes-stored-as-numbers", "levels-differ-in-case");
    }

    @Test
    void anEventMayBeFoundByAnAmountAlone() {
        assertEffect(run("columns.injury={any: claims, where: {amount: {above: 500}}}"));
    }

    @Test
    void recordsMayStandBesideAnOrdinaryPanel() throws IOException {
        List<String> panel = new ArrayList<>(List.of("id,month,plan"));
        for (int row = 0; row < 12 * PEOPLE; row++) {
            panel.add((1 + row / 12) + "," + YearMonth.of(2020, 1 + row % 12) + ",A");
        }
        Files.write(folder.resolve("panel.csv"), panel);

        Run run = run("data={path: panel.csv, unit: id, time: month, exposure: {first: injury},"
                + " records: {claims: {path: claims.csv, time: date}}}");

        assertEffect(run);
        assertThat(run.design().orElseThrow().sets())
                .isEqualTo(run().design().orElseThrow().sets());
    }

    @Test
    void spellsWhoseKeyAJoinedTableLacksAreCountedInMonths() throws IOException {
        Files.write(folder.resolve("plans.csv"), List.of("plan,premium", "A,5"));
        String join = "data.join=[{path: plans.csv, by: [plan]}]";
        assertThat(run(join).results().warnings()).map(Warning::code).doesNotContain("join-missing-keys");

        spells.add("41,2020-02-01,2020-08-31,B,");
        Files.write(folder.resolve("spells.csv"), spells);

        assertThat(run(join).results().warnings())
                .map(Warning::message)
                .anyMatch(message -> message.startsWith("7 rows of the panel have a value of plan"));
    }

    @ParameterizedTest
    @CsvSource({"\u00c9,\u00e9", "\u00c9,E\u0301", "A,A.", "A,\uff21"})
    void levelsThatOnlyLookAlikeAreReported(String usual, String odd) throws IOException {
        spells.replaceAll(spell -> spell.replace(",A,", "," + (spell.startsWith("9,") ? odd : usual) + ","));
        Files.write(folder.resolve("spells.csv"), spells);

        assertThat(run().results().warnings()).map(Warning::code).contains("levels-differ-in-case");
    }

    @Test
    void monthsWithoutAnyRecordAreReported() throws IOException {
        writeClaims(month -> month != 9 && month != 10);

        assertThat(warning(run(), "records-gap")).contains("claims", "2020-09", "2020-10");
    }

    @Test
    void aTablesColumnsAreBlankOutsideItsSpanAndZeroWithinIt() throws IOException {
        writeClaims(month -> month >= 3 && month != 12);
        Study study = study("data.span=[2020-01, 2020-12]", "data.records.claims.span=[2020-03, 2020-12]");

        assertThat(paidOfPersonOne(study, "panel.csv", false))
                .containsExactly(null, null, 100.0, 100.0, 100.0, 700.0, 100.0, 100.0, 100.0, 100.0, 100.0, 0.0);
    }

    @Test
    void thePanelHoldsTheMatchedOrEveryone() throws IOException {
        assertThat(Riskset.create().writePanel(study(), folder.resolve("matched.csv"), false))
                .isEqualTo(2 * 3 * 12);
        assertThat(Riskset.create().writePanel(study(), folder.resolve("all.csv"), true))
                .isEqualTo(PEOPLE * 12);
        assertThat(paidOfPersonOne(study(), "all.parquet", true))
                .containsExactly(100.0, 100.0, 100.0, 100.0, 100.0, 700.0, 100.0, 100.0, 100.0, 100.0, 100.0, 100.0);
    }

    @Test
    void codesStoredAsNumbersAreReported() throws SQLException {
        try (Connection database = DriverManager.getConnection("jdbc:duckdb:");
                Statement copy = database.createStatement()) {
            copy.execute("COPY (SELECT * REPLACE (dx::DOUBLE AS dx) FROM '%1$s.csv') TO '%1$s.parquet'"
                    .formatted(folder.resolve("claims")));
        }

        Run run = run("data.records.claims.path=claims.parquet");

        assertEffect(run);
        assertThat(warning(run, "codes-stored-as-numbers")).contains("dx");
    }

    @Test
    void aListThatCatchesNothingIsReportedAndSoIsAnEntryThatLostItsCommas() {
        assertThat(run("columns.injury.where={dx: {codes: [922, 955]}}")
                        .results()
                        .warnings())
                .map(Warning::code)
                .doesNotContain("codes-not-in-data");
        assertThat(warning(run("columns.injury.where={dx: {codes: [922, 955 965]}}"), "codes-not-in-data"))
                .contains("columns.injury", "955 965");
        assertThat(warning(
                        run("columns.injury.where=[{dx: {codes: [922]}}, {dx: {codes: [W32-W34]}}]"),
                        "codes-not-in-data"))
                .contains("W32-W34");
    }

    @Test
    void aDraftsPlaceholderAndAFilesNameAreNoCodes() {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> Riskset.create().check(study("columns.injury.where={dx: {codes: [CHOOSE_CODES]}}")))
                .withMessageContaining("replace CHOOSE_CODES");
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> run("columns.injury.where={dx: {codes: injury-codes.csv}}"))
                .withMessageContaining("{path: injury-codes.csv, column: NAME}");
    }

    @Test
    void twoSpellsWithOneStartMayDifferOnlyInUnusedColumns() throws IOException {
        spells.add("7,2020-01-01,2020-12-31,A,sent twice");
        Files.write(folder.resolve("spells.csv"), spells);
        assertEffect(run());

        spells.add("7,2020-01-01,2020-12-31,B,");
        Files.write(folder.resolve("spells.csv"), spells);
        assertThatExceptionOfType(InputException.class).isThrownBy(this::run).withMessageContainingAll("plan", "7");
    }

    private Study study(String... settings) {
        return StudyFile.parse(STUDY, folder, settings);
    }

    private Run run(String... settings) {
        return Riskset.create().run(study(settings));
    }

    private static void assertEffect(Run run) {
        assertThat(run.results().effects().get(0).sets()).isEqualTo(2);
        assertThat(run.results().effects().get(0).estimate()).isCloseTo(EFFECT, within(1e-9));
    }

    private static String warning(Run run, String code) {
        return run.results().warnings().stream()
                .filter(warning -> warning.code().equals(code))
                .findFirst()
                .orElseThrow()
                .message();
    }

    private List<Double> paidOfPersonOne(Study study, String name, boolean everyone) throws IOException {
        Path file = folder.resolve(name);
        Riskset.create().writePanel(study, file, everyone);
        List<Double> paid = new ArrayList<>();
        try (Connection database = DriverManager.getConnection("jdbc:duckdb:");
                Statement select = database.createStatement();
                ResultSet rows = select.executeQuery(
                        "SELECT paid::DOUBLE FROM (FROM '%s' ORDER BY 2) WHERE id::INT = 1".formatted(file))) {
            while (rows.next()) {
                paid.add((Double) rows.getObject(1));
            }
        } catch (SQLException failure) {
            throw new IOException(failure);
        }
        return paid;
    }
}
