package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.riskset.pipeline.Riskset;
import org.riskset.spi.InputException;
import org.riskset.study.Study;
import org.riskset.study.StudyFile;

/** A study's variants, against runs of their own. */
class VariantsIT {
    private static final String STUDY = """
            data: {path: panel.csv, unit: id, time: year, exposure: {start: start}}
            match: {exact: [sex], balance: {age: 3}, maxControls: 2, describe: [zone]}
            outcomes: [y]
            windows: {later: {before: [-2, -1], after: [0, 1]}}
            subgroups: {by: [sex]}
            variants:
            """;

    @TempDir
    Path folder;

    /** Units 0 to 199 are exposed in year 4, with an effect of 0.4.  */
    @BeforeEach
    void writePanel() throws IOException {
        Random random = new Random(1);
        StringBuilder panel = new StringBuilder("id,year,start,sex,age,zone,noisy,word,y\n");
        for (int unit = 0; unit < 600; unit++) {
            for (int year = 1; year <= 5; year++) {
                String start = unit < 200 ? "4" : "";
                double y = (unit < 200 && year >= 4 ? 0.4 : 0) + random.nextGaussian();
                panel.append("p" + unit + "," + year + "," + start + "," + (unit % 2 == 0 ? "f" : "m") + ","
                        + (30 + unit % 20) + "," + unit % 5 + "," + random.nextInt(100) + ",w" + unit + "," + y + "\n");
            }
        }
        Files.writeString(folder.resolve("panel.csv"), panel);
    }

    @Test
    void eachEqualsARunOfItsOwnAndLeavesTheStudyAsItWas() throws IOException {
        List<String> changes = List.of(
                "match.maxControls: 1",
                "inference.adjust: [age, noisy]",
                "inference.stress: false",
                "inference.weights: age",
                "inference.cluster: zone",
                "match.exact: [sex, zone]",
                "match.balance: null",
                "eligible.Older: {age: {atLeast: 35}}",
                "data.where.sex: f",
                "windows.later.after: [0, 0]");
        write(changes.stream()
                .map(change -> "V" + changes.indexOf(change) + ": {" + change + "}")
                .toArray(String[]::new));
        JsonNode together = results();

        assertSame(together, results("variants="));
        for (int i = 0; i < changes.size(); i++) {
            JsonNode variant = together.at("/variants/" + i);
            assertThat(variant.get("name").asText()).isEqualTo("V" + i);
            assertSame(variant, results("variants=", changes.get(i).replaceFirst(": ", "=")));
        }
    }

    @Test
    void dataAreReadOnceAndInferenceAloneFormsNoNewDesign() throws IOException {
        write("A: {inference.adjust: [noisy]}", "B: {inference.cluster: zone}", "C: {match.maxControls: 1}");
        List<String> steps = new ArrayList<>();

        Riskset.create().withProgress((step, done, total) -> steps.add(step)).run(folder.resolve("study.yaml"));

        assertThat(steps).containsOnlyOnce("reading the data");
        assertThat(steps).filteredOn("checking the panel"::equals).hasSize(2);
    }

    @Test
    void changedVerdictIsNamed() throws IOException {
        write("Strict: {inference.alpha: 0.00000001}", "One control: {match.maxControls: 1}");

        assertThat(run().succeeded().out().replaceAll("\\s+", " "))
                .contains("Under “Strict”, the verdict is “inconclusive” for y.");
        assertThat(folder.resolve("results/tables/variants.tex"))
                .content()
                .contains("\\textbf{Strict}", "(99.999999\\%)", "One control has match.maxControls: 1.");
        assertThat(folder.resolve("results/figures/variants.svg")).content().contains("Main analysis", "One control");
        assertThat(Files.readAllLines(folder.resolve("results/variants.csv")))
                .hasSize(3)
                .anyMatch(line -> line.startsWith("One control,y,"));
    }

    @Test
    void variantsWithTheSameChangeShareASentence() throws IOException {
        write("Strict: {inference.alpha: 0.00000001}", "Stricter: {inference.alpha: 0.000000005}");

        assertThat(run().succeeded().out().replaceAll("\\s+", " "))
                .contains("Under “Strict” and “Stricter”, the verdict is “inconclusive” for y.");
    }

    @Test
    void failuresLoseNoOtherVariantAndNameNoUnitInTheResults() throws IOException {
        write(
                "Misspelt: {inference.adjust: [agee]}",
                "No set: {match.exact: [word]}",
                "Words: {inference.weights: word}",
                "Sound: {match.maxControls: 1}");

        Command.Result run = run().succeeded();

        assertThat(run.err())
                .contains(
                        "The variant \"Misspelt\" failed: study.yaml:7  inference.adjust",
                        "The variant \"Words\" failed");
        assertThat(run.out().replaceAll("\\s+", " ")).contains("“No set” failed. No matched set was formed.");
        JsonNode results = ClaimsStudy.read(folder.resolve("results"));
        assertThat(results.get("variants").findValues("failure")).hasSize(3);
        assertThat(results.toString()).doesNotContainPattern("\\b[pw]\\d+\\b");
        assertSame(results.at("/variants/3"), results("variants=", "match.maxControls=1"));
        assertThat(Command.in(folder).call("check", "study.yaml").refused().err())
                .contains("Did you mean \"age\"? (In the variant \"Misspelt\".)");
    }

    @Test
    void wrongChangesAreRefusedWithTheirLines() throws IOException {
        write("A: {match.maxControl: 1}", "B: {match: {maxControls: 1}}", "C: {report.minCell: 0}");

        assertThat(run().refused().err())
                .contains(
                        "study.yaml:7  match.maxControl: there is no such key",
                        "study.yaml:8  match: this would replace the whole section",
                        "study.yaml:9  report.minCell: this holds for the whole run");
    }

    @Test
    void studyThatIsChangedInCodeDoesNotRunStaleVariants() throws IOException {
        write("A: {match.maxControls: 1}");
        Study changed =
                StudyFile.read(folder.resolve("study.yaml")).toBuilder().seed(2).build();

        assertThatThrownBy(() -> Riskset.create().run(changed))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("changed in code");
    }

    @Test
    void minCellHidesAVariantThatDiffersByAFewPeople() throws IOException {
        // Each exposed unit has one possible control, with the same rank. Three controls are exposed a year later.
        StringBuilder panel = new StringBuilder("id,year,start,pair,rank,half,y\n");
        Random random = new Random(1);
        for (int unit = 0; unit < 400; unit++) {
            for (int year = 1; year <= 3; year++) {
                String start = unit < 200 ? "2" : unit < 203 ? "3" : "";
                panel.append(unit + "," + year + "," + start + "," + unit % 200 + "," + unit % 200 + ","
                        + unit % 200 / 100 + "," + random.nextGaussian() + "\n");
            }
        }
        Files.writeString(folder.resolve("panel.csv"), panel);
        Files.writeString(folder.resolve("study.yaml"), """
                data: {path: panel.csv, unit: id, time: year, exposure: {start: start}}
                match: {exact: [pair]}
                outcomes: [y]
                windows: {later: {before: [-1, -1], after: [0, 1]}}
                subgroups: {by: [half]}
                report: {minCell: 11}
                variants:
                  Same sets: {inference.alpha: 0.1}
                  All but three: {data.where.rank: {atLeast: 3}}
                  Three controls censored: {inference.laterExposed: censor}
                  A named group but two: {data.where.rank: {atLeast: 102}}
                  The first fifty: {data.where.rank: {below: 50}}
                  The rest but one: {data.where.rank: {atLeast: 51}}
                """);

        JsonNode variants = results().get("variants");

        assertThat(variants)
                .filteredOn(variant -> variant.at("/effects/0/estimate").isNumber())
                .map(variant -> variant.get("name").asText())
                .containsExactly("Same sets", "The first fifty");
        assertThat(variants.at("/4/effects/0/sets").isNull()).isTrue();
        assertThat(variants.findValues("means")).isEmpty();
        assertThat(variants.findValues("attrition")).isEmpty();
    }

    private static void assertSame(JsonNode results, JsonNode alone) {
        assertThat(results.get("effects")).isNotEmpty().isEqualTo(alone.get("effects"));
        assertThat(results.get("design")).isEqualTo(alone.get("design"));
    }

    private void write(String... variants) throws IOException {
        Files.writeString(folder.resolve("study.yaml"), STUDY + "  " + String.join("\n  ", variants) + "\n");
    }

    private JsonNode results(String... settings) throws IOException {
        run(settings).succeeded();
        return ClaimsStudy.read(folder.resolve("results"));
    }

    private Command.Result run(String... settings) {
        return Command.in(folder).runStudy("study.yaml", settings);
    }
}
