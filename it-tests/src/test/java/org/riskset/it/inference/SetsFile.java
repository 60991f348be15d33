package org.riskset.it.inference;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.riskset.inference.MatchedSets;
import org.riskset.spi.Covariate;
import org.riskset.spi.Responses;

/** A plain CSV file of matched sets, each with its exposed unit first. */
final class SetsFile {
    private static final Path ROOT = Path.of(System.getProperty("riskset.root"));
    static final Path REFERENCE = ROOT.resolve("it-tests/src/test/resources/reference");

    private final List<String> header;
    private final List<String[]> rows;
    private final int[] first;

    SetsFile(Path file) {
        try {
            List<String> lines = Files.readAllLines(file);
            header = List.of(lines.get(0).split(",", -1));
            rows = lines.stream().skip(1).map(line -> line.split(",", -1)).toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        double[] exposed = numbers("exposed");
        first = IntStream.rangeClosed(0, rows.size())
                .filter(row -> row == rows.size() || exposed[row] == 1)
                .toArray();
    }

    static SetsFile reference(String name) {
        return new SetsFile(REFERENCE.resolve(name));
    }

    /** The folder of other people's data, which cannot be distributed. Without it the test is skipped. */
    static Path publicData() {
        Path folder = Path.of(System.getProperty("riskset.publicData"));
        assumeTrue(Files.isDirectory(folder), "The public data are not in " + folder);
        return folder;
    }

    static JsonNode expected(Path folder) {
        try {
            return new ObjectMapper().readTree(folder.resolve("expected.json").toFile());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    List<String> text(String column) {
        return rows.stream().map(row -> row[header.indexOf(column)]).toList();
    }

    double[] numbers(String column) {
        return text(column).stream().mapToDouble(Double::parseDouble).toArray();
    }

    Responses responses(String column) {
        return Responses.ofUnits(first, numbers(column));
    }

    /** The sets with some columns as categories. */
    MatchedSets sets(String outcome, String... categories) {
        MatchedSets sets = MatchedSets.of(responses(outcome));
        for (String column : categories) {
            sets = sets.with(Covariate.categorical(column, text(column)));
        }
        return sets;
    }

    /** The sets whose exposed unit meets a condition such as {@code severe=yes}. */
    int[] group(String condition) {
        String[] parts = condition.split("=", 2);
        List<String> values = text(parts[0]);
        return IntStream.range(0, first.length - 1)
                .filter(set -> values.get(first[set]).equals(parts[1]))
                .toArray();
    }

    /** A numeric column of the exposed units. */
    Covariate ofExposed(String column) {
        return Covariate.numeric(column, numbers(column)).select(Arrays.copyOf(first, first.length - 1));
    }
}
