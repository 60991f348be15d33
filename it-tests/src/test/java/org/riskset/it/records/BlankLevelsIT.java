package org.riskset.it.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riskset.pipeline.Riskset;
import org.riskset.pipeline.Run;
import org.riskset.study.StudyFile;

/** Thirty people with a plan have a risk of 1, and ten without one a risk of 5. One of the thirty is injured. */
class BlankLevelsIT {
    private static final String STUDY = """
            data:
              path: spells.parquet
              unit: id
              period: month
              spell: {from: first, to: last}
              exposure: {start: injured}
            match: {exact: [plan], balance: {risk: 0.5}, maxControls: 2, missing: %s}
            outcomes: [cost]
            windows: {w: {before: [-1, -1], after: [0, 0]}}
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {"NULL|drop|29|29", "'NA'|drop|29|29", "' '|drop|29|29", "NULL|match|79|39", "'NA'|match|79|39"})
    void countBeforeMatchingOnlyWhereBlanksAreMatched(String blank, String missing, double risks, int controls)
            throws SQLException {
        try (Connection database = DriverManager.getConnection("jdbc:duckdb:");
                Statement copy = database.createStatement()) {
            copy.execute("""
                    COPY (SELECT id, DATE '2020-01-01' AS first, DATE '2020-12-31' AS last, if(id = 0, '2020-06', NULL) AS injured,
                                 if(id < 30, 'A', %s) AS plan, if(id < 30, 1, 5) AS risk, id AS cost
                          FROM range(40) people(id)) TO '%s'
                    """.formatted(blank, folder.resolve("spells.parquet")));
        }

        Run run = Riskset.create().match(StudyFile.parse(STUDY.formatted(missing), folder));

        assertThat(run.results().design().balance())
                .filteredOn(row -> row.covariate().equals("risk"))
                .singleElement()
                .satisfies(risk -> assertThat(risk.before().controlMean()).isCloseTo(risks / controls, within(1e-9)));
    }
}
