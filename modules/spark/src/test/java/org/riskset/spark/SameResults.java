package org.riskset.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;

/** Compares two folders of results. */
final class SameResults {
    private SameResults() {}

    static void assertSame(Path spark, Path local) throws IOException {
        assertThat(spark.resolve("matches.csv")).hasSameBinaryContentAs(local.resolve("matches.csv"));
        assertThat(spark.resolve("unmatched.csv")).hasSameBinaryContentAs(local.resolve("unmatched.csv"));
        assertThat(results(spark))
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Math.abs(a - b) <= 1e-9, Double.class)
                .isEqualTo(results(local));
    }

    private static Object results(Path folder) throws IOException {
        return new ObjectMapper().readValue(folder.resolve("results.json").toFile(), Object.class);
    }
}
