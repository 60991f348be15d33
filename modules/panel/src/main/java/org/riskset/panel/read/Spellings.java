package org.riskset.panel.read;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.LongSupplier;
import org.duckdb.DuckDBAppender;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.Warehouse.Kind;
import org.riskset.study.Source.Decimal;

/** The distinct texts of a column, each with its value under a decimal point and under a decimal comma. */
final class Spellings {
    /** What a text can be. */
    enum Reading {
        NOT_A_NUMBER,
        INFINITE,
        POINT_ONLY,
        COMMA_ONLY,
        /** As 1.234 is. */
        EITHER_WITH_POINT,
        /** As 1,234 is. */
        EITHER_WITH_COMMA,
        PLAIN
    }

    /** The first cell of some reading. */
    record Example(long record, String text) {}

    private final Database database;
    private final Piece piece;
    private final String text;
    private final Set<Reading> readings = EnumSet.noneOf(Reading.class);
    private final String table;
    private long numbers;
    private long words;

    /** For a column that may hold categories, a few words end the survey. True and false are words there. */
    Spellings(Database database, Piece piece, String text, Kind kind) {
        this.database = database;
        this.piece = piece;
        this.text = text;
        String distinct = "SELECT DISTINCT " + text + " FROM " + piece.from() + " WHERE " + text + " IS NOT NULL";
        table = database.fill("spelling VARCHAR, reading VARCHAR, point DOUBLE, comma DOUBLE", appender -> {
            try (Statement statement = database.connection().createStatement();
                    ResultSet texts = statement.executeQuery(distinct)) {
                while (texts.next() && !(kind == Kind.AUTO && words > Kind.STRAY_WORDS)) {
                    database.checkCancelled();
                    add(appender, texts.getString(1), kind);
                }
            }
        });
    }

    private void add(DuckDBAppender appender, String spelling, Kind kind) throws SQLException {
        String cell = Cells.text(spelling);
        if (cell == null || Numerals.isBlank(cell)) {
            return;
        }
        double point = Numerals.parse(cell, Decimal.POINT);
        double comma = Numerals.parse(cell, Decimal.COMMA);
        Reading reading = kind == Kind.AUTO && Character.isLetter(cell.charAt(0)) && Double.isFinite(point)
                ? Reading.NOT_A_NUMBER
                : reading(cell, point, comma);
        readings.add(reading);
        words += reading == Reading.NOT_A_NUMBER ? 1 : 0;
        numbers += reading == Reading.NOT_A_NUMBER ? 0 : 1;
        appender.beginRow()
                .append(spelling)
                .append(reading.name())
                .append(point)
                .append(comma)
                .endRow();
    }

    private static Reading reading(String cell, double point, double comma) {
        if (Double.isInfinite(point) || Double.isInfinite(comma)) {
            return Reading.INFINITE;
        }
        if (Double.isNaN(point)) {
            return Double.isNaN(comma) ? Reading.NOT_A_NUMBER : Reading.COMMA_ONLY;
        }
        if (Double.isNaN(comma)) {
            return Reading.POINT_ONLY;
        }
        return point == comma
                ? Reading.PLAIN
                : cell.contains(",") ? Reading.EITHER_WITH_COMMA : Reading.EITHER_WITH_POINT;
    }

    /** The numbers that a workbook stores as such are counted apart. */
    boolean areCategories(LongSupplier storedNumbers) {
        return words > Kind.STRAY_WORDS
                || (words > 0 && !Kind.holdsNumbers(numbers + storedNumbers.getAsLong(), words));
    }

    boolean has(Reading reading) {
        return readings.contains(reading);
    }

    /** The decimal marks that some text of the column needs. */
    Set<Decimal> needs() {
        Set<Decimal> marks = EnumSet.noneOf(Decimal.class);
        if (has(Reading.POINT_ONLY)) {
            marks.add(Decimal.POINT);
        }
        if (has(Reading.COMMA_ONLY)) {
            marks.add(Decimal.COMMA);
        }
        return marks;
    }

    Example first(Reading reading) {
        return database.query(
                        "SELECT min(record), arg_min(spelling, record) FROM " + piece.numbered() + " JOIN " + table
                                + " ON " + text + " = spelling WHERE reading = " + Database.literal(reading.name()),
                        row -> new Example(row.getLong(1), row.getString(2)))
                .get(0);
    }

    /** The join that {@link #value} needs. */
    String join() {
        return " LEFT JOIN " + table + " ON " + text + " = " + table + ".spelling";
    }

    String value(Decimal mark, @Nullable String stored) {
        String parsed = table + (mark == Decimal.COMMA ? ".comma" : ".point");
        return stored == null ? parsed : "coalesce(" + stored + ", " + parsed + ")";
    }
}
