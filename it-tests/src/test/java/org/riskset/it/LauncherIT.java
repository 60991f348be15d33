package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** When {@code ./riskset} builds. A stand-in for Maven keeps that quick; the last test uses the real one. */
class LauncherIT {
    private static final String STAND_IN = """
            #!/bin/sh
            echo built >> builds
            if [ -f broken ]; then echo "[ERROR] it does not compile"; exit 1; fi
            mkdir -p dist/target/launcher/riskset/bin
            echo 'printf "%s|" "$PWD" "$@"' > dist/target/launcher/riskset/bin/riskset
            """;

    @TempDir
    Path folder;

    private Path clone;

    @Test
    void buildsOnceForEachChangeOfTheSources() throws IOException {
        Command launcher = launcher();
        assertThat(launcher.run("run", "a study.yaml").succeeded().out())
                .isEqualTo(folder.toRealPath() + "|run|a study.yaml|");
        assertThat(launcher.run().succeeded().err()).isEmpty();

        write("modules/a/src/test/ATest.java", "a test");
        write("modules/a/target/a.jar", "a developer's build");
        write("modules/spark/src/main/S.java", "not part of the command");
        launcher.run().succeeded();
        assertThat(builds()).isEqualTo(1);

        write("modules/a/target/launcher/classes/Stale.class", "");
        write("modules/a/src/main/A.java", "changed");
        launcher.run().succeeded();
        assertThat(builds()).isEqualTo(2);
        assertThat(clone.resolve("modules/a/target/launcher")).doesNotExist();
        assertThat(clone.resolve("modules/a/target/a.jar")).exists();

        Files.delete(clone.resolve("modules/a/src/main/A.java"));
        launcher.run().succeeded();
        assertThat(builds()).isEqualTo(3);
    }

    @Test
    void failedBuildIsShownAndTheOldProgramIsNotRun() throws IOException {
        Command launcher = launcher();
        launcher.run().succeeded();
        write("broken", "");
        write("modules/a/src/main/A.java", "changed");
        for (int attempt = 0; attempt < 2; attempt++) {
            Command.Result result = launcher.run();
            assertThat(result.exitCode()).isEqualTo(1);
            assertThat(result.out()).isEmpty();
            assertThat(result.err()).contains("it does not compile", "build.log");
        }
    }

    @Test
    void commandsThatStartTogetherShareOneBuild() throws IOException {
        Command launcher = launcher();
        Stream.of(1, 2, 3).parallel().forEach(each -> launcher.run().succeeded());
        assertThat(builds()).isEqualTo(1);
    }

    @Test
    @EnabledIfSystemProperty(named = "riskset.clone", matches = "true", disabledReason = "needs git and a whole build")
    void freshCloneRunsTheExample() {
        Command.in(folder)
                .using(Path.of("git"))
                .run("clone", "-q", Command.ROOT.toUri(), "a clone")
                .succeeded();
        Command.in(folder)
                .using(folder.resolve("a clone/riskset"))
                .run("run", "a clone/examples/bad-health/study.yaml")
                .succeeded();
        assertThat(folder.resolve("results/report.html")).isNotEmptyFile();
    }

    private Command launcher() throws IOException {
        clone = folder.resolve("a clone");
        for (String file : new String[] {".", "bom", "spi", "modules/a", "plugins/b", "dist"}) {
            write(file + "/pom.xml", "");
        }
        write(".mvn/jvm.config", "");
        write("modules/a/src/main/A.java", "original");
        assertThat(write("tools/mvn", STAND_IN).toFile().setExecutable(true)).isTrue();
        Path script = Files.copy(
                Command.ROOT.resolve("riskset"), clone.resolve("riskset"), StandardCopyOption.COPY_ATTRIBUTES);
        return Command.in(folder)
                .using(script)
                .withEnvironment("PATH", clone.resolve("tools") + File.pathSeparator + System.getenv("PATH"));
    }

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(clone.resolve(name).normalize().getParent());
        return Files.writeString(clone.resolve(name), text);
    }

    private int builds() throws IOException {
        return Files.readAllLines(clone.resolve("builds")).size();
    }
}
