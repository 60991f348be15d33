package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code outcomes.cap}. */
class CapIT {
    private static final String STUDY = """
            data: {path: panel.csv, unit: id, time: year, exposure: {start: start}}
            match: {exact: [pair]}
            windows: {next: {before: [-1, -1], after: [0, 0]}}
            """;

    @TempDir
    Path folder;

    @Test
    void theLimitIsAQuantileOfThePositiveValuesOfBothSidesInTheWindows() throws IOException {
        // Year 1 is in no window, and unit 7 is in no set.
        String[] units = {
            "3,a,5000,0,100", ",a,0,10,20", "3,b,0,30,40", ",b,0,0,90", "3,c,0,-5,50", ",c,0,0,0", ",d,0,900,900"
        };
        StringBuilder panel = new StringBuilder("id,year,start,pair,y\n");
        for (int unit = 0; unit < units.length; unit++) {
            String[] cells = units[unit].split(",", -1);
            for (int year = 1; year <= 3; year++) {
                panel.append("%d,%d,%s,%s,%s\n".formatted(unit + 1, year, cells[0], cells[1], cells[1 + year]));
            }
        }
        JsonNode effect =
                run(panel, "outcomes: [{column: y, cap: 0.75, scale: 2}]").at("/effects/0");

        // R's quantile(c(10, 20, 30, 40, 50, 90, 100), 0.75) is 70. The sets' differences are then 60, -60 and 55.
        assertThat(effect.get("cap").toString())
                .isEqualTo("{\"quantile\":0.75,\"limit\":140,\"exposedValues\":1,\"controlValues\":1}");
        assertThat(effect.get("estimate").asDouble()).isCloseTo(2 * 55 / 3.0, within(1e-6));
        assertThat(folder.resolve("results/report.html"))
                .content()
                .contains("capped at 140", "1 value of the exposed and 1 of their controls", "at the 0.75 quantile");
    }

    @Test
    void everyResultIsThatOfDataCappedBeforehand() throws IOException {
        JsonNode capped = run(skewed(Double.POSITIVE_INFINITY), "outcomes: [{column: y, cap: 0.9}]")
                .at("/effects/0");
        JsonNode beforehand =
                run(skewed(capped.at("/cap/limit").asDouble()), "outcomes: [y]").at("/effects/0");

        for (String field :
                new String[] {"/estimate", "/headline/lower", "/leads/0/estimate", "/means/controlBefore"}) {
            assertThat(capped.at(field).asDouble(Double.NaN))
                    .as(field)
                    .isNotNaN()
                    .isCloseTo(beforehand.at(field).asDouble(), within(1e-6));
        }
    }

    @Test
    void minCellHidesTheLimitAndWhatTheValuesAboveItAdd() throws IOException {
        JsonNode effects = run(
                        skewed(Double.POSITIVE_INFINITY),
                        "outcomes: [{column: y, cap: 0.995}, {column: y, name: whole}]\nreport: {minCell: 11}")
                .get("effects");

        assertThat(effects.at("/0/estimate").isNumber()).isTrue();
        assertThat(effects.at("/0/cap/limit").isNull()).isTrue();
        assertThat(effects.at("/0/cap/exposedValues").isNull()).isTrue();
        assertThat(effects.at("/1/estimate").isNull()).isTrue();
    }

    @Test
    void aLimitInTheOutcomesOwnUnitsIsRefused() throws IOException {
        Files.writeString(folder.resolve("study.yaml"), STUDY + "outcomes: [{column: y, cap: 50000}]");
        assertThat(Command.in(folder).runStudy("study.yaml").refused().err()).contains("study.yaml:4", "such as 0.99");
    }

    private static StringBuilder skewed(double limit) {
        Random random = new Random(1);
        StringBuilder panel = new StringBuilder("id,year,start,pair,y\n");
        for (int unit = 0; unit < 200; unit++) {
            for (int year = 1; year <= 4; year++) {
                double y = Math.min(limit, Math.exp(2 * random.nextGaussian()));
                panel.append(String.format(
                        Locale.ROOT, "%d,%d,%s,p%d,%.9f\n", unit, year, unit % 2 == 0 ? "4" : "", unit / 2, y));
            }
        }
        return panel;
    }

    private JsonNode run(StringBuilder panel, String rest) throws IOException {
        Files.writeString(folder.resolve("panel.csv"), panel);
        Files.writeString(folder.resolve("study.yaml"), STUDY + rest);
        Command.in(folder).runStudy("study.yaml").succeeded();
        return new ObjectMapper()
                .readTree(folder.resolve("results/results.json").toFile());
    }
}
