package org.riskset.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.riskset.pipeline.Riskset;
import org.riskset.report.Results;
import org.riskset.spi.InputException;
import org.riskset.study.Study;
import org.riskset.study.StudyFile;

/** Spark reads a file as one machine does, or refuses it. */
class SparkFilesIT {
    private static final Path CASES = Path.of("../../it-tests/src/test/resources/cases");
    private static final Path CLAIMS = CASES.resolveSibling("claims");
    private static final String STUDY = """
            data: {path: "%s", unit: id, time: t, exposure: {start: start}}
            outcomes: [y]
            windows: {w: {before: [-1, -1], after: [0, 0]}}
            """;

    private final SparkSession spark = LocalSpark.SESSION;

    @TempDir
    Path folder;

    private void write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), text);
    }

    /** The estimates are those of the same data in a clean file. */
    @ParameterizedTest
    @CsvSource({"spark-partition-zeros, 10.2007", "spark-nanoseconds, 10.34988", "parquet-float, 9.93839"})
    void anAwkwardFileGivesTheResultOfItsCleanTwin(String name, double estimate) {
        assertThat(OnSpark.riskset(spark)
                        .run(CASES.resolve(name + "/study.yaml"))
                        .results()
                        .effects()
                        .get(0)
                        .estimate())
                .isCloseTo(estimate, within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"parquet-zone-pandas", "parquet-zone-int96", "parquet-zone-name"})
    void instantsOnALocalClockAreRefused(String name) {
        assertThatThrownBy(() -> OnSpark.riskset(spark).run(CASES.resolve(name + "/study.yaml")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("time zone");
    }

    /** Between them, these run each query that explains a loss. */
    @ParameterizedTest
    @ValueSource(strings = {"ids-lost-zeros", "end-1900", "undated-event", "list-two-versions"})
    void untidyClaimsGetTheWarningsOfOneMachine(String name) {
        Study study = StudyFile.read(
                CLAIMS.resolve(name + "/study.yaml"), List.of("report.minCell=2", "inference.stress=false"));
        Results expected = Riskset.create().run(study).results();
        Results found = OnSpark.riskset(spark).run(study).results();
        assertThat(found.warnings()).isEqualTo(expected.warnings());
        assertThat(found.design().data()).isEqualTo(expected.design().data());
    }

    @Test
    void aRepeatedPartAndRoundedIdsAreRefused() throws IOException {
        assertThatThrownBy(() -> OnSpark.riskset(spark).run(CLAIMS.resolve("part-copied/study.yaml")))
                .hasMessageContaining("paid_2019 (1).csv repeats paid_2019.csv");
        write("a.csv", "id,t,start,y\n1.23001E+11,1,2,0\n");
        assertThatThrownBy(() -> OnSpark.riskset(spark).run(StudyFile.parse(STUDY.formatted("a.csv"), folder)))
                .hasMessageContaining("was rounded");
    }

    @Test
    void lineBreaksDocumentsBracketsAndWordsAreReadAsOnOneMachine() throws IOException {
        write("data [1]/a.csv", "id,t,start,y,note\n1,1,2,no,\"two\nlines\"\n1,2,2,Yes,\n");
        write("data [1]/b.csv", "id,t,start,y,note\n2,1,,no,\n2,2,,no,\n");
        write("data [1]/README.txt", "Two parts");
        Study study = StudyFile.parse(STUDY.formatted("data [1]"), folder);
        for (Riskset riskset : List.of(OnSpark.riskset(spark), Riskset.create())) {
            assertThat(riskset.run(study).results().effects().get(0).estimate()).isEqualTo(1);
        }
    }

    @ParameterizedTest
    @CsvSource({"t/_delta_log/0.json, Delta table", "t/xab, not clear whether xab", "t/b.csv, one header"})
    void whatMightBeReadOtherwiseIsRefused(String file, String message) throws IOException {
        write("t/a.csv", "id,t,start,y\n1,1,2,0\n");
        write(file, "2,1,,0\n");
        assertThatThrownBy(() -> OnSpark.riskset(spark).run(StudyFile.parse(STUDY.formatted("t"), folder)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
