package org.riskset.panel.csv;

import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.duckdb.DuckDBWritableVector;
import org.riskset.panel.cell.CellText;
import org.riskset.panel.csv.PlainCsv.ColumnStorage;

/** One column of the rows that a thread of a {@link PlainCsv} has parsed and not yet handed to DuckDB. */
final class PlainCsvColumn {
    // No cell has this value: it is too long for an integer cell, and NaN as the bits of a double.
    private static final long BLANK = Long.MAX_VALUE;
    private static final int INTEGER_DIGITS = 9;
    private static final int BIGINT_DIGITS = 18;
    private static final int EXACT_DIGITS = 15;
    private static final int LONGEST_NUMBER = 100;
    private static final double[] TENS = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d*+\\.?\\d*+(?<=\\d)([eE][-+]?\\d++)?");

    /** By row: a whole number, the code of a level, or the bits of a double that has its full width. */
    final long[] values;

    private final PlainCsv csv;
    private final int column;
    private final ColumnStorage type;
    private final TextDictionary levels;
    private final int wholeDigits;
    private final IntegerWidth width;
    private final String[] texts;

    PlainCsvColumn(PlainCsv csv, int column, ColumnStorage type, int rows) {
        this.csv = csv;
        this.column = column;
        this.type = type;
        levels = csv.levels.get(column);
        wholeDigits = type == ColumnStorage.INTEGER ? INTEGER_DIGITS : type == ColumnStorage.BIGINT ? BIGINT_DIGITS : 0;
        width = csv.widths[column];
        values = new long[rows];
        texts = new String[type == ColumnStorage.VARCHAR ? rows : 0];
    }

    /**
     * Takes a cell, or gives false if it cannot be stored as this column is.
     *
     * @param digits its digits as one number
     * @param others how many of its bytes are no digit
     * @param other where the last of those is
     */
    boolean read(int row, byte[] text, int from, int to, long digits, int others, int other) {
        return parse(row, text, from, to, digits, others, other) && (width == IntegerWidth.FULL || narrow(row));
    }

    /** Whether its cells are kept as texts, and so not among the {@link #values}. */
    boolean holdsText() {
        return type == ColumnStorage.VARCHAR;
    }

    /** The narrowest that would hold these rows, which were read at full width. */
    IntegerWidth width(int rows) {
        IntegerWidth needed = holdsText() ? IntegerWidth.FULL : IntegerWidth.TINYINT;
        for (int row = 0; row < rows && needed != IntegerWidth.FULL; row++) {
            needed = values[row] == BLANK ? needed : needed.or(IntegerWidth.around(number(row)));
        }
        return needed;
    }

    /** Each type has a loop of its own, from which the compiler can lift the vector's checks. */
    void write(DuckDBWritableVector vector, int rows) {
        switch (vector.getType()) {
            case TINYINT -> writeBytes(vector, rows);
            case SMALLINT -> writeShorts(vector, rows);
            case INTEGER -> writeInts(vector, rows);
            case BIGINT -> writeLongs(vector, rows);
            case DOUBLE -> writeDoubles(vector, rows);
            default -> writeTexts(vector, rows);
        }
        writeBlanks(vector, rows);
    }

    private void writeBytes(DuckDBWritableVector vector, int rows) {
        for (int row = 0; row < rows; row++) {
            vector.setByte(row, (byte) values[row]);
        }
    }

    private void writeShorts(DuckDBWritableVector vector, int rows) {
        for (int row = 0; row < rows; row++) {
            vector.setShort(row, (short) values[row]);
        }
    }

    private void writeInts(DuckDBWritableVector vector, int rows) {
        for (int row = 0; row < rows; row++) {
            vector.setInt(row, (int) values[row]);
        }
    }

    private void writeLongs(DuckDBWritableVector vector, int rows) {
        for (int row = 0; row < rows; row++) {
            vector.setLong(row, values[row]);
        }
    }

    private void writeDoubles(DuckDBWritableVector vector, int rows) {
        for (int row = 0; row < rows; row++) {
            vector.setDouble(row, Double.longBitsToDouble(values[row]));
        }
    }

    private void writeTexts(DuckDBWritableVector vector, int rows) {
        for (int row = 0; row < rows; row++) {
            vector.setString(row, values[row] == BLANK ? "" : texts[row]);
        }
    }

    private void writeBlanks(DuckDBWritableVector vector, int rows) {
        for (int row = 0; row < rows; row++) {
            if (values[row] == BLANK) {
                vector.setNull(row);
            }
        }
    }

    private boolean parse(int row, byte[] text, int from, int to, long digits, int others, int other) {
        if (to == from) {
            values[row] = BLANK;
            return true;
        }
        int sign = text[from] == '-' ? 1 : 0;
        int length = to - from - sign;
        if (others == sign && length > 0 && length <= wholeDigits && (to - from == 1 || text[from + sign] != '0')) {
            values[row] = sign == 0 ? digits : -digits;
            return true;
        }
        if (type == ColumnStorage.DOUBLE && length > 0 && length <= EXACT_DIGITS) {
            int decimals = others == sign ? 0 : to - other - 1;
            if (others == sign || (others == sign + 1 && decimals > 0 && text[other] == csv.decimalMark)) {
                // Both are exact, so the quotient is rounded once, and correctly.
                double value = digits / TENS[decimals];
                values[row] = Double.doubleToRawLongBits(sign == 0 ? value : -value);
                return true;
            }
        }
        if (type == ColumnStorage.LEVELS) {
            values[row] = levels.code(text, from, to);
            return values[row] != TextDictionary.UNFIT || widen(ColumnStorage.VARCHAR);
        }
        return readText(row, new String(text, from, to - from, StandardCharsets.UTF_8));
    }

    private boolean narrow(int row) {
        if (values[row] == BLANK) {
            return true;
        }
        double value = number(row);
        values[row] = (long) value;
        if (!width.holds(value)) {
            csv.overflow(column);
        }
        return width.holds(value);
    }

    private double number(int row) {
        return type == ColumnStorage.DOUBLE ? Double.longBitsToDouble(values[row]) : (double) values[row];
    }

    private boolean readText(int row, String cell) {
        if (type == ColumnStorage.VARCHAR) {
            values[row] = 0;
            texts[row] = cell;
            // This stands for bytes that are not UTF-8.
            return cell.indexOf('\uFFFD') < 0;
        }
        if (CellText.text(cell) == null) {
            values[row] = BLANK;
            return true;
        }
        if (type != ColumnStorage.DOUBLE) {
            return widen(
                    type == ColumnStorage.INTEGER && cell.matches("-?[1-9]\\d+")
                            ? ColumnStorage.BIGINT
                            : ColumnStorage.LEVELS);
        }
        String number = csv.decimalMark == '.' ? cell : cell.replace('.', '!').replace(',', '.');
        double value =
                number.length() <= LONGEST_NUMBER && NUMBER.matcher(number).matches()
                        ? Double.parseDouble(number)
                        : Double.NaN;
        values[row] = Double.doubleToRawLongBits(value);
        return Double.isFinite(value);
    }

    private boolean widen(ColumnStorage wider) {
        csv.widen(column, wider);
        return false;
    }
}
