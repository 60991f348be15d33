package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The README's commands, and the manual's links. */
class ManualIT {
    private static final Path README = Command.ROOT.resolve("README.md");

    @Test
    void readmeCommandsRunAndPrintWhatItShows(@TempDir Path folder) throws IOException {
        Folders.copy(Command.ROOT.resolve("examples"), folder.resolve("examples"));
        Files.createSymbolicLink(folder.resolve("riskset"), Command.HOME.resolve("bin/riskset"));
        String readme = Files.readString(README);
        List<String> commands = found("(?m)^(\\./riskset .*)$", readme);

        String out = Command.in(folder)
                .using(Path.of("sh"))
                .withJavaOptions()
                .run("-ec", String.join("\n", commands))
                .succeeded()
                .out();

        assertThat(commands).hasSizeGreaterThan(3);
        assertThat(found("(?s)```yaml\n(.*?)```", readme))
                .containsExactly(Files.readString(folder.resolve("examples/bad-health/study.yaml")));
        assertThat(out).contains(found("(?s)```text\n(.*?)```", readme));
        assertThat(folder.resolve("claims/results/report.html")).isNotEmptyFile();
    }

    @Test
    void everyLinkLeadsToAFileAndHeading() throws IOException {
        List<Path> pages = new ArrayList<>(Folders.files(Command.ROOT.resolve("docs")));
        pages.removeIf(page -> !page.toString().endsWith(".md"));
        assertThat(Files.readString(README))
                .contains(pages.stream()
                        .map(page -> "(docs/" + page.getFileName() + ")")
                        .toList());
        pages.addAll(List.of(README, README.resolveSibling("CONTRIBUTING.md"), README.resolveSibling("CHANGELOG.md")));
        for (Path page : pages) {
            for (String link : found("]\\((?!https?:)([^) ]+)\\)", Files.readString(page))) {
                String[] parts = link.split("#", 2);
                Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
                assertThat(target).as("a link in %s", page).exists();
                if (parts.length == 2) {
                    assertThat(found("(?m)^#+ (.*)$", Files.readString(target)))
                            .as("%s in %s", link, page)
                            .map(heading -> heading.toLowerCase(Locale.ROOT)
                                    .replaceAll("[^\\p{L}\\d -]", "")
                                    .replace(' ', '-'))
                            .contains(parts[1]);
                }
            }
        }
    }

    @Test
    void everyWarningIsExplained() throws IOException {
        Set<String> codes = new TreeSet<>();
        for (String part : List.of("modules", "plugins")) {
            for (Path file : Folders.files(Command.ROOT.resolve(part))) {
                if (file.toString().matches(".*/src/main/.*\\.java")) {
                    codes.addAll(
                            found("(?i)warn\\w*(?:\\.add)?\\(\\s*\"([a-z]+(?:-[a-z]+)+)\",", Files.readString(file)));
                }
            }
        }
        String page = Files.readString(Command.ROOT.resolve("docs/messages.md"));
        assertThat(codes)
                .hasSizeGreaterThan(30)
                .filteredOn(code -> !page.contains("| `" + code + "` |"))
                .isEmpty();
    }

    @Test
    void sparkExampleIsTheCodeOfItsTest() throws IOException {
        List<String> blocks = found("(?s)```java\n(.*?)```", Files.readString(Command.ROOT.resolve("docs/spark.md")));
        Path test = Command.ROOT.resolve("modules/spark/src/test/java/org/riskset/spark/OnSparkIT.java");

        assertThat(Files.readString(test).replaceAll("(?m)^ +", "")).contains(blocks);
    }

    private static List<String> found(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
