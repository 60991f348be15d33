package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.riskset.pipeline.Riskset;
import org.riskset.study.StudyFile;

class KilledPanelIT {
    @Test
    void unfinishedPanelIsPrivateAndTheNextOneRemovesIt(@TempDir Path folder) throws IOException, InterruptedException {
        // A few spells make millions of rows, so the file takes long enough to be caught unfinished.
        List<String> spells = IntStream.range(0, 4000)
                .mapToObj(id -> id + ",2000-01-01,2009-12-31," + (id < 5 ? "2005-01-01" : "") + ",1")
                .toList();
        Files.writeString(folder.resolve("spells.csv"), "id,from,to,start,y\n" + String.join("\n", spells));
        Path study = Files.writeString(folder.resolve("study.yaml"), """
                data: {path: spells.csv, unit: id, period: week, spell: {from: from, to: to}, exposure: {start: start}}
                outcomes: [y]
                windows: {main: {before: [-1, -1], after: [0, 0]}}
                """);
        Path out = Files.createDirectory(folder.resolve("out"));
        Process process = Command.in(folder)
                .withJavaOptions("-Djava.io.tmpdir=" + folder)
                .start("panel", study, "--all", "--out", "out/panel.csv");
        try {
            while (process.isAlive() && !holdsRows(out)) {
                Thread.sleep(5);
            }
        } finally {
            process.destroyForcibly().waitFor();
        }
        assertThat(out.toFile().listFiles())
                .singleElement()
                .satisfies(left -> assertThat(Files.getPosixFilePermissions(left.toPath()))
                        .isEqualTo(PosixFilePermissions.fromString("rwx------")));

        Riskset.create().writePanel(StudyFile.read(study, List.of()), out.resolve("other.csv"), false);
        assertThat(out.toFile().list()).containsExactly("other.csv");
    }

    private static boolean holdsRows(Path out) {
        return List.of(out.toFile().listFiles()).stream()
                .anyMatch(entry -> entry.isFile() || Files.exists(entry.toPath().resolve("panel.part")));
    }
}
