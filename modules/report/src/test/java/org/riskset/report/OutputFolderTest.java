package org.riskset.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.riskset.report.folder.FileBytes;
import org.riskset.report.folder.OutputFolder;
import org.riskset.spi.InputException;

class OutputFolderTest {
    @TempDir
    Path folder;

    private Map<String, String> earlier;

    @BeforeEach
    void writeEarlierResults() throws IOException {
        Report.of(MadeUpResults.full()).write(folder, MadeUpResults.DESIGN, List.of());
        earlier = contents(folder);
    }

    @Test
    void staleResultsGoAndOtherFilesStay(@TempDir Path fresh) throws IOException {
        Report design = Report.of(MadeUpResults.results(""));
        for (Path out : List.of(folder, fresh)) {
            put(out, "notes.txt", "mine");
            put(out, "figures/map.svg", "mine");
            design.write(out, null, List.of());
        }
        assertThat(contents(folder))
                .isEqualTo(contents(fresh))
                .containsEntry("figures/map.svg", "mine")
                .doesNotContainKeys("effects.csv", "matches.csv");
    }

    @Test
    void resultsCopiedWithoutHiddenFilesCanBeReplaced() throws IOException {
        Files.delete(folder.resolve(".riskset-files"));
        put(folder, "figures/map.svg", "mine");
        Report.of(MadeUpResults.full()).write(folder, MadeUpResults.DESIGN, List.of());
        assertThat(contents(folder)).containsAllEntriesOf(earlier).containsEntry("figures/map.svg", "mine");
    }

    @Test
    void someoneElsesFileWithAnOutputsNameIsRefused(@TempDir Path other) throws IOException {
        put(other, "balance.csv", "bank");
        assertThatThrownBy(() -> Report.checkFolder(other)).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> Report.of(MadeUpResults.full()).write(other, null, List.of()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("balance.csv is not an earlier result");
        assertThat(contents(other)).isEqualTo(Map.of("balance.csv", "bank"));
    }

    @Test
    void anyOutputsNameIsRefusedBeforeTheAnalysis(@TempDir Path others) throws IOException {
        List<String> names = new ArrayList<>(List.of("tables/effects.tex", "figures/attrition.svg", "figures"));
        earlier.keySet().stream().filter(name -> name.matches("\\w[^/]*")).forEach(names::add);
        assertThat(names).contains("sensitivity.csv");
        for (String name : names) {
            Path other = others.resolve("case" + names.indexOf(name));
            put(other, name, "mine");
            assertThatThrownBy(() -> Report.checkFolder(other), name).isInstanceOf(InputException.class);
        }
    }

    @Test
    void inputIsNeverReplacedEvenThroughALink(@TempDir Path other) throws IOException {
        Path link = Files.createSymbolicLink(other.resolve("panel.csv"), folder.resolve("effects.csv"));
        assertThatThrownBy(() -> Report.of(MadeUpResults.full()).write(folder, null, List.of(link)))
                .hasMessageContaining("effects.csv is an input");
        assertThat(contents(folder)).isEqualTo(earlier);
    }

    @Test
    void savedDesignInTheFolderIsKeptAndCanLaterBeReplaced() throws IOException {
        Path saved = Files.writeString(folder.resolve("matches.csv"), "saved");
        Report.of(MadeUpResults.results(", \"match\": {\"from\": \"results/matches.csv\"}"))
                .write(folder, MadeUpResults.DESIGN, List.of(saved));
        assertThat(saved).hasContent("saved");
        assertThat(folder.resolve("unmatched.csv")).exists();
        Report.of(MadeUpResults.full()).write(folder, MadeUpResults.DESIGN, List.of());
        assertThat(contents(folder)).isEqualTo(earlier);
    }

    @Test
    void rebuildingInPlaceKeepsTheUnitTables() throws IOException {
        Report.read(folder.resolve("results.json")).write(folder, null, List.of());
        assertThat(contents(folder)).isEqualTo(earlier);
    }

    @Test
    void failureWhileWritingLeavesEarlierResults() throws IOException {
        assertThatThrownBy(() -> replace("results.json", () -> {
                    throw new UncheckedIOException(new IOException("No space left on device"));
                }))
                .hasMessageContaining("No space");
        assertThat(contents(folder)).isEqualTo(earlier);
    }

    @Test
    void failureAmongTheRenamesIsUndone() throws IOException {
        // An obstacle that appears after the checks stops the commit once effects.csv is in place.
        assertThatThrownBy(() -> replace("tables/late.tex", () -> {
                    put(folder, "tables/late.tex/obstacle", "");
                    return "new";
                }))
                .isInstanceOf(IOException.class);
        assertThat(contents(folder)).containsAllEntriesOf(earlier).doesNotContainKey(".riskset-writing");
    }

    @Test
    void commitCutShortIsUndoneByTheNextRunEvenIfThatFails() throws IOException {
        for (String name : earlier.keySet()) {
            if (Files.isRegularFile(folder.resolve(name))) {
                put(folder, ".riskset-writing/earlier/" + name, earlier.get(name));
                Files.delete(folder.resolve(name));
            }
        }
        put(folder, ".riskset-writing/journal", "effects.csv\nfigures/new.svg\nresults.json");
        put(folder, "effects.csv", "moved in");
        put(folder, "figures/new.svg", "moved in");
        put(folder, ".riskset-writing/new/results.json", "waiting");
        failureWhileWritingLeavesEarlierResults();
    }

    @Test
    void secondWriterIsRefused() {
        assertThatThrownBy(() -> replace("results.json", () -> {
                    try {
                        return Report.of(MadeUpResults.full())
                                .write(folder, null, List.of())
                                .toString();
                    } catch (IOException failure) {
                        throw new UncheckedIOException(failure);
                    }
                }))
                .hasMessageContaining("Another run is writing");
    }

    private void replace(String second, Supplier<String> content) throws IOException {
        Map<String, FileBytes> files = new LinkedHashMap<>();
        files.put("effects.csv", out -> out.write("new".getBytes(UTF_8)));
        files.put(second, out -> out.write(content.get().getBytes(UTF_8)));
        new OutputFolder(folder, List.of()).replace(files, Set.of());
    }

    private static void put(Path folder, String name, String content) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.writeString(folder.resolve(name), content);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static Map<String, String> contents(Path folder) throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.skip(1).toList()) {
                contents.put(
                        folder.relativize(file).toString(),
                        Files.isDirectory(file) ? "folder" : new String(Files.readAllBytes(file), UTF_8));
            }
        }
        return contents;
    }
}
