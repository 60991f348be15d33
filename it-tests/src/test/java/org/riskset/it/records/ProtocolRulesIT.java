package org.riskset.it.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.riskset.design.DesignSummary;
import org.riskset.design.Reason;
import org.riskset.inference.StressTest;
import org.riskset.inference.StressVerdict;
import org.riskset.pipeline.Riskset;
import org.riskset.pipeline.Run;
import org.riskset.report.Results;
import org.riskset.spi.InputException;
import org.riskset.spi.Warning;
import org.riskset.study.StudyFile;

/**
 * The rules of a protocol, on 100 exposed people and 100 controls who can only be matched with each other's twins. Exposure
 * is in July 2020, everyone has a visit on the 2nd of each month, and 30 of the exposed die in September, against 6 controls.
 */
class ProtocolRulesIT {
    private static final String STUDY = """
            data:
              path: spells.csv
              unit: id
              period: month
              spell: {from: from, to: [to, died_on]}
              span: [2020-01, 2020-12]
              exposure: {first: event}
              records: {visits: {path: visits.csv, time: day}}
              join: [{path: deaths.csv, by: [id]}]
            columns:
              age: {yearsSince: born}
              event: {any: visits, where: {kind: event}}
              seen: {count: visits}
              died: {since: died_on}
            match: {exact: [pair]}
            outcomes: [died]
            windows: {w: {before: [-1, -1], after: [5, 5]}}
            """;
    private static final Riskset RISKSET = Riskset.create().withThreads(1);

    @TempDir
    Path folder;

    @BeforeEach
    void writeTables() throws IOException {
        writeSpells(id -> "2020-12-31");
        List<String> visits = new ArrayList<>(List.of("id,day,kind"));
        List<String> deaths = new ArrayList<>(List.of("id,died_on"));
        for (int id = 0; id < 200; id++) {
            for (int month = 1; month <= 12; month++) {
                visits.add(id + "," + LocalDate.of(2020, month, 2)
                        + (month == 7 && id < 100 ? ",event" : id >= 190 && month == 7 ? ",phone" : ",routine"));
            }
            if (id < 30 || (id >= 150 && id < 156)) {
                deaths.add(id + ",2020-09-04");
            }
        }
        Files.write(folder.resolve("visits.csv"), visits);
        Files.write(folder.resolve("deaths.csv"), deaths);
    }

    @ParameterizedTest
    @ValueSource(strings = {"data.spell.to=to", "data.spell.minDays=15"})
    void deathGivesTheDifferenceInRisk(String spells) {
        Results results =
                run("data.death=died_on", spells, "outcomes=[died, seen]").results();

        assertThat(results.effects().get(0).estimate()).isCloseTo(0.24, within(1e-9));
        assertThat(results.effects().get(1).estimate())
                .as("the dead have no visits")
                .isCloseTo(-0.24, within(1e-9));
        assertThat(results.design().deaths()).isEqualTo(new DesignSummary.DeathShares(30, 6, 0.3, 0.06));
        assertThat(results.design().data().tables().get(1).fates())
                .extracting(fate -> entry(fate.fate(), fate.rows()))
                .containsExactly(entry("after-death", 36L * 3));
        assertThat(results.warnings())
                .extracting(Warning::code)
                .doesNotContain("join-missing-keys", "part-periods", "risks-averaged");
        assertThat(retention(results).verdict()).isEqualTo(StressVerdict.HOLDS);
    }

    @Test
    void retentionCautionsWhereTheLivingLeaveAndTheDeadStay() throws IOException {
        writeSpells(id -> id % 100 >= 80 ? "2020-10-31" : "2020-12-31");

        Results results = run("data.death=died_on").results();

        assertThat(results.effects().get(0).estimate()).isCloseTo(24.0 / 80, within(1e-9));
        assertThat(retention(results).verdict()).isEqualTo(StressVerdict.CAUTION);
    }

    @Test
    void aPanelOfPeriodsKeepsItsDeadToo() throws IOException {
        List<String> panel = new ArrayList<>(List.of("id,month,pair,born,weight"));
        for (int id = 0; id < 200; id++) {
            for (int month = 1; month <= (id < 30 ? 9 : 12); month++) {
                panel.add(id + "," + YearMonth.of(2020, month) + "," + id % 100 + ",1950,70");
            }
        }
        Files.write(folder.resolve("spells.csv"), panel);

        Results results = run("data.spell=", "data.time=month", "data.death=died_on", "outcomes=[died, weight]")
                .results();

        assertThat(results.effects().get(0).estimate()).isCloseTo(0.24, within(1e-9));
        assertThat(results.effects().get(1).sets())
                .as("a measurement is not carried on")
                .isEqualTo(70);
    }

    /** People 0 to 9 and their twins are 85 at baseline, and 86 from August. Those up to 19 are 86 already. */
    @Test
    void aCriterionIsReadAtBaselineAndRemovesNoRow() {
        DesignSummary design = run(
                        "data.spell.to=to",
                        "eligible={Young: {age: {atMost: 85}}, Early: {pair: {below: 95, not: [12, 50]}}}",
                        "columns.routine={any: visits, where: {kind: routine}}",
                        "match.controlsHave={routine: 1}")
                .results()
                .design();

        assertThat(design.criteria())
                .containsExactly(
                        new DesignSummary.CriterionLoss("Young", 10), new DesignSummary.CriterionLoss("Early", 6));
        assertThat(design.attrition())
                .containsExactly(
                        new DesignSummary.Attrition(Reason.NOT_ELIGIBLE, 16),
                        new DesignSummary.Attrition(Reason.NO_CONTROLS, 5));
        assertThat(design.sets()).isEqualTo(79);
    }

    @Test
    void aSavedDesignIsHeldToTheConditions() throws IOException {
        run("data.spell.to=to").write(folder.resolve("saved"));

        assertThatThrownBy(() -> run(
                        "data.spell.to=to",
                        "match.from=saved/matches.csv",
                        "columns.routine={any: visits, where: {kind: routine}}",
                        "match.controlsHave={routine: 1}"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("10 units are controls that fail match.controlsHave");
    }

    @Test
    void aWindowForTheLastPeriodAnswersTheWarningOfAveragedRisks() throws IOException {
        assertThat(run(
                                "inference.stress=false",
                                "windows.w.after=[0, 2]",
                                "windows.end={before: [-1, -1], after: [2, 2]}")
                        .results()
                        .warnings())
                .extracting(Warning::code)
                .doesNotContain("risks-averaged");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            where-changes      | of 20 units              | data.where={age: {atMost: 85}}
            part-periods       | 7.5% of the exposed      | windows.w.after=[0, 2]
            risks-averaged     | the window "w"           | windows.w.after=[0, 2]
            history-unobserved | {observed: [-9, -1]}     | columns.past={sum: seen, over: [-9, -1]}; match.describe=past
            formula-undefined  | in 100 of the 1,110      | columns.x={formula: 1 / (1 - event)}; match.describe=x
            confirmed-overlap  | anticipation: 2          | columns.event={any: visits, where: {kind: [event, routine], day: {atLeast: 2020-06}, id: {below: 100}}, confirmed: [1, 60]}
            days-uncovered     | 12 records cover no day  | columns.x={days: visits, length: n}; data.records.visits.join={path: n.csv, by: id}; match.describe=x
            """)
    void aDoubtIsWarnedOf(String code, String words, String settings) throws IOException {
        Files.write(
                folder.resolve("n.csv"),
                Stream.concat(Stream.of("id,n"), IntStream.range(0, 200).mapToObj(id -> id + "," + id))
                        .toList());

        assertThat(run(("inference.stress=false; " + settings).split("; ", -1))
                        .results()
                        .warnings())
                .filteredOn(warning -> warning.code().equals(code))
                .singleElement()
                .extracting(Warning::message)
                .asString()
                .contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            data.spell.minDays=32                                                     | no month has 32 days
            data.records.visits.join={path: visits.csv, by: id}                      | stand in more than one row
            data.join={path: pairs.csv, by: pair}                                     | joined by id alone
            columns.past={max: seen, over: [-2, -1]}; match.controlsHave={past: 1}    | known at baseline only
            """)
    void aFaultIsRefused(String settings, String cause) throws IOException {
        Files.writeString(folder.resolve("pairs.csv"), "pair,died_on\n1,2020-09-04\n");
        Files.writeString(folder.resolve("visits.csv"), "id,day\n1,2020-07-02\n1,2020-08-02\n");

        assertThatThrownBy(() -> run(("columns.event={any: visits}; " + settings).split("; ", -1)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void misspeltColumnsAreReportedTogether() {
        assertThatThrownBy(() -> run(
                        "data.death=died_in",
                        "eligible={Old: {aeg: {above: 1}}}",
                        "columns.x={formula: pari + 1}",
                        "columns.y={count: visits, distinct: dya}",
                        "match.describe=[x, y]",
                        "match.controlsHave={sene: 1}"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("died_in", "aeg", "pari", "dya", "sene");
    }

    private void writeSpells(IntFunction<String> end) throws IOException {
        Files.write(
                folder.resolve("spells.csv"),
                Stream.concat(
                                Stream.of("id,pair,from,to,born"),
                                IntStream.range(0, 200)
                                        .mapToObj(id -> id + "," + id % 100 + ",2020-01-01," + end.apply(id)
                                                + (id % 100 < 10
                                                        ? ",1934-07-15"
                                                        : id % 100 < 20 ? ",1933-07-15" : ",1950-01-01")))
                        .toList());
    }

    private Run run(String... settings) {
        return RISKSET.run(StudyFile.parse(STUDY, folder, settings));
    }

    private static StressTest retention(Results results) {
        return results.effects().get(0).stressTests().stream()
                .filter(test -> test.name().equals("retention"))
                .findFirst()
                .orElseThrow();
    }
}
