package org.riskset.it.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riskset.inference.Effect;
import org.riskset.pipeline.Run;
import org.riskset.study.Data;
import org.riskset.study.Source;
import org.riskset.study.Study;
import org.riskset.study.StudyFile;

/** Panels from other people's packages, as they come. They cannot be distributed, and without them this is skipped. */
class PublicPanelsIT extends StudyFixture {
    private static final Path DATA = Path.of(System.getProperty("riskset.publicData"));
    private static final String WINDOW = "windows: {main: {before: [-1, -1], after: [0, 0]}}";

    @BeforeEach
    void needData() {
        assumeTrue(Files.isDirectory(DATA), "The public data are not in " + DATA);
    }

    /** The ranges come from an independent implementation of the method. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            job-displacement | id         | year | first.displaced | earn      | exact: [gender, race, EDUC], balance: {afqt: 5}          | 375 | -2400  | -2150
            hrs              | hhidpn     | wave | wave_hosp       | oop_spend | exact: [male], balance: {rwthh: 1e9}, maxControls: 1 | 320 | 1920   | 2940
            mpdta            | countyreal | year | first.treat     | lemp      | balance: {lpop: 0.25}, maxControls: 1                | 171 | -0.010 | -0.003
            """)
    void theMedianOverSeedsIsInItsRange(
            String file,
            String unit,
            String time,
            String start,
            String outcome,
            String match,
            int sets,
            double low,
            double high) {
        String study =
                "{data: {path: %s.csv, unit: %s, time: %s, exposure: {start: %s}}, outcomes: [%s], match: {%s}, %s}"
                        .formatted(file, unit, time, start, outcome, match, WINDOW);
        List<Effect> effects = IntStream.rangeClosed(1, Integer.getInteger("riskset.seeds", 7))
                .mapToObj(seed -> effect(RISKSET.run(StudyFile.parse(study, DATA, "seed=" + seed))))
                .toList();
        double[] estimates = effects.stream()
                .mapToDouble(effect -> Objects.requireNonNull(effect.estimate()))
                .sorted()
                .toArray();
        assertThat(estimates[estimates.length / 2]).isBetween(low, high);
        assertThat(effects)
                .allSatisfy(effect -> assertThat(effect.sets()).isBetween(sets - sets / 20, sets + sets / 20));
    }

    /** With every control reused, the estimate is Callaway and Sant'Anna's, here from an independent script. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mpdta | countyreal | year | first.treat | lemp      | []     | 191 | -0.018922199 | 1e-9
            hrs   | hhidpn     | wave | wave_hosp   | oop_spend | [male] | 591 | 3159.3404    | 1e-4
            """)
    void everyControlReusedGivesCallawayAndSantAnna(
            String file,
            String unit,
            String time,
            String start,
            String outcome,
            String exact,
            int sets,
            double estimate,
            double digits) {
        String study = "{data: {path: %s.csv, unit: %s, time: %s, exposure: {start: %s}}, outcomes: [%s], %s}"
                .formatted(file, unit, time, start, outcome, WINDOW);
        Effect effect = effect(RISKSET.run(StudyFile.parse(
                study,
                DATA,
                "match={exact: " + exact + ", reuse: true, maxControls: 1000}",
                "inference.laterExposed=censor")));
        assertThat(effect.sets()).isEqualTo(sets);
        assertThat(effect.estimate()).isCloseTo(estimate, within(digits));
    }

    /** The plain values are from NumPy, and the adjusted ones from R's DRDID::reg_did_panel. A jackknife's error is a little larger. */
    @ParameterizedTest
    @CsvSource({
        "false, false, 0.121631, 3.746",
        "true, false, -2.562864, 1.489",
        "false, true, -1.536923, 4.638",
        "true, true, -3.646393, 1.736"
    })
    void weightsAndAdjustmentGiveThePublishedCountyValues(
            boolean weighted, boolean adjusted, double estimate, double error) {
        String study = """
         data: {path: county-mortality.csv.gz, unit: county_code, time: year, exposure: {start: g}, where: {g: [0, 2014]}}
         match: {reuse: true, maxControls: 5000}
         outcomes: [rate]
         windows: {main: {before: [-1, -1], after: [0, 0], leads: 0}}
         inference: {gammas: [1], stress: false, %s%s}
         """.formatted(
                        weighted ? "weights: set_wt, " : "",
                        adjusted ? "adjust: [perc_female, perc_white, perc_hispanic, unemp_rate]" : "");
        Effect effect = effect(RISKSET.run(StudyFile.parse(study, DATA)));
        assertThat(effect.sets()).isEqualTo(978);
        assertThat(effect.estimate()).isCloseTo(estimate, within(1e-6));
        assertThat(effect.headline().standardError() / error).isBetween(0.99, 1.2);
        if (weighted) {
            assertThat(effect.headline().upper() - effect.headline().lower()).isLessThan(1.2 * 2 * 1.96 * error);
        }
    }

    /** The first two rows are from R's PanelMatch 3.1.1 with no refinement, and the third from an independent script. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        history: 4             | 96 | -1.213529 -1.459371 -1.150514 -0.708534 -0.902723
        history: 4, event: end | 50 | -5.265548 -8.252541 -9.274766 -8.701170 -8.535557
        washout: 10            | 77 | -1.562869 -1.878132 -1.505967 -1.324310 -1.706416
        """)
    void episodesOfDemocracyGiveThePublishedValues(String rule, int sets, String estimates) {
        Effect effect = effect(RISKSET.run(StudyFile.parse("""
         data: {path: democracy.csv, unit: wbcode2, time: year, exposure: {indicator: dem, %s}, where: {y: {above: -1000}}}
         match: {maxControls: 1000}
         outcomes: [y]
         windows: {main: {before: [-1, -1], after: [0, 4]}}
         """.formatted(rule), DATA)));
        assertThat(effect.sets()).isEqualTo(sets);
        assertThat(effect.eventTime().stream()
                        .skip(1)
                        .mapToDouble(Effect.AtOffset::estimate)
                        .toArray())
                .containsExactly(
                        Arrays.stream(estimates.split(" ", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(1e-6));
    }

    @Test
    void unevenWavesGapsAndReversalsAreAllAccountedFor() {
        String study = "{data: {path: nlswork.csv, unit: idcode, time: year, exposure: {indicator: union}},"
                + " outcomes: [ln_wage], " + WINDOW + "}";
        Run years = RISKSET.run(StudyFile.parse(study, DATA));
        assertThat(warnings(years, "uneven-periods")).hasSize(1);
        Run waves = RISKSET.run(StudyFile.parse(study, DATA, "data.period=wave"));
        // Counted in R: the women with any 1, those with a 0 after it, and those with a 0 in the wave before it.
        assertThat(waves.results().design().exposed()).isEqualTo(1641);
        assertThat(warnings(waves, "indicator-reversed"))
                .singleElement()
                .asString()
                .contains("932 units");
        assertThat(unmatched(waves).stream().filter(unit -> unit.matches(".* (no-baseline|exposed-on-entry)")))
                .hasSize(1641 - 483);
    }

    @ParameterizedTest
    @CsvSource({
        "job-displacement,id,year,first.displaced",
        "hrs,hhidpn,wave,wave_hosp",
        "mpdta,countyreal,year,first.treat"
    })
    void aDraftFindsTheKeysFindsTheExposureAndRunsAsItIs(String file, String unit, String time, String exposure) {
        String draft = RISKSET.draft(Source.of(DATA.resolve(file + ".csv").toString()));
        assertThat(draft).containsPattern("exposure: .*: " + exposure + "}");
        Study study = StudyFile.parse(draft, folder);
        Data data = Objects.requireNonNull(study.data());
        assertThat(List.of(data.unit(), data.time())).containsExactly(unit, time);
        assertThat(effect(RISKSET.run(study)).sets()).isGreaterThan(50);
    }

    private static String draft(String file) {
        return RISKSET.draft(Source.of(DATA.resolve(file).toString()));
    }

    @Test
    void amongSeveralStatesThatComeAndGoTheExposureIsLeftToChoose() {
        assertThat(draft("nlswork.csv"))
                .contains(
                        "unit: idcode",
                        "period: wave",
                        "exposure: {indicator: CHOOSE_A_COLUMN}",
                        "{indicator: union, history: 2}");
    }

    @ParameterizedTest
    @CsvSource({"hrs.csv, oop_spend, rwthh", "castle.dta, l_homicide, sid|popwt"})
    void aDraftOfACommonExposureSpendsNobodyAsAControl(String file, String outcome, String idsAndWeights) {
        String draft = draft(file);
        assertThat(draft)
                .contains(outcome)
                .doesNotContainPattern("(?m)^ *(exact|balance|outcomes):.*(" + idsAndWeights + ")");
        Run run = RISKSET.run(StudyFile.parse(draft.replace("[CHOOSE_A_COLUMN]", "[" + outcome + "]"), folder));
        assertThat(unmatched(run)).noneMatch(unit -> unit.endsWith("used-as-control"));
        assertThat(effect(run).sets()).isGreaterThan(20);
    }

    @Test
    void anOldStataFileIsReadAndItsTwoCodingsAreCompared() {
        assertThat(draft("formats/bacon_example.dta"))
                .contains(
                        "1617 rows",
                        "release 115",
                        "post and _nfd disagree on the start of 8 units",
                        "asmrs (Suicide Mortality)");
    }

    @Test
    void theTablesOfMedicareAndOfSyntheaAreToldApart() {
        assertThat(draft("desynpuf"))
                .contains(
                        "DE1_0_<year>_Beneficiary",
                        "unit: DESYNPUF_ID",
                        "spell: {from: year, to: [year, BENE_DEATH_DT]}",
                        "BENE_HI_CVRAGE_TOT_MONS: {above: 0}")
                .contains(
                        "any: [carrier, inpatient, outpatient], where: {\"ICD9_DGNS_CD_*\"",
                        "\"LINE_NCH_PMT_AMT_*\", CLM_PMT_AMT",
                        "time: SRVC_DT");
        assertThat(draft("synthea"))
                .contains(
                        "payer_transitions.csv.gz",
                        "unit: PATIENT",
                        "spell: {from: START_DATE, to: [END_DATE]}",
                        "conditions: {",
                        "TOTAL_CLAIM_COST");
    }
}
