package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** A study, a {@code matches.csv} and two {@code results.json} as each release left them, with words that it printed. */
@ParameterizedClass(name = "{0}")
@CsvSource(delimiter = '|', textBlock = """
        0.1.0 | Annual hours worked | -0.18 to 0.03  | kids=0
        0.2.0 | Medical spending    | 3,539 to 5,704 | sex=M
        """)
class ReleasedFilesIT {
    private static final Path RELEASED = Command.ROOT.resolve("it-tests/src/test/resources/released");

    private final String release;
    private final String outcome;
    private final String interval;
    private final String group;

    @TempDir
    Path folder;

    ReleasedFilesIT(String release, String outcome, String interval, String group) {
        this.release = release;
        this.outcome = outcome;
        this.interval = interval;
        this.group = group;
    }

    @BeforeEach
    void copyThem() throws IOException {
        Folders.copy(RELEASED.resolve(release), folder);
        Files.copy(Command.ROOT.resolve("examples/bad-health/labor-supply.csv"), folder.resolve("labor-supply.csv"));
    }

    @Test
    void studyGivesTheSameSetsAndValues() throws IOException {
        Command.in(folder).run(withoutLeads()).succeeded();
        assertThat(folder.resolve("today/matches.csv")).hasSameBinaryContentAs(folder.resolve("matches.csv"));
        assertKeepsValues("/design", "/effects");
    }

    @Test
    void savedSetsGiveTheSameEffects() throws IOException {
        Command.in(folder).call(withoutLeads("--set", "match.from=matches.csv")).succeeded();
        assertKeepsValues("/design/sets", "/design/balance", "/effects");
    }

    @Test
    void storedResultsOpenWhole() throws IOException {
        for (String name : List.of("results.json", "masked.json")) {
            Path out = folder.resolve("from-" + name);
            String text = Command.in(folder)
                    .call("report", name, "--out", out)
                    .succeeded()
                    .out();
            assertThat(out.resolve("results.json")).hasSameBinaryContentAs(folder.resolve(name));
            assertThat(text).contains(outcome, interval);
            assertThat(out.resolve("report.html"))
                    .content()
                    .contains(interval.replace("-", "−"), group, "Rosenbaum")
                    .doesNotContain("NaN");
            assertThat(out.resolve("tables/effects.tex")).content().contains(interval.replace("-", "$-$"));
        }
    }

    /** Leads change the placebo and the trend test, by design, and nothing else. */
    @Test
    void leadsChangeOnlyTheLookAtEarlierTrends() throws IOException {
        Command.in(folder).call("run", "study.yaml", "--out", "today").succeeded();
        JsonNode effects = ClaimsStudy.read(folder).at("/effects");
        effects.forEach(effect -> ((ObjectNode) effect).remove(List.of("placebo", "stress", "stressSkipped")));
        assertKeeps(effects, ClaimsStudy.read(folder.resolve("today")).at("/effects"), "/effects");
    }

    private Object[] withoutLeads(String... further) throws IOException {
        List<String> line = new ArrayList<>(List.of("run", "study.yaml", "--out", "today"));
        ClaimsStudy.read(folder)
                .at("/provenance/study/windows")
                .fieldNames()
                .forEachRemaining(window -> line.addAll(List.of("--set", "windows." + window + ".leads=0")));
        line.addAll(List.of(further));
        return line.toArray();
    }

    private void assertKeepsValues(String... parts) throws IOException {
        for (String part : parts) {
            assertKeeps(
                    ClaimsStudy.read(folder).at(part),
                    ClaimsStudy.read(folder.resolve("today")).at(part),
                    part);
        }
    }

    /** Later releases may add fields, and add or reword warnings. */
    private static void assertKeeps(JsonNode released, JsonNode today, String path) {
        if (released.isObject()) {
            released.propertyStream()
                    .filter(field -> !field.getKey().equals("warnings"))
                    .forEach(field ->
                            assertKeeps(field.getValue(), today.path(field.getKey()), path + "/" + field.getKey()));
        } else if (path.endsWith("/stress") || path.endsWith("/stressSkipped")) {
            // Later releases add tests.
            for (JsonNode test : released) {
                assertKeeps(
                        test,
                        today.valueStream()
                                .filter(same -> same.get("test").equals(test.get("test")))
                                .findFirst()
                                .orElse(today),
                        path + "/" + test.get("test").asText());
            }
        } else if (released.isArray()) {
            assertThat(today.size()).as(path).isEqualTo(released.size());
            for (int i = 0; i < released.size(); i++) {
                assertKeeps(released.get(i), today.get(i), path + "/" + i);
            }
        } else if (released.isNumber() && today.isNumber()) {
            assertThat(today.asDouble()).as(path).isCloseTo(released.asDouble(), within(1e-9));
        } else {
            assertThat(today).as(path).isEqualTo(released);
        }
    }
}
