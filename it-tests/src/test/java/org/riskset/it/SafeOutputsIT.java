package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Earlier results outlive a run that is killed, interrupted or unable to write. */
class SafeOutputsIT {
    private static final String STAGING = ".riskset-writing";

    @TempDir
    static Path first;

    @TempDir
    Path folder;

    private Path results;
    private Map<String, String> earlier;

    @BeforeAll
    static void runOnce() throws IOException {
        StringBuilder sets = new StringBuilder("set,exposed,y\n");
        for (int row = 0; row < 60; row++) {
            sets.append(row / 2 + "," + row % 2 + "," + (row * row % 7 + row % 2) + "\n");
        }
        Files.writeString(first.resolve("sets.csv"), sets);
        String matched = "matched: {path: sets.csv, set: set, exposed: exposed}\noutcomes:\n";
        Files.writeString(first.resolve("first.yaml"), matched + "- y\n");
        // Many outcomes make many files, and so a long time in which to be stopped.
        StringBuilder second = new StringBuilder(matched);
        for (int outcome = 0; outcome < 60; outcome++) {
            second.append("- {column: y, name: y" + outcome + "}\n");
        }
        Files.writeString(first.resolve("second.yaml"), second);
        Command.in(first).call("run", "first.yaml").succeeded();
    }

    @BeforeEach
    void copyThatRun() throws IOException {
        Folders.copy(first, folder);
        results = folder.resolve("results");
        earlier = contents();
    }

    @Test
    void killedRunLeavesThemAndTheNextRunClearsUp() throws Exception {
        stopWhileWriting(Process::destroyForcibly);
        assertThat(results.resolve(STAGING)).as("the kill came while writing").exists();
        assertThat(contents()).isEqualTo(earlier);

        Command.in(folder).call("run", "first.yaml").succeeded();
        assertThat(results.resolve(STAGING)).doesNotExist();
        assertThat(contents()).isEqualTo(earlier);
    }

    @Test
    void interruptedRunLeavesThemAndNothingElse() throws Exception {
        stopWhileWriting(Process::destroy);
        assertThat(results.resolve(STAGING)).doesNotExist();
        assertThat(contents()).isEqualTo(earlier);
    }

    @Test
    void failedWriteLeavesThemAndNothingElse() throws IOException {
        // A limit on the size of a file fails a write as a full disk does. The figures fit, and the report does not.
        Command.Result result = Command.in(folder)
                .using(Path.of("/bin/sh"))
                .run("-c", "ulimit -f 128; exec \"$0\" run second.yaml", Command.HOME.resolve("bin/riskset"));
        assertThat(result.exitCode()).isEqualTo(1);
        assertThat(result.err())
                .contains("report.html", "Earlier results are as they were")
                .doesNotContain("\tat ");
        assertThat(results.resolve(STAGING)).doesNotExist();
        assertThat(contents()).isEqualTo(earlier);
    }

    @Test
    void inputInTheFolderOfResultsIsNeverReplaced() throws IOException {
        Files.copy(folder.resolve("sets.csv"), results.resolve("effects.csv"), StandardCopyOption.REPLACE_EXISTING);
        Map<String, String> before = contents();
        Command.Result result =
                Command.in(folder).call("run", "first.yaml", "--set", "matched.path=results/effects.csv");
        assertThat(result.refused().err()).contains("effects.csv is an input of this study");
        assertThat(contents()).isEqualTo(before);
    }

    @Test
    void interruptWhileClearingUpLetsItFinish() throws Exception {
        // The more earlier files there are, the longer it takes to delete them.
        List<String> names = new ArrayList<>(Files.readAllLines(results.resolve(".riskset-files")));
        for (int i = 0; i < 5000; i++) {
            names.add("figures/old-" + i + ".svg");
            Files.createFile(results.resolve("figures/old-" + i + ".svg"));
        }
        Files.write(results.resolve(".riskset-files"), names);
        Path staging = results.resolve(STAGING);
        stopWhen(
                () -> Files.exists(staging.resolve("earlier")) && !Files.exists(staging.resolve("new")),
                Process::destroy);
        assertThat(staging).doesNotExist();
        assertThat(results.resolve("effects.csv")).content().contains("y59");
    }

    @Test
    void folderAmongTheDataIsRefusedBeforeAnythingIsWritten() throws IOException {
        Path parts = Files.createDirectory(folder.resolve("parts"));
        Files.copy(folder.resolve("sets.csv"), parts.resolve("sets.csv"));
        Files.createSymbolicLink(folder.resolve("link"), parts);
        for (String pathAndOut : List.of(
                "parts parts/new/results", "parts link/results", "parts/*.csv parts", "parts/**/*.csv parts/results")) {
            String[] words = pathAndOut.split(" ", 2);
            Command.Result result = Command.in(folder)
                    .call("run", "first.yaml", "--set", "matched.path=" + words[0], "--out", words[1]);
            assertThat(result.refused().err()).contains("lies among the data", "--out");
        }
        assertThat(parts.toFile().list()).containsExactly("sets.csv");
        Command.in(folder)
                .call("run", "first.yaml", "--set", "matched.path=parts/*.csv", "--out", "parts/results")
                .succeeded();
    }

    @Test
    void hundredThousandStrataAreWrittenWithinAGigabyte() throws IOException {
        StringBuilder panel = new StringBuilder("id,time,start,family,y\n");
        for (int row = 0; row < 400_000; row++) {
            panel.append(row / 2 + "," + (1 + row % 2) + "," + (row % 4 < 2 ? "2" : "") + ",f" + row / 4 + "," + row % 7
                    + "\n");
        }
        Files.writeString(folder.resolve("panel.csv"), panel);
        Files.writeString(folder.resolve("strata.yaml"), """
                data: {path: panel.csv, unit: id, time: time, exposure: {start: start}}
                match: {exact: [family]}
                outcomes: [y]
                windows: {next: {before: [-1, -1], after: [0, 0]}}
                """);
        Command.in(folder)
                .withJavaOptions()
                .run("run", "strata.yaml", "--memory", "1g")
                .succeeded();
        assertThat(Files.readAllLines(results.resolve("balance.csv")).size()).isEqualTo(100_001);
    }

    private void stopWhileWriting(Consumer<Process> stop) throws Exception {
        stopWhen(() -> Files.exists(results.resolve(STAGING + "/new/balance.csv")), stop);
    }

    private void stopWhen(BooleanSupplier due, Consumer<Process> stop) throws Exception {
        Command command = Command.in(folder);
        ProcessBuilder builder = new ProcessBuilder(command.program().toString(), "run", "second.yaml")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
        builder.environment().putAll(command.environment());
        Process process = builder.start();
        try {
            while (process.isAlive() && !due.getAsBoolean()) {
                Thread.sleep(1);
            }
            stop.accept(process);
            assertThat(process.waitFor()).as("ended by the signal").isGreaterThan(128);
        } finally {
            process.destroyForcibly();
        }
    }

    private Map<String, String> contents() throws IOException {
        Map<String, String> contents = new TreeMap<>();
        for (Path file : Folders.files(results)) {
            if (!file.startsWith(results.resolve(STAGING))) {
                contents.put(results.relativize(file).toString(), Folders.text(file));
            }
        }
        return contents;
    }
}
