package org.riskset.it.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.riskset.study.StudyFile;

class InputDocsIT extends StudyFixture {
    @ParameterizedTest
    @ValueSource(strings = {"study-file.md", "data.md"})
    void everyStudyShownIsValid(String page) throws IOException {
        assertThat(all("(?s)```yaml\n(data:.*?)```", page(page)))
                .isNotEmpty()
                .allSatisfy(study ->
                        assertThat(StudyFile.parse(study, folder).outcomes()).isNotEmpty());
    }

    @Test
    void theVariantsShownChangeAStudy() throws IOException {
        String study = """
    data: {path: a.csv, unit: id, time: t, exposure: {start: s}}
    eligible: {Aged 65 or over: {age: {atLeast: 65}}}
    outcomes: [{column: spending, cap: 0.99}]
    windows: {w: {before: [-1, -1], after: [0, 0]}}
    """
                + all("(?s)```yaml\n(variants:.*?)```", page("study-file.md")).get(0);
        assertThat(StudyFile.parse(study, folder).variants()).hasSize(3);
    }

    @Test
    void theCheckShownIsThatOfTheExample() throws IOException {
        List<String> shown = all("(?s)```text\n(.*?)```", page("data.md"))
                .get(0)
                .replaceAll(" {2,}", ": ")
                .lines()
                .toList();
        assertThat(RISKSET.check(StudyFile.read(Sheet.ROOT.resolve("examples/bad-health/study.yaml")))
                        .facts())
                .map(fact -> fact.subject() + ": " + fact.finding())
                .isEqualTo(shown);
    }

    @Test
    void everyWarningIsExplained() throws IOException {
        List<String> codes = all("(?:Warning|warn)\\(\\s*\"([a-z]+(?:-[a-z]+)*)\",", sources());
        assertThat(codes).contains("uneven-periods", "indicator-reversed", "few-sets", "contrast-skewed");
        assertThat(all("`([a-z-]+)`", page("messages.md"))).containsAll(codes);
    }

    private static String sources() throws IOException {
        StringBuilder sources = new StringBuilder();
        for (String part : List.of("modules", "plugins")) {
            try (Stream<Path> files = Files.walk(Sheet.ROOT.resolve(part))) {
                for (Path file : files.filter(file -> file.toString().matches(".*src.main.*\\.java"))
                        .toList()) {
                    sources.append(Files.readString(file));
                }
            }
        }
        return sources.toString();
    }

    private static String page(String name) throws IOException {
        return Files.readString(Sheet.ROOT.resolve("docs").resolve(name));
    }

    private static List<String> all(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(found -> found.group(1))
                .toList();
    }
}
