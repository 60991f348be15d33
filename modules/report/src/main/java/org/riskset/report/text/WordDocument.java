package org.riskset.report.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.riskset.report.view.DisplayTable;
import org.riskset.report.view.XmlText;

/** Tables and paragraphs as a Word file. It needs so little of the format that a library would be many times its size. */
public final class WordDocument {
    /** In twentieths of a point: an A4 page on its side, with margins that suit Letter too. */
    private static final int TEXT_WIDTH = 13_900;

    private static final String PAGE = """
            <w:sectPr><w:pgSz w:w="16838" w:h="11906" w:orient="landscape"/>\
            <w:pgMar w:top="1134" w:right="1469" w:bottom="1134" w:left="1469" w:header="567" w:footer="567" w:gutter="0"/></w:sectPr>""";
    private static final int CHARACTER_WIDTH = 100;
    private static final int WIDEST_COLUMN = 50;
    private static final LocalDateTime NO_DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

    private final StringBuilder body = new StringBuilder();
    private int tables;

    public WordDocument(String title) {
        paragraph("Title", "", title);
    }

    /** Starts a new page. */
    public void heading(String text) {
        paragraph("Heading1", "", text);
    }

    public void paragraph(String text) {
        paragraph("Normal", "", text);
    }

    /** Numbers it, and puts it on a page of its own. One with no rows is left out. */
    public void table(DisplayTable table) {
        if (table.rows().isEmpty()) {
            return;
        }
        paragraph("Caption", tables > 0 ? "<w:pageBreakBefore/>" : "", "Table " + ++tables + ". " + table.caption());
        int[] widths = widths(table);
        body.append("<w:tbl><w:tblPr><w:tblStyle w:val=\"JournalTable\"/><w:tblW w:w=\"0\" w:type=\"auto\"/>")
                .append("<w:tblLayout w:type=\"fixed\"/></w:tblPr><w:tblGrid>");
        for (int width : widths) {
            body.append("<w:gridCol w:w=\"").append(width).append("\"/>");
        }
        body.append("</w:tblGrid><w:tr><w:trPr><w:tblHeader/></w:trPr>");
        for (int column = 0; column < widths.length; column++) {
            cell(
                    width(widths[column]) + "<w:tcBorders><w:bottom w:val=\"single\" w:sz=\"4\"/></w:tcBorders>",
                    "TableHeading",
                    alignment(table, column),
                    table.columns().get(column).heading());
        }
        body.append("</w:tr>");
        table.rows().forEach(row -> row(table, row, widths));
        body.append("</w:tbl>");
        paragraph("TableNote", "", table.note());
    }

    /** Its parts are stored with a fixed date and are not compressed, so that every Java gives the same bytes. */
    public void writeTo(OutputStream out) throws IOException {
        ZipOutputStream zip = new ZipOutputStream(out);
        add(zip, "[Content_Types].xml", resource("content-types.xml"));
        add(zip, "_rels/.rels", resource("package-relationships.xml"));
        add(zip, "word/_rels/document.xml.rels", resource("document-relationships.xml"));
        add(zip, "word/styles.xml", resource("styles.xml"));
        String document = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n"
                + "<w:document xmlns:w=\"http://schemas.openxmlformats.org/wordprocessingml/2006/main\"><w:body>"
                + body + PAGE + "</w:body></w:document>";
        add(zip, "word/document.xml", document.getBytes(UTF_8));
        zip.finish();
    }

    private void row(DisplayTable table, DisplayTable.TableRow row, int[] widths) {
        body.append("<w:tr><w:trPr><w:cantSplit/></w:trPr>");
        if (row.isHeading()) {
            cell(
                    "<w:gridSpan w:val=\"" + widths.length + "\"/>",
                    "TableGroup",
                    "",
                    row.cells().get(0));
        } else {
            boolean indented = row.cells().get(0).startsWith(DisplayTable.INDENT)
                    || table.rows().stream().anyMatch(DisplayTable.TableRow::isHeading);
            for (int column = 0; column < widths.length; column++) {
                cell(
                        width(widths[column]),
                        row.strong() ? "TableHeading" : "TableText",
                        column == 0 && indented ? "<w:ind w:left=\"200\"/>" : alignment(table, column),
                        row.cells().get(column).strip());
            }
        }
        body.append("</w:tr>");
    }

    private void cell(String properties, String style, String layout, String text) {
        body.append("<w:tc><w:tcPr>").append(properties).append("</w:tcPr>");
        paragraph(style, layout, text);
        body.append("</w:tc>");
    }

    private void paragraph(String style, String layout, String text) {
        body.append("<w:p><w:pPr><w:pStyle w:val=\"" + style + "\"/>" + layout + "</w:pPr>")
                .append("<w:r><w:t xml:space=\"preserve\">")
                .append(XmlText.escape(text))
                .append("</w:t></w:r></w:p>");
    }

    private static String alignment(DisplayTable table, int column) {
        return table.columns().get(column).numeric() ? "<w:jc w:val=\"right\"/>" : "";
    }

    private static String width(int width) {
        return "<w:tcW w:w=\"" + width + "\" w:type=\"dxa\"/>";
    }

    /** Each column is as wide as its longest cell, unless together they would overrun the page. */
    private static int[] widths(DisplayTable table) {
        List<DisplayTable.TableRow> rows =
                table.rows().stream().filter(row -> !row.isHeading()).toList();
        int[] widths = new int[table.columns().size()];
        int total = 0;
        for (int i = 0; i < widths.length; i++) {
            int column = i;
            int longest = Stream.concat(
                            Stream.of(table.columns().get(column).heading()),
                            rows.stream().map(row -> row.cells().get(column)))
                    .mapToInt(String::length)
                    .max()
                    .orElse(0);
            widths[i] = CHARACTER_WIDTH * (Math.min(longest, WIDEST_COLUMN) + 4);
            total += widths[i];
        }
        for (int i = 0; i < widths.length && total > TEXT_WIDTH; i++) {
            widths[i] = widths[i] * TEXT_WIDTH / total;
        }
        return widths;
    }

    private static void add(ZipOutputStream zip, String name, byte[] bytes) throws IOException {
        CRC32 checksum = new CRC32();
        checksum.update(bytes);
        ZipEntry entry = new ZipEntry(name);
        entry.setMethod(ZipEntry.STORED);
        entry.setSize(bytes.length);
        entry.setCrc(checksum.getValue());
        entry.setTimeLocal(NO_DATE);
        zip.putNextEntry(entry);
        zip.write(bytes);
    }

    private static byte[] resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(WordDocument.class.getResourceAsStream(name))) {
            return in.readAllBytes();
        }
    }
}
