package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The two studies that come with the raw synthetic claims, against the effects that were planted. */
class RawClaimsIT {
    /** Of some dozens of 95% intervals a few must miss, so each estimate gets this many standard errors. */
    private static final double LEEWAY = 3.5;

    @TempDir
    static Path folder;

    @BeforeAll
    static void simulate() {
        Command.in(folder).call("simulate", "claims", "--raw", "--out", ".").succeeded();
    }

    @Test
    void theEffectsOnTheInjuredAndTheirGroupsAreRecovered() throws IOException {
        JsonNode effects = effects("study.yaml", "injured");

        assertThat(effects).hasSize(14);
        for (JsonNode effect : effects) {
            boolean planted = !effect.get("outcome").asText().equals("other_days");
            assertThat(effect.at("/headline/adjustedP").asDouble() <= 0.05)
                    .as(name(effect))
                    .isEqualTo(planted);
        }
        assertThat(firstSplit(effects, "substance_use_diagnosis,year")).matches("age < (1[6-9]|2[01])\\.5");
        // This difference is smaller, and the few training sets find its column but not its place.
        assertThat(firstSplit(effects, "pain_days,year")).startsWith("age < ");
    }

    @Test
    void theEffectsOnRelativesAreRecovered() throws IOException {
        assertThat(effects("relatives.yaml", "relatives"))
                .filteredOn(effect -> name(effect).matches("psychiatric_.*,year"))
                .hasSize(2)
                .allSatisfy(effect ->
                        assertThat(effect.at("/headline/adjustedP").asDouble()).isLessThan(0.05));
    }

    /** Runs a study, and checks each effect and each named group against the truth. */
    private static JsonNode effects(String study, String exposed) throws IOException {
        Command.in(folder).call("run", study, "--out", exposed).succeeded();
        Map<String, Double> truth = Files.readAllLines(folder.resolve("truth.csv")).stream()
                .filter(line -> line.startsWith(exposed + ","))
                .map(line -> line.split(",", -1))
                .collect(Collectors.toMap(
                        cells -> cells[1] + "," + cells[2] + "," + cells[3], cells -> Double.valueOf(cells[4])));
        JsonNode effects = ClaimsStudy.read(folder.resolve(exposed)).get("effects");
        for (JsonNode effect : effects) {
            assertNear(effect, name(effect) + ",all", truth);
            assertThat(effect.at("/subgroups/groups")).isNotEmpty();
            for (JsonNode group : effect.at("/subgroups/groups")) {
                assertNear(group, name(effect) + "," + group.get("label").asText(), truth);
            }
        }
        return effects;
    }

    private static String firstSplit(JsonNode effects, String name) {
        return effects.valueStream()
                .filter(effect -> name(effect).equals(name))
                .findFirst()
                .orElseThrow()
                .at("/discovery/0/groups/0/label")
                .asText();
    }

    private static void assertNear(JsonNode found, String key, Map<String, Double> truth) {
        double error = (found.at("/cautious/upper").asDouble()
                        - found.at("/cautious/lower").asDouble())
                / (2 * 1.96);
        assertThat(found.get("estimate").asDouble()).as(key).isCloseTo(truth.get(key), within(LEEWAY * error));
    }

    private static String name(JsonNode effect) {
        return effect.get("outcome").asText() + "," + effect.get("window").asText();
    }
}
