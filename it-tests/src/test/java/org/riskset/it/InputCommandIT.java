package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own can show about input. The rest is in the package {@code input}. */
class InputCommandIT {
    private static final Path TWINS = Command.ROOT.resolve("it-tests/src/test/resources/twins");

    @TempDir
    Path folder;

    @Test
    void aDraftOfAWorkbookPassesTheCheckOnItsSasTwin() throws IOException {
        Command command = Command.in(folder);
        Command.Result draft = command.run("init", TWINS.resolve("pandas.xlsx")).succeeded();
        Files.writeString(folder.resolve("study.yaml"), draft.out());
        Command.Result check = command.run(
                        "check", "study.yaml", "--set", "data.path=" + TWINS.resolve("haven.sas7bdat"))
                .succeeded();
        assertThat(check.out()).contains("108 rows; a SAS data set", "6 units have the event", "No error was found");
        assertThat(draft.err() + check.err()).isEmpty();
    }

    @Test
    void aPathMayHaveASpaceAQuoteAndAnAccent() {
        // The shell spells the name, as the JVM that runs this test may be in an ASCII locale.
        String script =
                "f=$(printf 'l\\047\\303\\251t\\303\\251 1.parquet'); cp \"$1\" \"$f\" && \"$0\" init \"$f\" >s.yaml"
                        + " && \"$0\" check s.yaml; status=$?; rm \"$f\"; exit $status";
        Command.Result result = Command.in(folder)
                .using(Path.of("sh"))
                .run("-c", script, Command.HOME.resolve("bin/riskset"), TWINS.resolve("pandas.parquet"))
                .succeeded();
        assertThat(result.out()).contains("l'été 1.parquet", "108 rows");
    }

    @Test
    void localeTimeZoneThreadsAndRowOrderChangeNoByte() throws IOException {
        Files.writeString(folder.resolve("study.yaml"), """
                data: {path: panel.csv, unit: ID, time: month, exposure: {start: start}}
                match: {exact: [sex], balance: {age: 0.5sd}, maxControls: 2}
                outcomes: [pay]
                windows: {main: {before: [-2, -1], after: [0, 1]}}
                subgroups: {by: [sex]}
                """);
        // In Honolulu these times fall in the month before.
        List<String> lines = new ArrayList<>(Files.readString(TWINS.resolve("clean.csv"))
                .replace("-15", "-01T00:30:00Z")
                .lines()
                .toList());
        Files.write(folder.resolve("panel.csv"), lines);
        Command.in(folder)
                .run("run", "study.yaml", "--out", "plain", "--threads", 1)
                .succeeded();

        Collections.shuffle(lines.subList(1, lines.size()), new Random(1));
        Files.write(folder.resolve("panel.csv"), lines);
        for (String place : List.of("tr Pacific/Honolulu", "de Pacific/Kiritimati")) {
            String language = place.substring(0, 2);
            Command.in(folder)
                    .withJavaOptions("-Duser.language=" + language)
                    .withEnvironment("TZ", place.substring(3))
                    .run("run", "study.yaml", "--out", language, "--threads", 8)
                    .succeeded();
            List<Path> files = files(folder.resolve("plain"));
            assertThat(files(folder.resolve(language))).isEqualTo(files).contains(Path.of("report.html"));
            for (Path file : files) {
                assertThat(folder.resolve(language).resolve(file))
                        .hasSameBinaryContentAs(folder.resolve("plain").resolve(file));
            }
        }
    }

    @Test
    void lackOfMemoryGivesAdviceAndLeavesNoScratch() throws IOException {
        Path temporary = writeLargeStudy();
        Command.Result result = Command.in(folder)
                .withJavaOptions("-Xmx24m", "-Djava.io.tmpdir=" + temporary)
                .run("run", "study.yaml");
        assertThat(result.exitCode()).isEqualTo(1);
        assertThat(result.err()).contains("Raise --memory").doesNotContain("\tat ", "Exception");
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    void anInterruptWhileReadingLeavesNoScratch() throws IOException, InterruptedException {
        Path temporary = writeLargeStudy();
        Command command = Command.in(folder).withJavaOptions("-Djava.io.tmpdir=" + temporary);
        ProcessBuilder builder = new ProcessBuilder(command.program().toString(), "run", "study.yaml")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
        builder.environment().putAll(command.environment());
        Process process = builder.start();
        try {
            while (process.isAlive() && temporary.toFile().list().length == 0) {
                Thread.sleep(1);
            }
            process.destroy();
            assertThat(process.waitFor()).as("ended by the signal").isGreaterThan(128);
        } finally {
            process.destroyForcibly();
        }
        assertThat(temporary).isEmptyDirectory();
    }

    /** Gives an empty folder for scratch. */
    private Path writeLargeStudy() throws IOException {
        try (Writer out = Files.newBufferedWriter(folder.resolve("sets.csv"))) {
            out.write("set,exposed,y\n");
            for (int row = 0; row < 2_000_000; row++) {
                out.write(row / 2 + "," + row % 2 + "," + row % 7 + "\n");
            }
        }
        Files.writeString(
                folder.resolve("study.yaml"), "{matched: {path: sets.csv, set: set, exposed: exposed}, outcomes: [y]}");
        return Files.createDirectory(folder.resolve("tmp"));
    }

    private static List<Path> files(Path root) throws IOException {
        try (Stream<Path> all = Files.walk(root)) {
            return all.filter(Files::isRegularFile)
                    .map(root::relativize)
                    .sorted()
                    .toList();
        }
    }
}
