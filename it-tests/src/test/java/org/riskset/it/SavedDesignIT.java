package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.riskset.design.Design;
import org.riskset.it.RandomPanel.Row;
import org.riskset.pipeline.Riskset;
import org.riskset.pipeline.Run;
import org.riskset.spi.InputException;
import org.riskset.study.StudyFile;

/** {@code match.from}. */
class SavedDesignIT {
    private static final String FROM = "match.from=saved/matches.csv";

    @TempDir
    Path folder;

    private final RandomPanel panel = RandomPanel.of(5, 300, 9);
    private Path study;
    private Run first;

    @BeforeEach
    void save() throws IOException {
        panel.write(folder.resolve("panel.csv"));
        study = Files.writeString(folder.resolve("study.yaml"), """
                data: {path: panel.csv, unit: id, time: time, exposure: {start: start}}
                match: {exact: [area], balance: {age: 2, risk: 0.3}}
                outcomes: [y]
                windows: {w: {before: [-2, -1], after: [0, 1]}}
                """);
        first = Riskset.create().run(study);
        first.write(folder.resolve("saved"));
    }

    @Test
    void theCommandsMatchThenRunGiveWhatOneRunGives() {
        Command riskset = Command.in(folder);
        riskset.run("match", study, "--out", "fixed").succeeded();
        riskset.call("run", study, "--set", "match.from=fixed/matches.csv", "--out", "again")
                .succeeded();

        for (String file : List.of("matches.csv", "unmatched.csv", "effects.csv", "balance.csv")) {
            assertThat(folder.resolve("again").resolve(file))
                    .hasSameBinaryContentAs(folder.resolve("saved").resolve(file));
        }
    }

    @Test
    void theFileAloneIsEnough() {
        Run again = Riskset.create().run(StudyFile.read(study, List.of("match={from: saved/matches.csv}")));

        assertThat(again.design().orElseThrow().sets())
                .isEqualTo(first.design().orElseThrow().sets());
        assertThat(again.results().effects().get(0).estimate())
                .isEqualTo(first.results().effects().get(0).estimate());
    }

    @Test
    void aDesignThatDoesNotFitIsRefused() throws IOException {
        Design.MatchedSet set = first.design().orElseThrow().sets().get(0);
        String exposed = set.units().get(0);
        String control = set.units().get(1);
        int time = Integer.parseInt(set.time());

        assertRefused(withStart(exposed, time + 1), "another period", exposed);
        assertRefused(withStart(exposed, 99), "not exposed in the data", exposed);
        assertRefused(withStart(control, time), "do not allow", control);
        assertRefused(
                withRows(control, row -> new Row("other", row.time(), row.area(), row.age(), row.risk(), row.y())),
                "not in the data",
                control);
        assertRefused(
                withRows(control, row -> new Row(control, row.time(), row.area(), row.age() + 1, row.risk(), row.y())),
                "another \"age\"",
                control);
    }

    private RandomPanel withStart(String id, int start) {
        Map<String, Integer> starts = new HashMap<>(panel.starts());
        starts.put(id, start);
        return new RandomPanel(panel.rows(), starts);
    }

    private RandomPanel withRows(String id, UnaryOperator<Row> change) {
        return new RandomPanel(
                panel.rows().stream()
                        .map(row -> row.id().equals(id) ? change.apply(row) : row)
                        .toList(),
                panel.starts());
    }

    private void assertRefused(RandomPanel changed, String... words) throws IOException {
        changed.write(folder.resolve("panel.csv"));
        assertThatThrownBy(() -> Riskset.create().run(StudyFile.read(study, List.of(FROM))))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(words);
    }
}
