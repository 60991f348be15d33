package org.riskset.panel.excel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.riskset.panel.read.FileFixture;
import org.riskset.study.Source;

class WorkbookFileTest extends FileFixture {
    /** A workbook without shared texts or addresses, whose column x has one cell. Style 1 is a date's. */
    private String book(String settings, String cell) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> file : Map.of(
                            "xl/workbook.xml",
                            "<workbook xmlns:r='r'>" + settings
                                    + "<sheets><sheet name='S' r:id='a'/></sheets></workbook>",
                            "xl/_rels/workbook.xml.rels",
                            "<Relationships><Relationship Id='a' Target='sheets/sheet1.xml'/></Relationships>",
                            "xl/styles.xml",
                            "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs></styleSheet>",
                            "xl/sheets/sheet1.xml",
                            "<worksheet><sheetData><row><c t='str'><v>id</v></c><c t='str'><v>x</v></c></row><row><c><v>1</v></c>"
                                    + cell + "</row></sheetData></worksheet>")
                    .entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return write("a.xlsx", bytes.toByteArray());
    }

    @Test
    void aWholeNumberAmongTextsGainsNoZero() throws IOException {
        String file = book("<x/>", "<c><v>410</v></c></row><row><c><v>2</v></c><c t='str'><v>V45.1</v></c>");
        assertThat(cells(file, "x")).containsExactly("410", "V45.1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <x/>                           | <c t='d'><v>2020-02-01T00:00:00</v></c>                      | 2020-02-01
            <x/>                           | <c s='1'><v>43862.5</v></c>                                  | 2020-02-01 12:00
            <workbookPr date1904='true'/>  | <c s='1'><v>42400</v></c>                                    | 2020-02-01
            <x/>                           | <c><f t='shared' si='0'/><v>0</v></c>                        | 0
            <calcPr fullCalcOnLoad='1'/>   | <c><f>A2</f><v>1</v></c>                                     | 1
            <x/>                           | <c t='str'><f>T(A2)</f><v></v></c>                           | _
            <x/>                           | <c t='e'><v>#N/A</v></c>                                     | _
            <x/>                           | <c t='inlineStr'><is><r><t>A&amp;</t></r><r><t>B</t></r><rPh><t>e</t></rPh></is></c> | A&B
            <x/>                           | <c><v>9007199254740993001</v></c>                            | 9007199254740993001
            """)
    void aCellIsReadAsExcelShowsIt(String settings, String cell, String value) throws IOException {
        assertThat(read(book(settings, cell), "x")).containsExactly(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <x/>                         | <c><f>A2</f><v/></c>          | formula whose value was not saved
            <x/>                         | <c t='str'><f>A2</f></c>      | formula whose value was not saved
            <calcPr fullCalcOnLoad='1'/> | <c><f>A2</f><v>0</v></c>      | without being calculated
            <x/>                         | <c t='e'><v>#REF!</v></c>     | error of a formula
            """)
    void aCellWithoutAValueIsNeverABlankButMattersOnlyIfUsed(String settings, String cell, String message)
            throws IOException {
        String file = book(settings, cell);
        assertThatThrownBy(() -> read(file, "x")).hasMessageContainingAll("a.xlsx, row 2, column \"x\"", message);
        assertThat(read(file, "id")).containsExactly("1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"<t>x</t>", "x"})
    void aHugeCellIsRefusedByName(String piece) throws IOException {
        String file =
                book("", "<c t='inlineStr'><is>" + piece.repeat(piece.length() > 1 ? 3 << 20 : 10 << 20) + "</is></c>");
        assertThatThrownBy(() -> read(file, "id")).hasMessageStartingWith("a.xlsx: a cell has over");
    }

    @Test
    void aWorkbookNeedsNoStyles() {
        Path file = Path.of(System.getProperty("riskset.publicData", "absent"), "formats", "no-shared-strings.xlsx");
        assumeTrue(Files.exists(file), "The public data lack " + file);
        assertThat(open(Source.of(file.toString())).columns()).containsExactly("Language", "Age", "Churn probability");
    }
}
