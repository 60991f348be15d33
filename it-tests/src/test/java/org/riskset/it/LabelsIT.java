package org.riskset.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.NodeList;

/** Labels, Table 1 and the Word file. */
class LabelsIT {
    @TempDir
    static Path folder;

    @BeforeAll
    static void writeStudies() throws IOException {
        // Units 1 to 4 are exposed. Exact matching on the pair gives unit 4 two controls, and the others one.
        StringBuilder small = new StringBuilder("id,year,start,pair,age,race_cd,smokes,cost,y\n");
        List<String> people = List.of(
                "2,a,60,1,1,0",
                "2,b,70,1,0,0",
                "2,c,80,2,0,0",
                "2,d,90,5,,100",
                ",a,62,1,1,0",
                ",b,68,2,1,0",
                ",c,80,2,0,0",
                ",d,84,1,0,0",
                ",d,96,5,0,40");
        for (int unit = 0; unit < people.size(); unit++) {
            for (int year = 1; year <= 2; year++) {
                small.append((unit + 1) + "," + year + "," + people.get(unit) + "," + unit * year + "\n");
            }
        }
        Files.writeString(folder.resolve("small.csv"), small);
        Files.writeString(folder.resolve("small.yaml"), """
                data: {path: small.csv, unit: id, time: year, exposure: {start: start}}
                match: {exact: [pair], describe: [cost, smokes, race_cd, age]}
                labels:
                  age: Age, years
                  race_cd: {label: Race, levels: {1: White, 2.0: Black & Asian}}
                outcomes: [y]
                windows: {next: {before: [-1, -1], after: [0, 0]}}
                """);

        // The effect is 3 for race 2 and 0 for races 1 and 3, so no cut of the codes finds it.
        Random random = new Random(1);
        StringBuilder panel = new StringBuilder("id,year,start,race,copy,age,lab,y\n");
        for (int unit = 0; unit < 1800; unit++) {
            boolean exposed = unit < 300;
            int race = unit < 4 ? 9 : 1 + unit % 3;
            String rest = race + "," + race + "," + (20 + unit % 60) + "," + (unit % 100 == 7 ? "" : unit % 2);
            for (int year = 1; year <= 2; year++) {
                double y = (exposed && year == 2 && race == 2 ? 3 : 0) + random.nextGaussian();
                panel.append(unit + "," + year + "," + (exposed ? "2" : "") + "," + rest + "," + y + "\n");
            }
        }
        Files.writeString(folder.resolve("panel.csv"), panel);
        Files.writeString(folder.resolve("study.yaml"), """
                data: {path: panel.csv, unit: id, time: year, exposure: {start: start}}
                columns: {made: {divide: copy, by: one}, one: {divide: age, by: age}}
                match: {maxControls: 1, describe: [age, lab]}
                labels:
                  race: {label: Race, levels: {1: White, 2: Black, 3: Asian, 9: Unknown}}
                  made: {label: Race, levels: {1: White, 2: Black, 3: Asian}}
                  y: Pain
                outcomes: [y]
                windows: {next: {before: [-1, -1], after: [0, 0]}}
                """);
    }

    @Test
    void tableOneAgreesWithAHandCalculation() throws Exception {
        call("small.yaml").succeeded();

        // The controls' weights are 1, 1, 1, 1/2 and 1/2. Their ages have a weighted mean of 75 and squares of
        // 169 + 49 + 25 + 40.5 + 220.5 = 504, over 4 - 3.5/4, which makes an SD of 12.7.
        assertThat(wordRows())
                .startsWith(
                        "Characteristic|Exposed (n = 4)|Controls (n = 5)|Standardised difference",
                        "Age, years, mean (SD)|75.0 (12.9)|75.0 (12.7)|0.000",
                        "Race, n (%)|||",
                        "White|2 (50.0)|2 (37.5)|0.217",
                        "Black & Asian|1 (25.0)|2 (50.0)|−0.500",
                        "5|1 (25.0)|1 (12.5)|0.250")
                .containsSequence(
                        "cost, mean (SD)|25.0 (50.0)|5.0 (15.0)|0.400",
                        "Median (IQR)|0.0 (0.0 to 50.0)|0.0 (0.0 to 0.0)|",
                        "smokes, n (%)|1 (33.3)|2 (50.0)|−0.289",
                        "Missing, n|1|0|");
        assertThat(folder.resolve("results/tables/table1.tex"))
                .content()
                .contains("\\quad Black \\& Asian & 1 (25.0) & 2 (50.0)");
    }

    @Test
    void wordFileHasTheMethodsAndTheSameBytesEachTime() throws IOException {
        call("small.yaml").succeeded();
        byte[] first = Files.readAllBytes(folder.resolve("results/tables.docx"));
        Command.in(folder)
                .call("report", "results/results.json", "--out", "again")
                .succeeded();

        assertThat(folder.resolve("again/tables.docx")).hasBinaryContent(first);
        assertThat(folder.resolve("again/tables.docx"))
                .content(ISO_8859_1)
                .contains("Table 2. Estimated effects", "We used risk-set matching");
    }

    @Test
    void columnWithLevelsIsACategoryWhetherItIsReadOrMade() throws IOException {
        for (String column : List.of("race", "made")) {
            Command.Result run =
                    call("study.yaml", "discovery.covariates=" + column).succeeded();

            assertThat(run.out()).contains("The increase in Pain was larger with Race = Black than with Race ≠ Black");
            assertThat(run.err()).doesNotContain("codes-as-numbers");
            // A third of the 1,500 possible controls have each race.
            assertThat(row(column, "2").at("/before/controlMean").asDouble()).isCloseTo(1 / 3.0, within(1e-12));
        }
    }

    @Test
    void balanceOnACodedColumnIsOnItsShares() throws IOException {
        call("study.yaml", "match.balance.race=0.1").succeeded();

        for (String level : List.of("1", "2", "3")) {
            assertThat(row("race", level).at("/after/difference").asDouble()).isZero();
        }
    }

    @Test
    void codesThatAreTakenAsAmountsGetAWarningOrARefusal() {
        assertThat(call("study.yaml", "labels.race=Race", "match.balance.race=0.5")
                        .succeeded()
                        .err())
                .contains("Warning [codes-as-numbers]: \"race\"");
        assertThat(call("study.yaml", "match.caliper.race=1").refused().err())
                .contains("study.yaml:5  labels: \"race\" has levels");
        assertThat(call("study.yaml", "match.balance.made=0.1").refused().err())
                .contains("study.yaml:6  labels: \"made\" has levels");
        assertThat(call("study.yaml", "labels.raec=Race").refused().err())
                .contains("there is no column \"raec\". Did you mean \"race\"?");
        assertThat(call("study.yaml", "labels.race.levels.3=White").refused().err())
                .contains("names two levels");
    }

    @Test
    void minCellHidesRareLevelsAndCountsBesideAFewBlanks() throws Exception {
        call("study.yaml", "report.minCell=11", "match.describe=[age, lab, race]")
                .succeeded();

        // Four exposed units have race 9, and three have a blank lab.
        List<String> rows = wordRows();
        assertThat(rows).noneMatch(row -> row.contains("Unknown") || row.startsWith("Missing, n|3"));
        assertThat(rows).filteredOn(row -> row.contains("|masked|masked|")).hasSize(2);
        assertThat(rows).anyMatch(row -> row.startsWith("lab, n (%)|(49.5)|"));
        assertThat(rows).anyMatch(row -> row.startsWith("age, mean (SD)|49.5 (17.3)|"));
        assertThat(row("age", "null").at("/characteristic/exposed/median").asDouble())
                .isEqualTo(49.5);

        call("study.yaml", "report.minCell=76").succeeded();
        assertThat(row("age", "null").at("/characteristic/exposed/median").isNull())
                .isTrue();
    }

    private static JsonNode row(String column, String level) throws IOException {
        for (JsonNode row : ClaimsStudy.read(folder.resolve("results")).at("/design/balance")) {
            if (row.get("covariate").asText().equals(column)
                    && row.get("level").asText().equals(level)) {
                return row;
            }
        }
        throw new AssertionError("No row of balance for " + column + " = " + level);
    }

    /** The rows of all tables, with a bar between the cells. */
    private static List<String> wordRows() throws Exception {
        try (ZipFile word = new ZipFile(folder.resolve("results/tables.docx").toFile())) {
            NodeList rows = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(word.getInputStream(word.getEntry("word/document.xml")))
                    .getElementsByTagName("w:tr");
            List<String> texts = new ArrayList<>();
            for (int i = 0; i < rows.getLength(); i++) {
                NodeList parts = rows.item(i).getChildNodes();
                List<String> cells = new ArrayList<>();
                for (int cell = 1; cell < parts.getLength(); cell++) {
                    cells.add(parts.item(cell).getTextContent());
                }
                texts.add(String.join("|", cells));
            }
            return texts;
        }
    }

    private static Command.Result call(String study, String... settings) {
        return Command.in(folder).runStudy(study, settings);
    }
}
