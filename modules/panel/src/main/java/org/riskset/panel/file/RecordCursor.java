package org.riskset.panel.file;

import java.io.Closeable;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.duckdb.DuckDBAppender;
import org.jspecify.annotations.Nullable;
import org.riskset.panel.cell.CellText;
import org.riskset.panel.database.Database;

/** The records of a file that is read in Java, one at a time. */
public interface RecordCursor extends Closeable {
    /** Moves to the next record, if there is one. */
    boolean next() throws IOException;

    /** The record's row, as the program that shows such files counts it. */
    long row();

    /** A String, a Double, or null for no value. */
    @Nullable
    Object cell(int position) throws IOException;

    /** Opens a file's rows. */
    @FunctionalInterface
    interface Opener {
        RecordCursor open() throws IOException;
    }

    /** Copies the wanted columns into a table, each as a text and a number of which at most one is set. */
    static RawTable load(
            Database database,
            FilePart part,
            Opener opener,
            List<FileFormat.WantedColumn> wanted,
            RawTable.DecimalClues marks) {
        int width = wanted.size();
        boolean[] texts = new boolean[width];
        boolean[] numbers = new boolean[width];
        String columns = IntStream.range(0, width)
                .mapToObj(i -> ", t" + i + " VARCHAR, n" + i + " DOUBLE")
                .collect(Collectors.joining("", "record BIGINT", ""));
        String table = database.fill(columns, appender -> {
            try (RecordCursor rows = opener.open()) {
                @Nullable Object[] cells = new Object[width];
                while (rows.next()) {
                    database.checkCancelled();
                    for (int i = 0; i < width; i++) {
                        cells[i] = rows.cell(wanted.get(i).position());
                        texts[i] |= cells[i] instanceof String;
                        numbers[i] |= cells[i] instanceof Double;
                    }
                    append(appender, rows.row(), cells);
                }
            } catch (IOException e) {
                throw part.damaged(e);
            }
        });
        List<RawTable.RawColumn> fields = new ArrayList<>();
        for (int i = 0; i < width; i++) {
            fields.add(field("t" + i, texts[i], "n" + i, numbers[i]));
        }
        long rows = database.count("SELECT count(*) FROM " + table);
        return new RawTable(table, fields, rows, marks, record -> new RawTable.RowPlace(part, record));
    }

    private static RawTable.RawColumn field(String text, boolean hasTexts, String number, boolean hasNumbers) {
        if (hasTexts && hasNumbers) {
            return new RawTable.RawColumn(
                    "VARCHAR", "coalesce(" + text + ", " + RawTable.RawColumn.asText(number) + ")", number, text);
        }
        return hasNumbers ? RawTable.RawColumn.ofNumber(number) : RawTable.RawColumn.ofText(text);
    }

    private static void append(DuckDBAppender appender, long row, @Nullable Object[] cells) throws SQLException {
        appender.beginRow().append(row);
        for (Object cell : cells) {
            appender.append(cell instanceof String text ? CellText.text(text) : null);
            if (cell instanceof Double number && !number.isNaN()) {
                appender.append(number.doubleValue());
            } else {
                appender.appendNull();
            }
        }
        appender.endRow();
    }
}
