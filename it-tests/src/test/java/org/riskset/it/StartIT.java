package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StartIT {
    @TempDir
    Path folder;

    @Test
    void builtInPluginsAreListedWithTheirOptionsAndJars() {
        Command.Result result = Command.in(folder).run("plugins").succeeded();
        assertThat(result.err()).isEmpty();
        assertThat(result.out())
                .containsSubsequence("match.using", "profile  (riskset-profile-matcher-", "effort: a number from");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            RISKSET_OPTS      | -XX:ParallelGCThreads=1 -XX:-UseG1GC | Parallel
            RISKSET_OPTS      | -Da=b -XX:+UseSerialGC               | Serial
            RISKSET_OPTS      | -XX:VMOptionsFile=options            | Serial
            RISKSET_OPTS      | -XX:Flags=flags                      | Serial
            JDK_JAVA_OPTIONS  | @options                             | Serial
            JDK_JAVA_OPTIONS  | "-XX:+UseG1GC"                       | G1
            JAVA_TOOL_OPTIONS | -XX:+UseZGC                          | The Z Garbage Collector
            JAVA_TOOL_OPTIONS | -XX:+UseParallelGC                   | Parallel
            _JAVA_OPTIONS     | -XX:+UseG1GC                         | G1
            """)
    void usersOwnCollectorIsUsed(String variable, String options, String collector) throws IOException {
        Files.writeString(folder.resolve("options"), "-XX:+UseSerialGC");
        Files.writeString(folder.resolve("flags"), "+UseSerialGC");
        Command.in(folder)
                .withEnvironment(variable, options)
                .withJavaOptions("-Xlog:gc:file=gc.log", variable.equals("RISKSET_OPTS") ? options : "")
                .run("--version")
                .succeeded();
        assertThat(folder.resolve("gc.log")).content().contains("Using " + collector);
    }

    @Test
    void buildThatTheLauncherStartsAcceptsTheUsersCollector() {
        Command.in(Command.ROOT)
                .using(Path.of(System.getProperty("maven.home"), "bin", "mvn"))
                .withEnvironment("JAVA_TOOL_OPTIONS", "-XX:+UseG1GC")
                .run("--version")
                .succeeded();
    }

    @Test
    void startsThroughALinkAndExtractsNothing() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("a link"), Command.HOME.resolve("bin/riskset"));
        Command.in(folder)
                .using(link)
                .withJavaOptions("-Djava.io.tmpdir=" + Files.createDirectory(folder.resolve("tmp")))
                .run("simulate", "claims", "--people", 200, "--out", "claims")
                .succeeded();
        assertThat(folder.resolve("tmp")).isEmptyDirectory();
    }

    @Test
    void fileNamesMayHaveAccentsInAnAsciiLocale() {
        // The shell spells the name, as the JVM that runs this test may be in an ASCII locale itself.
        String script =
                "d=$(printf 'caf\\303\\251'); \"$0\" simulate claims --people 200 --out $d && cp $d/truth.csv . && rm -r $d";
        Command.Result result = Command.in(folder)
                .using(Path.of("sh"))
                .withEnvironment("LC_ALL", "C")
                .run("-c", script, Command.HOME.resolve("bin/riskset"))
                .succeeded();
        assertThat(result.out()).contains("café");
        assertThat(folder.resolve("truth.csv")).isNotEmptyFile();
    }
}
