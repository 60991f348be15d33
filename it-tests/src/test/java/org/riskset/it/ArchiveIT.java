package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked away from the repository. */
class ArchiveIT {
    private static final String NAME = "riskset-" + System.getProperty("riskset.version");
    private static final String EXAMPLE = "examples/bad-health/study.yaml";

    @TempDir
    static Path scratch;

    private static Path home;
    private static List<String> entries;

    @BeforeAll
    static void unpack() throws IOException {
        assumeFalse(Boolean.getBoolean("quick"), "-Dquick builds no archive");
        home = scratch.resolve("Program Files").resolve(NAME);
        Path archive = Command.HOME.resolveSibling(NAME + ".zip");
        try (FileSystem zip = FileSystems.newFileSystem(archive, Map.of("enablePosixFileAttributes", true))) {
            Path top = zip.getPath(NAME);
            entries = Folders.files(top).stream()
                    .map(file -> top.relativize(file).toString())
                    .toList();
            for (String entry : entries) {
                // Other systems' libraries are most of the archive, and would only slow the test.
                if (!entry.matches("native/.*|lib/libduckdb.*") || Files.exists(Command.HOME.resolve(entry))) {
                    Path file = home.resolve(entry);
                    Files.createDirectories(file.getParent());
                    Files.copy(top.resolve(entry), file);
                    Files.setPosixFilePermissions(file, Files.getPosixFilePermissions(top.resolve(entry)));
                }
            }
        }
    }

    @Test
    void holdsWhatEverySystemNeeds() {
        assertThat(entries)
                .contains(
                        "bin/riskset.cmd",
                        "LICENSE",
                        "clients/r/DESCRIPTION",
                        "clients/python/pyproject.toml",
                        "javadoc/spi/index.html",
                        "javadoc/testkit/index.html",
                        "javadoc/pipeline/index.html",
                        "docs/study.schema.json",
                        "licenses/GPL-3.0.txt",
                        "lib/libduckdb_java.so_linux_amd64",
                        "lib/libduckdb_java.so_linux_arm64",
                        "lib/libduckdb_java.so_osx_universal",
                        "lib/libduckdb_java.so_windows_amd64",
                        "native/ortools-linux-x86-64/libjniortools.so",
                        "native/ortools-linux-aarch64/libjniortools.so",
                        "native/ortools-darwin-x86-64/libjniortools.dylib",
                        "native/ortools-darwin-aarch64/libjniortools.dylib",
                        "native/ortools-win32-x86-64/jniortools.dll");
    }

    @Test
    void everyLibraryHasItsLicenceStated() throws IOException {
        assertThat(home.resolve("licenses/README.md"))
                .content()
                .contains(entries.stream()
                        .filter(entry -> entry.endsWith(".jar") && !entry.contains("/riskset-"))
                        .map(entry -> entry.replaceFirst(".*/(.*?)-\\d.*", "`$1`"))
                        .toList());
    }

    @Test
    void apiModulesHaveSourceAndJavadocJars() {
        for (String module : List.of("spi", "modules/inference", "modules/pipeline", "modules/testkit")) {
            String jar = NAME.replaceFirst("-", "-" + Path.of(module).getFileName() + "-");
            assertThat(Stream.of("-sources.jar", "-javadoc.jar"))
                    .allSatisfy(kind -> assertThat(Command.ROOT.resolve(module + "/target/" + jar + kind))
                            .isNotEmptyFile());
        }
    }

    @Test
    void pluginBuildsAndRunsItsTestsAgainstItWithThePomThatTheManualLinks(@TempDir Path folder) throws IOException {
        Path project = Folders.copy(home.resolve("examples/aligned-rank-plugin"), folder.resolve("plugin"));
        assertThat(home.resolve("docs/plugins.md")).content().contains("(../examples/aligned-rank-plugin/pom.xml)");
        Maven.runOnArchive(folder, home, project, "package").succeeded();
        assertThat(project.resolve("target/surefire-reports/org.example.alignedrank.AlignedRankTest.txt"))
                .content()
                .containsPattern("Tests run: [1-9]\\d*, Failures: 0, Errors: 0, Skipped: 0");
        assertThat(entries).noneMatch(entry -> entry.matches("lib/.*(testkit|junit).*"));
    }

    @Test
    void runsTheExampleOnEachJavaAndThenWithoutSmile(@TempDir Path folder) throws IOException {
        Command command = Command.in(folder).using(home.resolve("bin/riskset"));
        // Java 17 makes no cache under a path with a space. One that has been moved must do no harm.
        Path first = Files.move(home, scratch.resolve("first"));
        command.using(first.resolve("bin/warm-up")).run().succeeded();
        Files.move(first, home);
        assertThat(home.resolve("cache/classes.jsa")).isNotEmptyFile();
        String plugins = command.run("plugins").succeeded().out();
        List<Path> javas = Javas.installed();
        for (int i = 0; i < javas.size(); i++) {
            Command.Result result = command.withEnvironment(
                            "JAVA_HOME", javas.get(i).toString())
                    .withJavaOptions()
                    .run("run", home.resolve(EXAMPLE), "--out", "java" + i, "--set", "discovery.covariates=[age]")
                    .succeeded();
            assertThat(result.out() + result.err()).doesNotContain("WARNING", "[warning]", "SLF4J");
            assertThat(folder.resolve("java" + i + "/results.json"))
                    .hasSameBinaryContentAs(folder.resolve("java0/results.json"));
        }

        assertThat(entries)
                .filteredOn(entry -> entry.contains("smile"))
                .isNotEmpty()
                .allMatch(entry -> entry.startsWith("plugins/cart/"));
        for (Path jar : Folders.files(home.resolve("plugins/cart"))) {
            Files.delete(jar);
        }
        assertThat(plugins).contains("  cart  (");
        assertThat(command.run("run", home.resolve(EXAMPLE), "--set", "discovery.covariates=[age]")
                        .refused()
                        .err())
                .contains("There is no discovery method \"cart\"", "causal-tree");
        command.run(
                        "run",
                        home.resolve(EXAMPLE),
                        "--set",
                        "discovery={using: causal-tree, covariates: [age]}",
                        "--set",
                        "match.using=optimal")
                .succeeded();
    }
}
