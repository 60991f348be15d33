package org.riskset.it.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riskset.design.DataAccount;
import org.riskset.design.DesignSummary;
import org.riskset.pipeline.Riskset;
import org.riskset.report.Results;
import org.riskset.spi.Warning;
import org.riskset.study.Study;
import org.riskset.study.StudyFile;

/** CMS's DE-SynPUF files and a Synthea export, untouched. They are not distributed, and without them this is skipped. */
class PublicClaimsIT {
    private static final Path DATA = Path.of(System.getProperty("riskset.publicData"));
    private static final String MEDICARE = """
            data:
              path: DE1_0_<year>_Beneficiary_Summary_File_Sample_TestB.csv.gz
              unit: DESYNPUF_ID
              period: month
              spell: {from: year, to: [year, BENE_DEATH_DT]}
              where: {BENE_HI_CVRAGE_TOT_MONS: {above: 0}}
              exposure: {first: event}
              records:
                inpatient: {path: "*Inpatient*", time: CLM_FROM_DT}
                outpatient: {path: "*Outpatient*", time: CLM_FROM_DT}
                carrier: {path: "*Carrier*", time: CLM_FROM_DT}
            columns:
              age: {yearsSince: BENE_BIRTH_DT}
              spending: {sum: [CLM_PMT_AMT, "LINE_NCH_PMT_AMT_*"], in: [inpatient, outpatient, carrier]}
              event: %s
            match: {exact: [BENE_SEX_IDENT_CD], balance: {age: 5}, maxControls: 1}
            outcomes: [spending]
            windows: {quarter: {before: [-3, -1], after: [0, 2]}}
            """;

    private static final String HEART_FAILURE = """
            data:
              path: DE1_0_<year>_Beneficiary_Summary_File_Sample_TestB.csv.gz
              unit: DESYNPUF_ID
              period: month
              spell: {from: year, to: year}
              span: [2008-01, 2010-12]
              death: BENE_DEATH_DT
              where: {BENE_HI_CVRAGE_TOT_MONS: {above: 0}}
              exposure: {first: heart_failure}
              records:
                stays: {path: "*Inpatient*", time: CLM_FROM_DT}
                clinic: {path: "*Outpatient*", time: CLM_FROM_DT}
                office: {path: "*Carrier*", time: CLM_FROM_DT}
                fills: {path: "*Prescription*", time: SRVC_DT}
            columns:
              age: {yearsSince: BENE_BIRTH_DT}
              hf_stay: {any: stays, where: {"ICD9_DGNS_CD_*": {codes: [428]}}}
              hf_visits: {any: [clinic, office], where: {"ICD9_DGNS_CD_*": {codes: [428]}}, confirmed: [30, 365]}
              heart_failure: {formula: "max(hf_stay, hf_visits)"}
              cancer: {any: [stays, clinic, office], where: {"ICD9_DGNS_CD_*": {codes: [140-208], not: {codes: [173]}}}}
              diabetes: {any: [stays, clinic, office], where: {"ICD9_DGNS_CD_*": {codes: [250]}}}
              kidney: {any: [stays, clinic, office], where: {"ICD9_DGNS_CD_*": {codes: [585]}}}
              cancer12: {max: cancer, over: [-12, -1]}
              diabetes12: {max: diabetes, over: [-12, -1]}
              kidney_ever: {max: kidney, over: [ever, -1]}
              enrolled: {observed: [-12, -1]}
              score: {formula: "diabetes12 + 2 * kidney_ever"}
              spending: {sum: [CLM_PMT_AMT, "LINE_NCH_PMT_AMT_*"], in: [stays, clinic, office]}
              capped: {formula: "min(spending, 5000)"}
              days_covered: {days: fills, length: DAYS_SUPLY_NUM}
              died: {since: BENE_DEATH_DT}
            eligible:
              Aged 66 to 85: {age: {atLeast: 66, atMost: 85}}
              Enrolled for a year: {enrolled: 12}
              No cancer in that year: {cancer12: 0}
            match: {exact: [BENE_SEX_IDENT_CD], balance: {age: 4, score: 1}, maxControls: 1}
            outcomes: [capped, days_covered, died]
            windows: {half-year: {before: [-3, -1], after: [0, 5]}}
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void needData() {
        assumeTrue(Files.isDirectory(DATA), "The public data are not in " + DATA);
    }

    /** The values come from a panel that an independent script built. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {any: [inpatient, outpatient, carrier], where: {"ICD9_DGNS_CD_*": {codes: [800-959]}}} | 303 | 170 | 217.7843
            {any: inpatient}                                                                       | 153 | 110 | 3737.1212
            """)
    void medicareGivesTheSetsAndEstimateOfAPanelBuiltByHand(String event, int exposed, int sets, double estimate) {
        Results results = Riskset.create().run(medicare(event)).results();

        assertThat(results.design().exposed()).isEqualTo(exposed);
        assertThat(results.design().sets()).isEqualTo(sets);
        assertThat(results.effects().get(0).estimate()).isCloseTo(estimate, within(1e-4));
        assertThat(results.design().data().unitsObserved()).isEqualTo(497);
        assertThat(results.design().data().tables().stream()
                        .flatMap(table -> table.fates().stream())
                        .filter(fate -> fate.fate().equals("blank-date"))
                        .mapToLong(DataAccount.RowFate::rows)
                        .sum())
                .isEqualTo(71);
        assertThat(results.warnings()).extracting(Warning::code).doesNotContain("records-gap");
    }

    /** The values are those of {@code reference/heart-failure.py}. */
    @Test
    void aWholeProtocolAgreesWithAScript() {
        Results results = Riskset.create()
                .run(StudyFile.parse(HEART_FAILURE, DATA.resolve("desynpuf")))
                .results();

        assertThat(results.design().exposed()).isEqualTo(137);
        assertThat(results.design().criteria())
                .extracting(DesignSummary.CriterionLoss::units)
                .containsExactly(43, 37, 31);
        assertThat(results.design().sets()).isEqualTo(21);
        assertThat(results.effects().stream()
                        .mapToDouble(effect -> effect.estimate())
                        .toArray())
                .containsExactly(new double[] {110.714285714, 4.634920635, 0}, within(1e-8));
    }

    @Test
    void medicarePanelHasEveryMonthAndDollar() throws IOException {
        Path panel = folder.resolve("panel.csv");
        assertThat(Riskset.create().writePanel(medicare("{any: inpatient}"), panel, true))
                .isEqualTo(16_580);

        List<String> lines = Files.readAllLines(panel);
        int spending = List.of(lines.get(0).split(",", -1)).indexOf("spending");
        assertThat(lines.stream()
                        .skip(1)
                        .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[spending]))
                        .sum())
                .isEqualTo(5_293_240);
    }

    @Test
    void syntheaWithItsTimestampsAndSnomedCodesRuns() {
        Results results = Riskset.create()
                .run(StudyFile.parse("""
                data:
                  path: payer_transitions.csv.gz
                  unit: PATIENT
                  period: year
                  spell: {from: START_DATE, to: END_DATE}
                  exposure: {first: sinusitis}
                  records:
                    encounters: {path: encounters.csv.gz, time: START}
                    conditions: {path: conditions.csv.gz, time: START}
                columns:
                  sinusitis: {any: conditions, where: {CODE: {codes: [444814009]}}}
                  cost: {sum: TOTAL_CLAIM_COST, in: encounters}
                outcomes: [cost]
                windows: {year: {before: [-1, -1], after: [0, 0]}}
                """, DATA.resolve("synthea")))
                .results();

        // Of the 111 patients, 103 have a spell, and 71 of those have that code.
        assertThat(results.design().data().units()).isEqualTo(103);
        assertThat(results.design().exposed()).isEqualTo(71);
        assertThat(results.design().sets()).isGreaterThan(10);
    }

    private static Study medicare(String event) {
        return StudyFile.parse(MEDICARE.formatted(event), DATA.resolve("desynpuf"));
    }
}
