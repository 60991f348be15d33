package org.riskset.panel.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riskset.engine.Warehouse.Kind;
import org.riskset.spi.Warning;
import org.riskset.study.Source;

class PartsTest extends FileFixture {
    @Test
    void parquetKeepsLongIdsAndDates() {
        String file = parquet("a.parquet", """
                FROM (VALUES (9007199254740993001, DATE '2008-01-31', 'NaN'::DOUBLE, '1,234.5', true),
                             (9007199254740993002, NULL, 1.5, 'NA', false)) t(id, day, pay, owed, ill)
                """);
        assertThat(read(file, "id", "day", "#pay", "#owed", "#ill"))
                .containsExactly("9007199254740993001|2008-01-31|_|1234.5|1", "9007199254740993002|_|1.5|_|0");
    }

    @Test
    void partsAreJoinedByNameWhateverTheirFormat() {
        write("parts/a.csv", "id,pay\n1,1.5\n");
        write("parts/b.csv", "PAY;extra;Id\n2,5;x;2\n");
        parquet("parts/c.parquet", "SELECT 3.5 AS pay, 3 AS id");
        write("parts/_SUCCESS", "");
        write("parts/README.txt", "Three parts");
        assertThat(read("parts", "id", "#pay")).containsExactly("1|1.5", "2|2.5", "3|3.5");
        assertThat(read("parts/*.csv", "id", "#pay")).containsExactly("1|1.5", "2|2.5");
        assertThat(read("parts\\a.csv", "id")).containsExactly("1");
        assertThatThrownBy(() -> read("parts", "extra"))
                .hasMessageStartingWith("parts/a.csv: this part of parts has no");
    }

    @Test
    void aFolderNameCanBeAColumn() {
        parquet("claims/year=2008/part-0.parquet", "SELECT 1 AS id");
        parquet("claims/year=2009/part-0.parquet", "SELECT 2 AS id");
        assertThat(read("claims", "#year", "id")).containsExactly("2008|1", "2009|2");
        assertThat(read("**/*.parquet", "id", "year")).containsExactly("1|2008", "2|2009");
    }

    @Test
    void aBadValueIsTracedToItsPart() {
        parquet("p/a.parquet", "SELECT i AS id, 1::DOUBLE AS pay FROM range(5) t(i)");
        parquet("p/b.parquet", "SELECT i + 5 AS id, if(i = 2, 'Inf', '1')::DOUBLE AS pay FROM range(5) t(i)");
        assertThatThrownBy(() -> read("p", "#pay")).hasMessageStartingWith("p/b.parquet, row 3, column \"pay\"");
        LoadedTable table = load(Source.of("p"), "id");
        assertThat(table.rows()).isEqualTo(10);
        assertThat(table.firstRow(table.alias("id") + " > 5")).isEqualTo("row 2 of p/b.parquet");
    }

    @Test
    void aParquetColumnMayHaveOneOfOurNames() {
        String file =
                parquet("a.parquet", "SELECT 7 AS file_row_number, 8 AS record, 9 AS file_index, 1 AS \"a\"\"b\"");
        assertThat(read(file, "file_row_number", "record", "file_index", "#a\"b"))
                .containsExactly("7|8|9|1");
    }

    @Test
    void aMissingFileGetsTheNearestName() {
        write("claims.csv", "a,b\n");
        assertThatThrownBy(() -> read("claim.csv", "a"))
                .hasMessage("data.path: there is no file \"claim.csv\". Did you mean \"claims.csv\"?");
        assertThatThrownBy(() -> read("*.parquet", "a")).hasMessageContaining("holds no data file");
    }

    @Test
    void aPartIsToldByItsContentAndEveryOtherFileIsNamed() {
        write("p/licensed.csv", "id,pay\n1,1\n");
        write("p/_late.csv", "id,pay\n2,1\n");
        write("p/readme_2020.csv", "id,pay\n3,1\n");
        parquet("p/000000_0", "SELECT 4 AS id, 1 AS pay");
        write("p/licensed.csv.bak", "id,pay\n1,1\n");
        write("p/LICENSE", "Use it, as you like\nand at your own risk\n");
        write("p/_SUCCESS", "");
        assertThat(read("p", "id")).containsExactly("1", "2", "3", "4");
        DataFile table = open(Source.of("p"));
        assertThat(table.description()).endsWith("passed over p/LICENSE, p/licensed.csv.bak, p/_SUCCESS");
        assertThat(table.warnings()).singleElement().asString().contains("p/LICENSE, p/licensed.csv.bak.");

        write("p/xab", "5,1\n6,1\n");
        assertThatThrownBy(() -> read("p", "id")).hasMessageStartingWith("p/xab: this part of p has no column");
    }

    @ParameterizedTest
    @CsvSource({
        "t/_delta_log/0.json, t, Delta",
        "t/_delta_log/0.json, t/data/*.csv, Delta",
        "t/metadata/v1.metadata.json, t/data, Iceberg",
        "t/.hoodie/a, t, Hudi"
    })
    void aTableThatKeepsRemovedFilesIsRefused(String log, String path, String format) {
        write(log, "{}");
        write("t/data/a.csv", "id,pay\n1,1\n");
        assertThatThrownBy(() -> read(path, "id")).hasMessageContaining(format + " table");
    }

    @Test
    void aPartOfTheNameCanBeAColumn() {
        write("s/DE1_0_2008_Summary.csv", "id,pay\n1,1\n");
        write("s/DE1_0_2009_Summary.csv", "id,pay\n2,1\n");
        write("s/DE1_0_2008_Claims.csv", "id,pay\n3,1\n");
        assertThat(read("s/DE1_0_<year>_Sum*.csv", "id", "year")).containsExactly("1|2008", "2|2009");
        assertThat(read("<a>/DE?_0_2008_<kind>.{csv,tsv}", "a", "kind")).containsExactly("s|Claims", "s|Summary");
    }

    @Test
    void aCopyIsFoundOnceUnzippedAndWhateverItsLineEnds() throws IOException {
        String rows = "id,pay\n" + "1,10\n".repeat(30_000);
        write("p/a.csv", rows);
        write("p/a2.csv.gz", gzip(rows.getBytes(StandardCharsets.UTF_8)));
        write("p/sub/a.csv", "\ufeff" + rows.replace("\n", "\r\n"));
        write("p/b.csv", rows + "2,10\n");
        parquet("p/c.parquet", "SELECT 1 AS id, 10 AS pay");
        parquet("p/c (1).parquet", "SELECT 1 AS id, 10 AS pay");
        assertThat(repeats("p", "id"))
                .singleElement()
                .asString()
                .contains(
                        "p/a2.csv.gz repeats p/a.csv",
                        "p/sub/a.csv repeats p/a.csv",
                        "p/c (1).parquet repeats p/c.parquet")
                .doesNotContain("b.csv");
    }

    @Test
    void emptyPartsAndThoseThatTheirNamesTellApartAreNoCopies() {
        for (String year : List.of("2018", "2019")) {
            write("y/" + year + ".csv", "id,pay\n1,10\n");
            write("e/" + year + ".csv", "id,pay\n");
            parquet("e/" + year + ".parquet", "SELECT 1 AS id, 10 AS pay LIMIT 0");
        }
        assertThat(repeats("e", "id")).isEmpty();
        assertThat(repeats("y/<year>.csv", "year")).isEmpty();
        assertThat(repeats("y/<year>.csv", "id")).hasSize(1);
    }

    @Test
    void aPartWithCodesAsNumbersGainsNoZeroBesideOneWithTexts() {
        write("p/a.csv", "id,code\n1,250.0\n");
        parquet("p/b.parquet", "SELECT 2 AS id, unnest([410, 410.1])::DOUBLE AS code");
        assertThat(cells("p", "code")).containsExactly("250.0", "410", "410.1");
    }

    private List<String> repeats(String path, String column) {
        DataFile file = open(Source.of(path));
        file.load(Map.of(column, Kind.TEXT, "pay", Kind.NUMBER), Map.of());
        return file.warnings().stream().map(Warning::message).toList();
    }
}
