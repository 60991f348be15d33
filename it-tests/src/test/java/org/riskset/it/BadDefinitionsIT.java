package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A faulty definition or filter ends the command with exit code 2, and names its line. */
class BadDefinitionsIT {
    private static final String STUDY = """
            data:
              path: panel.csv
              unit: id
              time: time
              exposure: {start: start}
              where: %s
            columns:
              x: %s
              half: {divide: x, by: age}
            match: {balance: {x: 2}}
            outcomes: [%s]
            windows: {w: {before: [-2, -1], after: [0, 1]}}
            """;

    @ParameterizedTest(name = "{4}")
    @CsvSource(delimiter = '|', textBlock = """
            {age: {atLeast: 0}} | {divide: half, by: age}       | y | 8  | cycle
            {age: {atLeast: 0}} | {mean: y, over: [-3, 0]}      | y | 8  | baseline
            {age: {atLeast: 0}} | {mean: y, over: [-3, -1]}     | x | 11 | outcome
            {age: {atLeast: 0}} | {divide: rsk, by: age}        | y | 8  | risk
            {age: {below: -1}}  | {divide: risk, by: age}       | y | 6  | no row
            """)
    void isRefusedWithItsLine(String where, String x, String outcome, int line, String cause, @TempDir Path folder)
            throws IOException {
        RandomPanel.of(5, 50, 9).write(folder.resolve("panel.csv"));
        Files.writeString(folder.resolve("study.yaml"), STUDY.formatted(where, x, outcome));

        assertThat(Command.in(folder).call("run", "study.yaml").refused().err()).contains("study.yaml:" + line, cause);
        assertThat(folder.resolve("results")).doesNotExist();
    }
}
