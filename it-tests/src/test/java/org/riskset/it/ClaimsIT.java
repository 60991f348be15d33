package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The simulator's own studies find what it planted. */
class ClaimsIT {
    private final JsonNode results = ClaimsStudy.results();

    @Test
    void everyEstimateIsNearItsPlantedEffect() throws IOException {
        assertThat(results.get("effects")).hasSize(14);
        for (JsonNode effect : results.get("effects")) {
            assertNear(effect, ClaimsStudy.truth("injured", effect, "all"));
        }
    }

    @Test
    void intensiveCareIsFoundToRaiseSpending() throws IOException {
        JsonNode spending = effect(results, "spending", "month");
        JsonNode icu = only(spending.at("/subgroups/groups"), "label", "icu=yes");
        assertThat(icu.get("confirmed").asBoolean()).isTrue();
        assertNear(icu, ClaimsStudy.truth("injured", spending, "icu=yes"));
    }

    @Test
    void treeFindsThatMinorsDiffer() throws IOException {
        JsonNode substanceUse = effect(results, "substance_use_diagnosis", "month");
        JsonNode minors =
                only(substanceUse.get("discovery"), "within", "metro=yes").at("/groups/0");
        assertThat(minors.get("covariate").asText()).isEqualTo("age");
        assertThat(minors.at("/rule/below").asDouble()).isBetween(16.0, 21.0);
        assertThat(minors.get("confirmed").asBoolean()).isTrue();
        assertThat(minors.get("upper").asDouble()).isLessThan(ClaimsStudy.truth("injured", substanceUse, "all") / 2);
    }

    @Test
    void relativesStudyRecoversItsPlantedEffects(@TempDir Path out) throws IOException {
        Command.in(ClaimsStudy.FOLDER)
                .call("run", "relatives.yaml", "--out", out)
                .succeeded();
        JsonNode relatives = ClaimsStudy.read(out);
        for (JsonNode effect : relatives.get("effects")) {
            assertNear(effect, ClaimsStudy.truth("relatives", effect, "all"));
        }
        JsonNode diagnoses = effect(relatives, "psychiatric_diagnosis", "year");
        assertThat(diagnoses.at("/crossCheck/lower").asDouble()).isPositive();
        assertThat(only(diagnoses.at("/subgroups/groups"), "label", "icu=yes")
                        .get("confirmed")
                        .asBoolean())
                .isTrue();
    }

    @Test
    void everyFileAndFieldIsDocumented() throws IOException {
        Set<String> names = new TreeSet<>();
        addFields(results, names);
        try (Stream<Path> files = Files.list(ClaimsStudy.RESULTS)) {
            files.forEach(file -> names.add(file.getFileName() + (Files.isDirectory(file) ? "/" : "")));
        }
        String page = Files.readString(Command.ROOT.resolve("docs/outputs.md"));
        assertThat(names)
                .hasSizeGreaterThan(80)
                .filteredOn(name -> !page.contains("`" + name + "`"))
                .isEmpty();
    }

    private static void addFields(JsonNode node, Set<String> names) {
        if (node.isArray()) {
            node.forEach(item -> addFields(item, names));
        }
        node.forEachEntry((name, value) -> {
            names.add(name);
            if (!List.of("study", "options", "setsByControls").contains(name)) {
                addFields(value, names);
            }
        });
    }

    /** Within three standard errors, since one of so many 95% intervals would often miss. */
    private static void assertNear(JsonNode result, double truth) {
        double error = (result.at("/crossCheck/upper").asDouble()
                        - result.at("/crossCheck/lower").asDouble())
                / 3.92;
        assertThat(result.get("estimate").asDouble())
                .as("%s %s %s", result.path("outcome"), result.path("window"), result.path("label"))
                .isCloseTo(truth, within(3 * error));
    }

    private static JsonNode effect(JsonNode results, String outcome, String window) {
        return results.get("effects")
                .valueStream()
                .filter(effect -> List.of(outcome, window)
                        .equals(List.of(
                                effect.get("outcome").asText(),
                                effect.get("window").asText())))
                .findFirst()
                .orElseThrow();
    }

    private static JsonNode only(JsonNode list, String key, String value) {
        return list.valueStream()
                .filter(item -> item.get(key).asText().equals(value))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No " + key + " is " + value));
    }
}
