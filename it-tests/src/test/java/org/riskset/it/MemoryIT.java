package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Studies that are small on disk and could be large in memory, through the packaged command. */
class MemoryIT {
    @TempDir
    Path folder;

    @Test
    void everyControlWithReuseIsCountedFirst() throws Exception {
        writeStudy(8_000, 0, "{reuse: true, maxControls: 100000}");
        Command.Result result = Command.in(folder).run("run", "study.yaml", "--memory", "600m");
        assertThat(result.exitCode()).isEqualTo(2);
        // A quarter of the people are exposed, and each would take all the others.
        assertThat(result.err()).contains("about 12,000,000 pairs", "Lower match.maxControls");
    }

    @Test
    void pairsWithinACaliperAreCountedAsTheyAreChosen() throws Exception {
        writeStudy(4_000, 1, "{reuse: true, maxControls: 100000, caliper: {x0: 100}}");
        Command.Result result = Command.in(folder).run("run", "study.yaml", "--memory", "600m");
        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).contains("3,000,000 pairs", "Lower match.maxControls");
    }

    @Test
    void nearlyAThousandDescribedColumnsFitInAGigabyte() throws Exception {
        writeStudy(400, 990, "{describe: " + names(990) + "}");
        Command.in(folder).run("run", "study.yaml", "--memory", "1g").succeeded();
        assertThat(Files.readString(folder.resolve("results/balance.csv"))).contains("x0,", "x989,");
    }

    private void writeStudy(int people, int columns, String match) throws IOException {
        Random random = new Random(1);
        StringBuilder rows = new StringBuilder("id,time,start,y");
        names(columns).forEach(name -> rows.append(',').append(name));
        for (int person = 0; person < people; person++) {
            for (int time = 1; time <= 4; time++) {
                rows.append('\n').append(person + "," + time + "," + (person % 4 == 0 ? "3" : ""));
                rows.append(random.doubles(columns + 1)
                        .mapToObj(value -> "," + (float) value)
                        .collect(Collectors.joining()));
            }
        }
        Files.writeString(folder.resolve("panel.csv"), rows.append('\n'));
        Files.writeString(folder.resolve("study.yaml"), """
                data: {path: panel.csv, unit: id, time: time, exposure: {start: start}}
                outcomes: [y]
                windows: {main: {before: [-2, -1], after: [0, 1]}}
                match:\s""" + match);
    }

    private static List<String> names(int columns) {
        return IntStream.range(0, columns).mapToObj(column -> "x" + column).toList();
    }
}
