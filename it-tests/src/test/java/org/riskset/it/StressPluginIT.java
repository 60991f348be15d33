package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's stress test, as a third party's jar. */
class StressPluginIT {
    private static final Path EXAMPLE = Command.ROOT.resolve("examples/run-out-plugin/src/main");
    private static final String SERVICE = "META-INF/services/org.riskset.spi.Plugin";
    private static final String SEEN = "whose claims may not all have arrived";

    @TempDir
    Path folder;

    @Test
    void itIsListedRunAndWordedAndChangesNoOtherTest() throws IOException {
        String source = Files.readString(EXAMPLE.resolve("java/org/example/runout/RunOut.java"));
        assertThat(source.lines()).hasSizeLessThan(60);
        new JarSource()
                .with("org/example/runout/RunOut.java", source)
                .with(SERVICE, Files.readString(EXAMPLE.resolve("resources").resolve(SERVICE)))
                .build(folder, folder.resolve("plugins/run-out.jar"));
        writeStudy();
        Command riskset = Command.in(folder);

        assertThat(riskset.run("plugins", "--plugins", "plugins").succeeded().out())
                .containsSubsequence("inference.stress", "run-out  (run-out.jar", "Leaves out the last period");
        riskset.run("run", "study.yaml", "--plugins", "plugins").succeeded();
        riskset.call("run", "study.yaml", "--out", "without").succeeded();
        riskset.call("report", "results", "--out", "again").succeeded();

        List<JsonNode> tests = stressTests("results");
        JsonNode own = tests.get(tests.size() - 1);
        assertThat(own.get("test").asText()).isEqualTo("run-out");
        assertThat(own.get("estimate").asDouble()).isCloseTo(1, within(1e-9));
        assertThat(own.get("verdict").asText()).isEqualTo("caution");
        assertThat(tests.subList(0, tests.size() - 1)).isNotEmpty().isEqualTo(stressTests("without"));
        for (String out : List.of("results", "again")) {
            assertThat(folder.resolve(out + "/report.html")).content().contains("Late claims", SEEN);
        }
    }

    /** The exposed gain 1 in the first period and 9 in the last. Their noise sums to 0 in each period. */
    private void writeStudy() throws IOException {
        StringBuilder rows = new StringBuilder("id,t,start,y\n");
        for (int id = 0; id < 120; id++) {
            for (int t = 1; t <= 5; t++) {
                double gain = (t == 4 ? 1 : t == 5 ? 9 : 0) + ((id + 2 * t) * t % 5 - (t == 5 ? 0 : 2)) / 10.0;
                rows.append(id + "," + t + "," + (id < 60 ? "4," + gain : ",0") + "\n");
            }
        }
        Files.writeString(folder.resolve("panel.csv"), rows);
        Files.writeString(folder.resolve("study.yaml"), """
                data: {path: panel.csv, unit: id, time: t, exposure: {start: start}}
                match: {maxControls: 1}
                outcomes: [y]
                windows: {w: {before: [-2, -1], after: [0, 1]}}
                """);
    }

    private List<JsonNode> stressTests(String out) throws IOException {
        return ClaimsStudy.read(folder.resolve(out))
                .at("/effects/0/stress")
                .valueStream()
                .toList();
    }
}
