package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.riskset.cli.InThisJvm;

/**
 * The packaged command, started as a user would start it.
 *
 * <pre>{@code
 * Command.in(folder).run("run", "study.yaml").succeeded().out()
 * Command.in(folder).withJavaOptions("-Duser.language=tr").run("check", study).refused().err()
 * Command.in(folder).call("run", "study.yaml").succeeded()   // without a process, and ten times as quick
 * }</pre>
 */
record Command(Path program, Path folder, Map<String, String> environment) {
    /** The repository. */
    static final Path ROOT = Path.of(System.getProperty("riskset.root"));

    /** The installation that the build made. */
    static final Path HOME = Path.of(System.getProperty("riskset.installation"));

    /** Options that make a short-lived JVM a third cheaper. */
    static final String BRIEF_JVM = System.getProperty("riskset.briefJvm");

    private static final int PATIENCE_MINUTES = 10;

    /** With the given folder as the current one, on the Java that runs the tests. */
    static Command in(Path folder) {
        return new Command(
                HOME.resolve("bin/riskset"),
                folder,
                Map.of("JAVA_HOME", System.getProperty("java.home"), "RISKSET_OPTS", BRIEF_JVM));
    }

    Command using(Path otherProgram) {
        return new Command(otherProgram, folder, environment);
    }

    Command withEnvironment(String name, String value) {
        Map<String, String> changed = new HashMap<>(environment);
        changed.put(name, value);
        return new Command(program, folder, changed);
    }

    /** These replace {@link #BRIEF_JVM}, so with none the launcher's own options are tested. */
    Command withJavaOptions(String... options) {
        return withEnvironment("RISKSET_OPTS", String.join(" ", options));
    }

    /** Like {@link #run}, but in this JVM and on its class path, so the program and the environment do not count. */
    Result call(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exitCode = InThisJvm.run(
                folder, out, err, Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
        return new Result(exitCode, out.toString(), err.toString());
    }

    /** Calls {@code run} on a study, with a {@code --set} for each setting. */
    Result runStudy(String study, String... settings) {
        return call(Stream.concat(Stream.of("run", study), Stream.of(settings).map(setting -> "--set=" + setting))
                .toArray());
    }

    /** Each argument is taken as its text, so paths and numbers will do. */
    Result run(Object... arguments) {
        try {
            Path out = Files.createTempFile("riskset", ".out");
            Path err = Files.createTempFile("riskset", ".err");
            try {
                return new Result(await(builder(arguments), out, err), text(out), text(err));
            } finally {
                Files.delete(out);
                Files.delete(err);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(interrupted);
        }
    }

    /** For a test that stops the command itself. What it prints is discarded. */
    Process start(Object... arguments) throws IOException {
        return builder(arguments)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    private ProcessBuilder builder(Object... arguments) {
        List<String> line = new ArrayList<>(List.of(program.toString()));
        Arrays.stream(arguments).map(Object::toString).forEach(line::add);
        ProcessBuilder builder = new ProcessBuilder(line).directory(folder.toFile());
        // The JVM announces these on standard error.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        builder.environment().putAll(environment);
        return builder;
    }

    private static int await(ProcessBuilder builder, Path out, Path err) throws IOException, InterruptedException {
        Process process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        try {
            process.getOutputStream().close();
            assertThat(process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES))
                    .as("%s ends", builder.command())
                    .isTrue();
            return process.exitValue();
        } finally {
            process.destroyForcibly();
        }
    }

    private static String text(Path file) throws IOException {
        return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    }

    /** What the command left on its standard streams. */
    record Result(int exitCode, String out, String err) {
        /** Asserts exit code 0. */
        Result succeeded() {
            assertThat(exitCode).as("exit code, after%n%s%s", out, err).isZero();
            return this;
        }

        /** Asserts exit code 2, and no stack trace. */
        Result refused() {
            assertThat(exitCode).as("exit code, after%n%s%s", out, err).isEqualTo(2);
            assertThat(err).doesNotContain("\tat ");
            return this;
        }
    }
}
