package org.riskset.it;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The default synthetic claims and the results of their full study, made once for all the tests of a JVM. */
final class ClaimsStudy {
    static final Path FOLDER = Command.ROOT.resolve("it-tests/target/claims-" + System.getProperty("riskset.fork"));
    static final Path RESULTS = FOLDER.resolve("results");

    private static boolean made;

    private ClaimsStudy() {}

    static synchronized JsonNode results() {
        try {
            if (!made) {
                Command command = Command.in(Files.createDirectories(FOLDER));
                command.call("simulate", "claims", "--out", ".").succeeded();
                command.call("run", "study.yaml").succeeded();
                made = true;
            }
            return read(RESULTS);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static JsonNode read(Path results) throws IOException {
        return new ObjectMapper().readTree(results.resolve("results.json").toFile());
    }

    /** The planted effect behind one of the results' effects. */
    static double truth(String exposed, JsonNode effect, String group) throws IOException {
        String key = String.join(
                ",",
                List.of(
                        exposed,
                        effect.get("outcome").asText(),
                        effect.get("window").asText(),
                        group,
                        ""));
        return Files.readAllLines(FOLDER.resolve("truth.csv")).stream()
                .filter(line -> line.startsWith(key))
                .mapToDouble(line -> Double.parseDouble(line.substring(key.length())))
                .findFirst()
                .orElseThrow();
    }
}
