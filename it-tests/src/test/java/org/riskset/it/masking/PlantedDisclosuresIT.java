package org.riskset.it.masking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.riskset.pipeline.Riskset;
import org.riskset.study.StudyFile;

/** Each test finds one person's value in unmasked results, and then that {@code minCell} withholds a number it needed. */
class PlantedDisclosuresIT {
    private static final int NEVER = 99;
    private static final String STUDY = """
            data: {path: panel.csv, unit: id, time: year, exposure: {start: start}}
            columns: {prior: {mean: y, over: [-1, -1]}}
            match: {exact: [site], describe: [age, prior], maxControls: 1, observed: some-periods}
            outcomes: [y]
            windows: {after: {before: [-1, -1], after: [0, 2], leads: 0}}
            """;

    @TempDir
    Path folder;

    @Test
    void controlThatEverySetReusesIsOnePerson() throws IOException {
        writePanel(41, id -> id < 40 ? 3 : NEVER, id -> 0, (id, year) -> false);
        List<String> secrets = List.of(
                "/effects/0/means/controlBefore",
                "/effects/0/eventTime/1/controlMean",
                "/design/balance/1/after/controlMean");
        JsonNode plain = run("match.reuse=true");
        assertThat(secrets.stream().map(path -> plain.at(path).asDouble())).containsExactly(y(40, 2), y(40, 3), 60.0);

        JsonNode masked = run("match.reuse=true", "report.minCell=11");
        assertThat(secrets.stream().map(masked::at)).allMatch(JsonNode::isNull);
        // With the means of the exposed, the estimate would give that person's change.
        assertThat(masked.at("/effects/0/estimate").isNull()).isTrue();
    }

    @Test
    void offsetsThatDifferByOnePairDoNotBothShowTheirMeans() throws IOException {
        // Of 140 pairs, 125 have offset 1 and 124 have offset 2.
        writePairs(140, (id, year) -> (id < 15 && year >= 4) || (id == 15 && year == 5));
        JsonNode plain = run();
        assertThat(gapBefore(plain, 2) - gapBefore(plain, 3)).isCloseTo(y(15, 2) - y(155, 2), within(1e-6));

        JsonNode masked = run("report.minCell=11");
        assertThat(masked.at("/effects/0/estimate")).isEqualTo(plain.at("/effects/0/estimate"));
        assertThat(gapBefore(masked, 2)).isEqualTo(gapBefore(plain, 2));
        assertThat(Stream.of("sets", "exposedMean", "controlMean").map(masked.at("/effects/0/eventTime/3")::get))
                .allMatch(JsonNode::isNull);
    }

    @Test
    void censoringOneControlHidesTheMeansButNotTheEstimate() throws IOException {
        // Each site has an exposed unit and two controls, of which one in all is exposed later.
        writePanel(120, id -> id < 40 ? 3 : id == 40 ? 5 : NEVER, id -> id % 40, (id, year) -> false);
        JsonNode plain = run("match.maxControls=2", "inference.laterExposed=censor");
        assertThat(2 * (gapBefore(plain, 3) - gapBefore(plain, 2))).isCloseTo(y(40, 2) - y(80, 2), within(1e-6));

        JsonNode last = run("match.maxControls=2", "inference.laterExposed=censor", "report.minCell=11")
                .at("/effects/0/eventTime/3");
        assertThat(last.get("controlMean").isNull()).isTrue();
        assertThat(last.get("estimate")).isEqualTo(plain.at("/effects/0/eventTime/3/estimate"));
    }

    @Test
    void historyIsNotShownBesideAnEffectWithOneSetFewer() throws IOException {
        writePairs(60, (id, year) -> id == 7 && year >= 3);
        JsonNode plain = run();
        JsonNode history = plain.at("/design/balance")
                .valueStream()
                .filter(row -> row.get("covariate").asText().equals("prior"))
                .findFirst()
                .orElseThrow();
        assertThat(60 * history.at("/after/exposedMean").asDouble()
                        - 59 * plain.at("/effects/0/means/exposedBefore").asDouble())
                .isCloseTo(y(7, 2), within(1e-6));

        JsonNode masked = run("report.minCell=11");
        assertThat(masked.at("/effects/0/means")).isEqualTo(plain.at("/effects/0/means"));
        assertThat(masked.at("/design/balance")
                        .valueStream()
                        .filter(row -> row.at("/after/exposedMean").isNumber())
                        .map(row -> row.get("covariate").asText()))
                .containsExactly("age");
    }

    @Test
    void refusalOfADesignWithoutASetCountsNobody() throws IOException {
        writePanel(30, id -> id < 3 ? 1 : id < 7 ? 3 : NEVER, id -> id, (id, year) -> false);
        assertThatThrownBy(this::run).hasMessageContaining("Of 7 exposed units");
        assertThatThrownBy(() -> run("report.minCell=11"))
                .hasMessageContainingAll("No matched set was formed", "no-controls", "Most to blame: match.exact")
                .message()
                .doesNotContainPattern("\\d");
    }

    private static double gapBefore(JsonNode results, int place) {
        JsonNode offset = results.at("/effects/0/eventTime/" + place);
        return offset.get("sets").asInt()
                * (offset.get("exposedMean").asDouble()
                        - offset.get("controlMean").asDouble()
                        - offset.get("estimate").asDouble());
    }

    private static double y(int id, int year) {
        return (id * 7919 + year * year * (id % 13 + 1) * 31) % 1000;
    }

    private void writePairs(int pairs, BiPredicate<Integer, Integer> isBlank) throws IOException {
        writePanel(2 * pairs, id -> id < pairs ? 3 : NEVER, id -> id % pairs, isBlank);
    }

    private void writePanel(
            int people, IntUnaryOperator start, IntUnaryOperator site, BiPredicate<Integer, Integer> isBlank)
            throws IOException {
        StringBuilder csv = new StringBuilder("id,year,start,site,age,y\n");
        for (int id = 0; id < people; id++) {
            for (int year = 1; year <= 5; year++) {
                csv.append("%s,%s,%s,s%s,%s,%s\n"
                        .formatted(
                                id,
                                year,
                                start.applyAsInt(id),
                                site.applyAsInt(id),
                                20 + id,
                                isBlank.test(id, year) ? "" : y(id, year)));
            }
        }
        Files.writeString(folder.resolve("panel.csv"), csv);
    }

    private JsonNode run(String... settings) throws IOException {
        return new ObjectMapper()
                .readTree(Riskset.create()
                        .withThreads(1)
                        .run(StudyFile.parse(STUDY, folder, settings))
                        .report()
                        .json());
    }
}
