package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows "From claims to a report" as its reader would. */
class TutorialIT {
    private static final Pattern BLOCK = Pattern.compile("(?s)```(\\w+)\n(.*?)```");

    @TempDir
    Path folder;

    private final Map<String, String> sections = new LinkedHashMap<>();

    @Test
    void everyStepPrintsWhatThePageShowsAndFindsThePlantedEffects() throws IOException {
        String page = Files.readString(Command.ROOT.resolve("docs/tutorial.md"));
        Command shell = Command.in(folder)
                .using(Path.of("sh"))
                .withEnvironment("PATH", Command.HOME.resolve("bin") + File.pathSeparator + System.getenv("PATH"));
        String printed = "";
        for (MatchResult block : BLOCK.matcher(page).results().toList()) {
            switch (block.group(1)) {
                case "sh" ->
                    printed = shell.run("-ec", block.group(2)).succeeded().out();
                case "yaml" -> editStudy(block.group(2));
                default ->
                    assertThat(printed.lines())
                            .containsSubsequence(block.group(2).lines().toList());
            }
        }

        JsonNode effects = ClaimsStudy.read(folder.resolve("results")).get("effects");
        assertHolds(effects.at("/0/headline"), "spending,year,all");
        assertHolds(effects.at("/0/subgroups/groups/1/difference/inside"), "spending,year,icu=1");
        assertHolds(effects.at("/1/headline"), "pain_days,year,all");
        assertHolds(effects.at("/1/modifiers/splits/0/outside"), "pain_days,year,age < 18.5");
        assertThat(folder.resolve("results/report.html"))
                .content()
                .contains(
                        "60,000 units in the data",
                        "90: did not meet",
                        "“Aged under 60” (Age is below 60)",
                        "Exposed (n = 1,108)",
                        "have a blank date",
                        "W32-W34, X72-X74, X93-X95");
        assertThat(folder.resolve("panel.csv")).isNotEmptyFile();
    }

    /** A block adds its sections to the study, or replaces them. */
    private void editStudy(String yaml) throws IOException {
        for (String section : yaml.split("(?m)^(?=\\w)", -1)) {
            sections.put(section.substring(0, section.indexOf(':')), section);
        }
        Files.writeString(folder.resolve("injury.yaml"), String.join("", sections.values()));
    }

    private void assertHolds(JsonNode interval, String effect) throws IOException {
        String key = "injured," + effect + ",";
        assertThat(Files.readAllLines(folder.resolve("claims/truth.csv")))
                .filteredOn(line -> line.startsWith(key))
                .singleElement()
                .satisfies(line -> assertThat(Double.parseDouble(line.substring(key.length())))
                        .isBetween(
                                interval.get("lower").asDouble(),
                                interval.get("upper").asDouble()));
    }
}
