package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The example projects, built outside the repository against the jars that the build made. */
class ExamplesIT {
    @TempDir
    static Path scratch;

    private static Maven maven;
    private static Path examples;

    @BeforeAll
    static void copyExamples() throws IOException {
        maven = new Maven(scratch);
        examples = Folders.copy(Command.ROOT.resolve("examples"), scratch.resolve("examples"));
    }

    @Test
    void thirdPartyStatisticGetsAnIntervalGammaAndSubgroupVerdicts(@TempDir Path folder) throws IOException {
        Path project = examples.resolve("aligned-rank-plugin");
        maven.run(project, "package").succeeded();
        assertThat(project.resolve("target/surefire-reports/org.example.alignedrank.AlignedRankTest.txt"))
                .content()
                .contains("Tests run: 9, Failures: 0, Errors: 0, Skipped: 0");
        assertThat(project.resolve("target/surefire-reports/org.example.alignedrank.HoeffdingTest.txt"))
                .content()
                .contains("Tests run: 9, Failures: 0, Errors: 0, Skipped: 0");
        assertThat(Files.readAllLines(project.resolve("src/main/java/org/example/alignedrank/AlignedRank.java")))
                .hasSizeLessThan(60);
        Files.copy(
                project.resolve("target/aligned-rank-1.0.0.jar"),
                Files.createDirectory(folder.resolve("plugins")).resolve("aligned-rank-1.0.0.jar"));

        String page = Files.readString(Command.ROOT.resolve("docs/plugins.md"));
        Command.in(scratch)
                .using(Path.of("sh"))
                .withEnvironment("RISKSET_HOME", Command.HOME.toString())
                .run("-ec", page.replaceFirst("(?s).*?\n(bin/riskset run .*?)```.*", "\\$RISKSET_HOME/$1"))
                .succeeded();
        assertThat(results(scratch).at("/effects/0/statistic").asText()).isEqualTo("aligned-rank");

        // Pairs whose differences are 1 to 60. Their ranks are 60.5 ± (i − ½), so the deviate at Γ is
        // (1800 − 1800 (Γ − 1) / (Γ + 1)) / √(71995 × 4Γ / (Γ + 1)²) = 1800 / √(71995 Γ).
        StringBuilder rows = new StringBuilder("pair,treated,half,y\n");
        for (int i = 1; i <= 60; i++) {
            String half = i <= 30 ? "low" : "high";
            rows.append(i + ",1," + half + "," + 2 * i + "\n" + i + ",0," + half + "," + i + "\n");
        }
        Files.writeString(folder.resolve("pairs.csv"), rows);
        Files.writeString(folder.resolve("study.yaml"), """
                matched: {path: pairs.csv, set: pair, exposed: treated}
                outcomes: [y]
                inference: {statistic: aligned-rank}
                subgroups: {by: [half]}
                """);
        Command.in(folder).run("run", "study.yaml", "--plugins", "plugins").succeeded();

        JsonNode results = results(folder);
        JsonNode effect = results.at("/effects/0");
        double deviate = 1800 / Math.sqrt(71995);
        assertThat(effect.get("statistic").asText()).isEqualTo("aligned-rank");
        assertThat(effect.at("/byGamma/0/deviateGreater").asDouble()).isCloseTo(deviate, within(1e-8));
        assertThat(effect.get("sensitivityValue").asDouble()).isCloseTo(Math.pow(deviate / 1.959964, 2), within(0.01));
        // The differences are symmetric about 30.5, and so is the interval.
        assertThat(effect.get("estimate").asDouble()).isCloseTo(30.5, within(1e-4));
        assertThat(effect.get("lower").asDouble())
                .isBetween(24.0, 28.0)
                .isCloseTo(61 - effect.get("upper").asDouble(), within(1e-4));
        assertThat(effect.at("/subgroups/using").asText()).isEqualTo("submax");
        assertThat(effect.at("/subgroups/rejected").asBoolean()).isTrue();
        assertThat(effect.at("/subgroups/groups")).hasSize(2).allMatch(group -> group.hasNonNull("differs"));
        assertThat(results.at("/provenance/plugins").toString())
                .containsSubsequence("aligned-rank", "1.0.0", "centre", "mean");
        assertThat(folder.resolve("results/report.html"))
                .content()
                .contains("We summed aligned ranks", "Hodges JL, Lehmann EL (1962)");

        // Each pair's excess is half its range, and the ranges 2i − 1 sum to 3600, with squares that sum to 287980.
        Command.in(folder)
                .call("run", "study.yaml", "--plugins", "plugins", "--set", "inference.distribution=hoeffding")
                .succeeded();
        assertThat(results(folder).at("/effects/0/p").asDouble())
                .isCloseTo(2 * Math.exp(-2 * 1800.0 * 1800 / 287980), within(1e-14));
    }

    @Test
    void embeddedRunsAgreeWithTheCommand(@TempDir Path folder) throws IOException {
        Command.in(folder)
                .call("run", examples.resolve("bad-health/study.yaml"))
                .succeeded();
        JsonNode effect = results(folder).at("/effects/0");
        // The studies in code keep the paper's defaults.
        Path plain = Files.createDirectory(folder.resolve("plain"));
        Command.in(plain)
                .call(
                        "run",
                        examples.resolve("bad-health/study.yaml"),
                        "--set",
                        "match.reuse=false",
                        "--set",
                        "inference.laterExposed=keep")
                .succeeded();
        JsonNode byDefault = results(plain).at("/effects/0");
        Path project = examples.resolve("embedding");

        String inMemory = maven.run(project, "-pl", "in-memory", "compile", "exec:exec")
                .succeeded()
                .out();
        // The mean of the differences 3, 2, 5, 2 and 3.
        assertThat(number(inMemory, "Five sets: effect")).isCloseTo(3, within(1e-9));
        // Maven fetches only what a project needs.
        assertThat(List.of("org/duckdb", "com/fasterxml/jackson/core", "com/google/inject", "info/picocli"))
                .allSatisfy(group ->
                        assertThat(scratch.resolve("repository/" + group)).doesNotExist());

        String whole = maven.run(project, "-pl", "whole-study", "compile", "exec:exec")
                .succeeded()
                .out();
        Map.of("Rows in memory", byDefault, "Study file", effect, "Study in code", byDefault)
                .forEach((label, expected) -> assertThat(
                                number(inMemory + whole, label + ": " + expected.get("sets") + " sets, effect"))
                        .isCloseTo(expected.get("estimate").asDouble(), within(1e-9)));
        // The exposed gain 5 and 7, and each one's control gains 1.
        assertThat(number(whole, "Columns: 2 sets, effect")).isCloseTo(5, within(1e-9));
        assertThat(whole).contains("Cancelled while matching").containsPattern("Override: .* by total");
        assertThat(project.resolve("whole-study/target/results/matches.csv"))
                .hasSameBinaryContentAs(folder.resolve("results/matches.csv"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"plugins.md", "embedding.md"})
    void codeInTheDocsIsTheExamplesCode(String page) throws IOException {
        StringBuilder sources = new StringBuilder();
        for (Path file : Folders.files(Command.ROOT.resolve("examples"))) {
            if (file.toString().endsWith(".java") || file.endsWith("pom.xml")) {
                sources.append(unindented(Files.readString(file)));
            }
        }
        List<String> blocks = Pattern.compile("(?s)```(?:java|xml)\n(.*?)```")
                .matcher(Files.readString(Command.ROOT.resolve("docs").resolve(page)))
                .results()
                .map(block -> unindented(block.group(1)))
                .toList();
        assertThat(blocks)
                .isNotEmpty()
                .filteredOn(block -> sources.indexOf(block) < 0)
                .isEmpty();
    }

    private static String unindented(String code) {
        return code.replaceAll("(?m)^ +", "");
    }

    private static JsonNode results(Path folder) throws IOException {
        return new ObjectMapper()
                .readTree(folder.resolve("results/results.json").toFile());
    }

    private static double number(String output, String label) {
        Matcher found = Pattern.compile(Pattern.quote(label) + " ([-0-9.E]+)").matcher(output);
        assertThat(found.find()).as("\"%s\" in%n%s", label, output).isTrue();
        return Double.parseDouble(found.group(1));
    }
}
