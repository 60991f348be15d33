package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** OR-Tools' native libraries, on the module path of the packaged command. */
class SolverIT {
    private static final String SOLVER = "com.google.ortools.sat.CpSolver source";

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("org.riskset.it.Javas#installed")
    void cpSatProvesASizeThatEnumerationCannot(Path java) throws IOException {
        // Every gap is odd, so no 15 of them cancel, and there are far too many subsets to try. Seven pairs do cancel.
        StringBuilder rows = new StringBuilder("id,time,start,x,y\ncase,1,2,0,0\ncase,2,2,0,1\n");
        for (int x = -59; x <= 59; x += 2) {
            rows.append("c" + x + ",1,," + x + ",0\nc" + x + ",2,," + x + ",0\n");
        }
        Files.writeString(folder.resolve("panel.csv"), rows);
        Files.writeString(folder.resolve("study.yaml"), """
                data: {path: panel.csv, unit: id, time: time, exposure: {start: start}}
                match: {balance: {x: 0.01}, maxControls: 15}
                outcomes: [y]
                windows: {next: {before: [-1, -1], after: [0, 0]}}
                """);
        Path temporary = Files.createDirectory(folder.resolve("tmp"));

        Command.Result result = Command.in(folder)
                .withEnvironment("JAVA_HOME", java.toString())
                .withJavaOptions("-Xlog:class+load:file=classes.log", "-Djava.io.tmpdir=tmp")
                .run("match", "study.yaml")
                .succeeded();

        assertThat(Files.readString(folder.resolve("classes.log")).contains(SOLVER))
                .as("CP-SAT was loaded")
                .isTrue();
        JsonNode design = new ObjectMapper()
                .readTree(folder.resolve("results/results.json").toFile())
                .get("design");
        assertThat(design.get("setsByControls").toString()).isEqualTo("{\"14\":1}");
        assertThat(design.get("notProvenLargest").asInt()).isZero();
        assertThat(result.err()).doesNotContain("WARNING", "SLF4J");
        assertThat(temporary).isEmptyDirectory();
    }
}
