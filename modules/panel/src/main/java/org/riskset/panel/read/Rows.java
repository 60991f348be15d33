package org.riskset.panel.read;

import java.io.Closeable;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.duckdb.DuckDBAppender;
import org.jspecify.annotations.Nullable;

/** The records of a file that is read in Java, one at a time. */
interface Rows extends Closeable {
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
        Rows open() throws IOException;
    }

    /** Copies the wanted columns into a table, each as a text and a number of which at most one is set. */
    static Piece load(Database database, Part part, Opener opener, List<Format.Wanted> wanted, Piece.Marks marks) {
        int width = wanted.size();
        boolean[] texts = new boolean[width];
        boolean[] numbers = new boolean[width];
        String columns = IntStream.range(0, width)
                .mapToObj(i -> ", t" + i + " VARCHAR, n" + i + " DOUBLE")
                .collect(Collectors.joining("", "record BIGINT", ""));
        String table = database.fill(columns, appender -> {
            try (Rows rows = opener.open()) {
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
        List<Piece.Field> fields = new ArrayList<>();
        for (int i = 0; i < width; i++) {
            fields.add(field("t" + i, texts[i], "n" + i, numbers[i]));
        }
        long rows = database.count("SELECT count(*) FROM " + table);
        return new Piece(table, fields, rows, marks, record -> new Piece.Place(part, record));
    }

    private static Piece.Field field(String text, boolean hasTexts, String number, boolean hasNumbers) {
        if (hasTexts && hasNumbers) {
            return new Piece.Field("VARCHAR", "coalesce(" + text + ", " + number + "::VARCHAR)", number, text);
        }
        return hasNumbers ? Piece.Field.ofNumber(number) : Piece.Field.ofText(text);
    }

    private static void append(DuckDBAppender appender, long row, @Nullable Object[] cells) throws SQLException {
        appender.beginRow().append(row);
        for (Object cell : cells) {
            appender.append(cell instanceof String text ? Cells.text(text) : null);
            if (cell instanceof Double number && !number.isNaN()) {
                appender.append(number.doubleValue());
            } else {
                appender.appendNull();
            }
        }
        appender.endRow();
    }
}
