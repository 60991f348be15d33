package org.riskset.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.riskset.pipeline.Riskset;
import org.riskset.simulation.claims.Claims;
import org.riskset.study.StudyFile;

/** The shaded jar through Spark's own submitter, beside nothing but Spark's jars. */
class SubmitIT {
    @TempDir
    Path folder;

    @Test
    void relativesWithJoinsGiveTheLocalResults() throws Exception {
        assertSameAsLocal("local[2]", Families.write(folder), "seed=2");
    }

    @Test
    @EnabledIfSystemProperty(named = "riskset.cluster", matches = "true", disabledReason = "starts three more JVMs")
    void separateExecutorsGiveTheLocalResults() throws Exception {
        assertSameAsLocal("local-cluster[2,1,1024]", Families.write(folder), "match.using=optimal");
        Claims claims = new Claims(20_000, 36, 800, Claims.Format.PARQUET, 1);
        assertSameAsLocal(
                "local-cluster[2,1,1024]",
                claims.write(folder.resolve("claims")).study(),
                "seed=1");
    }

    private void assertSameAsLocal(String master, Path study, String setting) throws Exception {
        Path home = sparkHome();
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(List.of(System.getProperty("riskset.briefJvm").split(" ", -1)));
        command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
        command.addAll(List.of("-cp", home.resolve("jars") + "/*", "org.apache.spark.deploy.SparkSubmit"));
        for (String option : List.of(
                "ui.enabled=false",
                "driver.host=127.0.0.1",
                "driver.bindAddress=127.0.0.1",
                "master.rest.enabled=false",
                "sql.shuffle.partitions=2")) {
            command.addAll(List.of("--conf", "spark." + option));
        }
        command.addAll(List.of("--master", master, System.getProperty("riskset.jar")));
        command.addAll(List.of("run", study.toString(), "--out", "results", "--set", setting));
        Path log = folder.resolve("log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().putAll(Map.of("SPARK_HOME", home.toString(), "SPARK_SCALA_VERSION", "2.13"));
        Process process = builder.start();
        try {
            assertThat(process.waitFor(10, TimeUnit.MINUTES)).isTrue();
            assertThat(process.exitValue()).as(Files.readString(log)).isZero();
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }

        Riskset.create().run(StudyFile.read(study, List.of(setting))).write(folder.resolve("local"));
        SameResults.assertSame(folder.resolve("results"), folder.resolve("local"));
        assertThat(Files.readAllLines(folder.resolve("results/matches.csv"))).hasSizeGreaterThan(400);
    }

    private Path sparkHome() throws IOException {
        Path home = folder.resolve("spark");
        if (!Files.exists(home)) {
            Path jars = Files.createDirectories(home.resolve("jars"));
            Files.createFile(home.resolve("RELEASE"));
            for (String jar : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
                if (jar.endsWith(".jar")
                        && !jar.matches(".*/(riskset-|duckdb|ortools|smile|picocli|hipparchus|jte)[^/]*")) {
                    Path copy = jars.resolve(Path.of(jar).getFileName());
                    if (!Files.exists(copy)) {
                        Files.copy(Path.of(jar), copy);
                    }
                }
            }
        }
        return home;
    }
}
