package org.riskset.panel.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.riskset.panel.read.FileFixture;
import org.riskset.panel.read.LoadedTable;
import org.riskset.spi.InputException;
import org.riskset.study.Source;

class DelimitedTest extends FileFixture {
    private static final String CLEAN = "id,city,pay\n007,Zürich,1234.5\n7,Köln,\n8,Zürich,-12\n";
    private static final List<String> ROWS = List.of("007|Zürich|1234.5", "7|Köln|_", "8|Zürich|-12");

    /** More rows than are sampled, so that what follows comes as a surprise. */
    private static final String MANY = "id,city,pay\n" + "1,Bern,2.5\n".repeat(3000);

    static Stream<String> twins() {
        return Stream.of(
                CLEAN,
                CLEAN.strip(),
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.replaceFirst("\n", "\r\n"),
                CLEAN.replace("\n", "\r\r\n"),
                CLEAN + "\u001a",
                CLEAN.replace(',', '\t'),
                CLEAN.replace(',', '|'),
                CLEAN.replace(',', ';'),
                CLEAN.replace(',', ';').replace('.', ','),
                "sep=;\n" + CLEAN.replace(',', ';').replace("1234.5", "1.234,50"),
                CLEAN.replace("1234.5", "\"1,234.50\""),
                CLEAN.replace("1234.5", "\"$1,234.50\"").replace("-12", "-$12"),
                CLEAN.replace("1234.5", "1 234.5 €").replace("-12", "($12.00)"),
                CLEAN.replace("1234.5", "1.2345E+03").replace("-12", "−12"),
                CLEAN.replace(",", " , "),
                CLEAN.replaceAll("([^,\n]+)", "\"$1\""),
                CLEAN.replaceAll("([^,\n]+)", " \"$1\" "),
                "Pay, by city\n\n" + CLEAN,
                "Pay by city,,\nYear:,2020,\n,,\n" + CLEAN,
                "\n\n" + CLEAN.replace("\n", "\n\n"),
                CLEAN + ",,\n , , \n",
                CLEAN.replace("\n", ",,\n"),
                CLEAN.replace("\n", ",\n").replaceFirst("pay,", "pay"),
                CLEAN.replaceFirst("pay", "pay,"),
                "\"\",id,city,pay\n1,007,Zürich,1234.5\n2,7,Köln,NA\n3,8,Zürich,-12\n",
                "\"id\" \"city\" \"pay\"\n\"1\" 007 \"Zürich\" 1234.5\n\"2\" 7 \"Köln\" NA\n\"3\" 8 \"Zürich\" -12\n",
                CLEAN.replace("id,city,pay", " ID ,City,PAY\u00a0"),
                "id,note,city,pay\n007,\"a,\n\"\"b\"\"\",Zürich,1234.5\n7,5' 3\",Köln,\n8,,Zürich,-12\n");
    }

    @ParameterizedTest
    @MethodSource("twins")
    void anOrdinaryFileReadsAsItsCleanTwin(String text) {
        assertThat(read(write("a.csv", text), "id", "city", "#pay")).isEqualTo(ROWS);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-16BE,false", "windows-1252,false"
    })
    void encodingDoesNotMatter(String charset, boolean mark) throws IOException {
        byte[] bytes = ((mark ? "\ufeff" : "") + CLEAN).getBytes(Charset.forName(charset));
        assertThat(read(write("a.csv", bytes), "id", "city", "#pay")).isEqualTo(ROWS);
        assertThat(read(write("a.csv.gz", gzip(bytes)), "id", "city", "#pay")).isEqualTo(ROWS);
    }

    @Test
    void aLateWindowsLetterIsRead() {
        byte[] bytes = (MANY + "2,Köln,3\n").getBytes(Charset.forName("windows-1252"));
        assertThat(read(write("a.csv", bytes), "city")).hasSize(3001).contains("Köln");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " ", "NA", "N/A", ".", "NULL", "NaN", "nan", "Null", "#N/A", ".a", "\"\""})
    void aMissingMarkerIsBlankEarlyOrLate(String marker) {
        assertThat(read(write("a.csv", "id,pay\n1," + marker + "\n2,3\n"), "id", "#pay"))
                .containsExactly("1|_", "2|3");
        assertThat(read(write("b.csv", MANY + "2,Bern," + marker + "\n"), "id", "#pay"))
                .hasSize(3001)
                .endsWith("2|_");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            quoteCharacter = '`',
            value = {
                "2,Bern,high > row 3003, column \"pay\": \"high\" is not a number",
                "2,Bern,12% > row 3003, column \"pay\": \"12%\" is not a number",
                "2,Bern,-Inf > row 3003, column \"pay\": \"-Inf\" is infinite",
                "2,Bern,\"2,5\" > row 3003, column \"pay\": \"2,5\" has another decimal mark than \"2.5\"",
                "2,Bern > row 3003: it has 2 of the header's 3 cells",
                "2,Bern,1,234 > row 3003: it has 4 cells",
                "2,1,234, > row 3003: it has 4 cells",
                "2,Bern,\"2 > row 3003: a quote is not closed",
                "id,city,pay > row 3003, column \"pay\": \"pay\" is not a number"
            })
    void aBadRowIsNamedAndNeverDropped(String row, String message) {
        String file = write("a.csv", MANY + "\n" + row + "\n3,Bern,1\n");
        assertThatThrownBy(() -> read(file, "id", "#pay"))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("a.csv, " + message);
    }

    @Test
    void aCutOffGzipFileIsRefusedWhereverItEnds() throws IOException {
        byte[] packed = gzip(MANY.getBytes(UTF_8));
        for (int cut = 1; cut < packed.length - 2; cut += 7) {
            String file = write("a.csv.gz", Arrays.copyOf(packed, packed.length - cut));
            assertThatThrownBy(() -> read(file, "id", "#pay")).hasMessageContaining("cut off or damaged");
        }
    }

    @Test
    void aDoubtfulCommaIsAskedAboutUnlessTheFileSettlesIt() {
        String file = write("a.tsv", "id\tpay\n1\t1,234\n2\t15\n");
        assertThatThrownBy(() -> read(file, "#pay")).hasMessageContainingAll("row 2", "\"1,234\"", "data.decimal");
        assertThat(read(new Source(file, Source.Decimal.POINT, null), "#pay")).containsExactly("1234", "15");
        assertThat(read(new Source(file, Source.Decimal.COMMA, null), "#pay")).containsExactly("1.234", "15");
        assertThat(read(write("b.tsv", "bmi\tpay\n21.5\t1,234\n"), "#pay")).containsExactly("1234");
        assertThat(read(write("c.tsv", "bmi\tpay\n21,5\t1,234\n"), "#pay")).containsExactly("1.234");
    }

    @Test
    void aPointAmongSemicolonsMayGroupThousands() {
        assertThatThrownBy(() -> read(write("a.csv", "id;pay\n1;1.234\n"), "#pay"))
                .hasMessageContaining("data.decimal");
        assertThat(read(write("b.csv", "bmi;pay\n21,5;1.234\n"), "#pay")).containsExactly("1234");
        assertThat(read(write("c.csv", "id,pay\n1,1.234\n"), "#pay")).containsExactly("1.234");
    }

    @Test
    void aColumnIsNumericOnlyIfAllOfItIs() {
        assertThat(load(Source.of(write("a.csv", MANY)), "?pay").isNumeric("pay"))
                .isTrue();
        assertThat(load(Source.of("a.csv"), "?city").isNumeric("city")).isFalse();
        LoadedTable late = load(Source.of(write("b.csv", MANY + "2,Bern,high\n")), "?pay");
        assertThat(late.isNumeric("pay")).isFalse();
        assertThat(late.rows()).isEqualTo(3001);
    }

    @Test
    void aRecordIsTracedToItsLine() {
        LoadedTable table = load(Source.of(write("a.csv", "id,note\n1,\"a\nb\"\n\n2,c\n,d\n")), "id", "note");
        assertThat(table.firstRow(table.alias("id") + " IS NULL")).isEqualTo("row 6");
        assertThat(table.firstRow("false")).isNull();
    }

    @Test
    void namesAndPathsAreNeverTakenForSql() {
        String file = write("o'brien [1] *é\".csv", "select,\"a\"\"b\",record,rowid\n1,2,3,4\n");
        write("o'brien 1 xé\".csv", "select,\"a\"\"b\",record,rowid\n5,6,7,8\n");
        assertThat(read(file, "select", "#a\"b", "record", "#rowid")).containsExactly("1|2|3|4");
    }

    @Test
    void aRepeatedColumnIsRefused() {
        assertThatThrownBy(() -> read(write("b.csv", "id,x,x\n1,2,3\n"), "x"))
                .hasMessageContaining("columns 2 and 3 are both named \"x\"");
    }

    @Test
    void anEndlessLineIsRefused() {
        assertThatThrownBy(() -> read(write("a.csv", "x".repeat(3 << 20)), "id"))
                .hasMessageContaining("characters");
        assertThatThrownBy(() -> read(write("b.csv", MANY + "x".repeat(5 << 20)), "id"))
                .hasMessageContainingAll("row 3002", "characters");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1_000", "+-1", "nan(1)", "0x10"})
    void lateTextIsNoNumberOnAnyPath(String text) throws IOException {
        byte[] csv = ("id,y\n" + "1,2\n".repeat(500) + "2," + text + "\n").getBytes(StandardCharsets.UTF_8);
        for (byte[] bytes : List.of(csv, gzip(csv))) {
            assertThatThrownBy(() -> read(write("a.csv", bytes), "id", "#y")).hasMessageContainingAll("row 502", text);
        }
    }

    @Test
    void aLateDecimalCommaInOneColumnSettlesAnotherOnEveryPath() {
        String file = write("a.csv", "a\tb\n" + "1.234\t€5\n".repeat(500) + "2\t€1,5\n");
        assertThat(read(file, "#a", "#b")).containsOnly("1234|5", "2|1.5");
    }

    @Test
    void anOverlongLastLineIsNotDropped() {
        String file = write("a.csv", "id,y\n" + "1,2\n".repeat(500) + "x".repeat(40 << 20));
        assertThatThrownBy(() -> read(file, "id", "#y")).hasMessageContaining("row 502");
    }

    @ParameterizedTest
    @CsvSource({"500, 10, are empty", "1, 10, are empty", "0, 10, blank", "500, 32, spaces"})
    void millionsOfBlanksAreRefusedUnread(int rows, int blank, String message) throws IOException {
        String text = (rows == 0 ? "" : "id,y\n")
                + "1,2\n".repeat(rows)
                + Character.toString(blank).repeat(5 << 20);
        String file = write("a.csv.gz", gzip(text.getBytes(StandardCharsets.UTF_8)));
        assertThatThrownBy(() -> read(file, "id", "#y")).hasMessageContaining(message);
    }

    @Test
    void yesAndNoAreNumbersOnlyWhereNumbersAreNeeded() {
        String file = write("a.csv", "a,b\nYes,yes\nno,no\n");
        assertThat(read(file, "#a", "?b")).containsExactly("0|no", "1|yes");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "%s\nI21\nI22",
                "\ufeff%s\r\nI21\r\n\r\n\"I22\"\r\n",
                "Codes of 2024, revised\n\n%s\nI21\nI22\n",
                "# A list\n%s\nI21\nI22\n"
            })
    void aFileMayHaveOneColumn(String text) {
        for (String name : List.of("code", "ICD-10 code", "icd10")) {
            assertThat(read(write("a.csv", text.formatted(name)), name)).containsExactly("I21", "I22");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"I21;I22", "I21,I22,I23", "I21|I22", "I21 I22", "'4100 '", "410,01"})
    void theCellsOfOneColumnAreNotSplit(String cell) {
        assertThat(read(write("a.csv", "code\n" + (cell + "\n").repeat(3) + "X9\n"), "code"))
                .containsExactly(cell, cell, cell, "X9");
    }
}
