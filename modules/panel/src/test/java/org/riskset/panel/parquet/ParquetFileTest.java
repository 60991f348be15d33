package org.riskset.panel.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.riskset.panel.read.FileFixture;

class ParquetFileTest extends FileFixture {
    @ParameterizedTest
    @ValueSource(strings = {"zones-arrow.parquet", "zones-int96.parquet", "zones-pandas.parquet"})
    void eachColumnIsReadOnItsOwnClock(String name) throws IOException {
        assertThat(read(copy(name), "berlin", "japan", "fixed", "lima", "local")
                        .get(0)
                        .split("\\|", -1))
                .containsOnly("2020-03-01 00:00:00");
    }

    @Test
    void withoutAZoneOnlyAnInstantWhoseDayIsInDoubtIsRefused() throws IOException {
        String file = copy("zones-none.parquet");
        assertThat(read(file, "lima", "local")).containsExactly("2020-03-01 05:00:00|2020-03-01 00:00:00");
        assertThatThrownBy(() -> read(file, "berlin"))
                .hasMessageContainingAll("\"berlin\" are at 23:00 UTC", "time zone");
        assertThatThrownBy(() -> read(file, "fixed")).hasMessageContaining("18:30 UTC");
    }

    @Test
    void namesKeepTheirCaseAndPeriodsTheirUnit() throws IOException {
        assertThat(read(copy("pandas-odd.parquet"), "y", "Y", "day", "week", "wednesday"))
                .containsExactly("2|1|1975-03-05|2008-01-28|2008-01-31");
    }

    @Test
    void aFloatIsTheDecimalThatItShowsInEveryUse() {
        String file = parquet("a.parquet", "SELECT 7.58::FLOAT AS a, 0.1::FLOAT AS b, 33554436::FLOAT AS id");
        assertThat(read(file, "#a", "b", "id")).containsExactly("7.58|0.1|33554436");
    }

    @Test
    void idsStoredAsBytesStayDistinct() {
        String file = parquet(
                "a.parquet",
                "FROM (VALUES ('\\x00\\x09'::BLOB, 'Ann'::BLOB), ('\\x00\\x0A'::BLOB, NULL), ('\\xFF'::BLOB, 'Bo'::BLOB)) t(id, name)");
        assertThat(read(file, "id", "name")).containsExactly("0009|Ann", "000a|_", "ff|Bo");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.5, 150.5, 298.5})
    void aChangedValueFailsTheChecksumOfItsPage(double value) throws IOException {
        byte[] bytes = saved("checksums.parquet");
        assertThat(read(write("whole.parquet", bytes), "id", "#pay")).hasSize(300);
        bytes[
                indexOf(
                                bytes,
                                ByteBuffer.allocate(8)
                                        .order(ByteOrder.LITTLE_ENDIAN)
                                        .putDouble(value)
                                        .array())
                        + 5] ^= 1;
        assertThatThrownBy(() -> read(write("a.parquet", bytes), "id", "#pay"))
                .hasMessageContainingAll("a.parquet", "checksum");
    }

    @Test
    void damageThatAQueryStumblesOnNamesItsPart() throws IOException {
        parquet("p/a.parquet", "SELECT 'Ann' AS name");
        byte[] bytes = Files.readAllBytes(folder.resolve("p/a.parquet"));
        bytes[indexOf(bytes, "Ann".getBytes(StandardCharsets.UTF_8))] = -1;
        write("p/b.parquet", bytes);
        assertThatThrownBy(() -> read("p", "name"))
                .hasMessageStartingWith("p/b.parquet: the file is cut off or damaged");
    }

    @ParameterizedTest
    @CsvSource({
        "encrypted.parquet, encrypted",
        "encrypted-column.parquet, encrypted columns",
        "legacy-lz4.parquet, legacy LZ4"
    })
    void aValidFileThatCannotBeReadIsNotCalledDamaged(String name, String cause) {
        assertThatThrownBy(() -> read(copy(name), "id", "#pay"))
                .hasMessageContainingAll(name, cause)
                .hasMessageNotContaining("damaged");
    }
}
