package org.riskset.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;

/** Compares two folders of results. */
final class SameResults {
    private SameResults() {}

    static void assertSame(Path spark, Path local) throws IOException {
        assertThat(spark.resolve("matches.csv")).hasSameBinaryContentAs(local.resolve("matches.csv"));
        assertThat(spark.resolve("unmatched.csv")).hasSameBinaryContentAs(local.resolve("unmatched.csv"));
        assertSame("results.json", results(spark), results(local));
    }

    /** AssertJ's recursive comparison takes a time that grows with the square of a document's size. */
    private static void assertSame(String path, JsonNode actual, JsonNode expected) {
        assertThat(actual.getNodeType()).as(path).isEqualTo(expected.getNodeType());
        assertThat(actual.size()).as(path).isEqualTo(expected.size());
        if (expected.isObject()) {
            expected.properties()
                    .forEach(field ->
                            assertSame(path + "." + field.getKey(), actual.path(field.getKey()), field.getValue()));
        } else if (expected.isArray()) {
            for (int place = 0; place < expected.size(); place++) {
                assertSame(path + "[" + place + "]", actual.get(place), expected.get(place));
            }
        } else if (expected.isDouble() && actual.isDouble()) {
            assertThat(actual.doubleValue()).as(path).isCloseTo(expected.doubleValue(), within(1e-9));
        } else {
            assertThat(actual).as(path).isEqualTo(expected);
        }
    }

    private static JsonNode results(Path folder) throws IOException {
        return new ObjectMapper().readTree(folder.resolve("results.json").toFile());
    }
}
