package org.riskset.panel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.riskset.notation.FormulaEscape;
import org.riskset.panel.database.Database;
import org.riskset.spi.InputException;

class PanelFileTest {
    private final Database database = Database.open(1, 64L << 20);

    @TempDir
    Path folder;

    @AfterEach
    void close() {
        database.close();
    }

    @Test
    void aPanelThatWouldFillTheDiskLeavesNothing() {
        Path file = folder.resolve("p.csv");
        assertThatThrownBy(() -> PanelFile.write(database, "FROM range(200000000)", List.of("id"), file, any -> 1000))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("would fill the disk");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void csvHoldsNoFormulaAndParquetKeepsTheText() throws IOException {
        String query = """
                VALUES ('=1+1', -1e-20::DOUBLE, '@x'::ENUM('@x')), ('-7', 2, NULL), ('a;=b', NULL, NULL), ('', 3, NULL)""";
        List<String> headers = List.of("=id", "a \"b\" c", "kind");
        PanelFile.write(database, query, headers, folder.resolve("p.csv"));
        assertThat(Files.readString(folder.resolve("p.csv"))).isEqualTo("""
                '=id,"a ""b"" c",kind
                '=1+1,-1e-20,'@x
                -7,2.0,
                "a;=b",,
                "",3.0,
                """);

        Path parquet = folder.resolve("p.parquet");
        PanelFile.write(database, query, headers, parquet);
        assertThat(database.<String>query("FROM " + Database.literal(parquet.toString()), row -> row.getString("=id")))
                .containsExactly("=1+1", "-7", "a;=b", "");
    }

    @Test
    void anyTextIsEscapedAsInTheOtherOutputs() throws IOException {
        Random random = new Random(1);
        String alphabet = "''=+--@\t\r\n ,;\"11.aé";
        List<String> texts = Stream.generate(() -> random.ints(1 + random.nextInt(4), 0, alphabet.length())
                        .mapToObj(place -> alphabet.substring(place, place + 1))
                        .collect(Collectors.joining()))
                .limit(2000)
                .toList();
        String list = texts.stream().map(Database::literal).collect(Collectors.joining(", "));
        PanelFile.write(database, "SELECT unnest([" + list + "]), 1", List.of("text", "n"), folder.resolve("p.csv"));
        try (CsvReader<CsvRecord> rows = CsvReader.builder().ofCsvRecord(folder.resolve("p.csv"))) {
            assertThat(rows.stream().skip(1).map(row -> row.getField(0)))
                    .containsExactlyElementsOf(
                            texts.stream().map(FormulaEscape::escape).toList());
        }
    }

    @Test
    void failureLeavesTheEarlierFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("p.csv"), "earlier");
        String failing = "SELECT CASE WHEN i < 9000 THEN i ELSE error('no') END FROM range(9999) t(i)";
        assertThatThrownBy(() -> PanelFile.write(database, failing, List.of("i"), file))
                .hasMessageContaining("no");
        assertThat(file).hasContent("earlier");
        assertThat(folder.toFile().list()).containsExactly("p.csv");
    }
}
