package org.riskset.panel.read;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.duckdb.DuckDBDataChunkWriter;
import org.duckdb.DuckDBWritableVector;
import org.riskset.panel.read.PlainCsv.Storage;

/** One thread's share of a {@link PlainCsv}: it takes the next block, and parses the lines that start in it. */
final class PlainLines {
    static final int BLOCK = 1 << 20;

    private static final int LONGEST_LINE = 1 << 16;
    private static final int IRREGULAR = -1;
    private static final int INTEGER_DIGITS = 9;
    private static final int BIGINT_DIGITS = 18;
    private static final int EXACT_DIGITS = 15;
    private static final double[] TENS = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d*+\\.?\\d*+(?<=\\d)([eE][-+]?\\d++)?");

    private final PlainCsv csv;
    private final byte delimiter;
    private final byte mark;
    private final int[] columnAt;
    private final Storage[] types;
    private final DuckDBWritableVector[] vectors;
    private final byte[] bytes = new byte[1 + BLOCK + LONGEST_LINE + 1];
    private long offset;
    private int next;
    private int end;

    PlainLines(PlainCsv csv) {
        this.csv = csv;
        delimiter = (byte) csv.layout.delimiter();
        mark = csv.decimalMark;
        types = csv.types.toArray(Storage[]::new);
        vectors = new DuckDBWritableVector[types.length + 1];
        columnAt = new int[csv.layout.width()];
        Arrays.fill(columnAt, -1);
        for (int column = 0; column < types.length; column++) {
            columnAt[csv.wanted.get(column).position()] = column;
        }
    }

    /** The number of rows written; 0 at the end. */
    int fill(DuckDBDataChunkWriter chunk) throws IOException {
        Arrays.setAll(vectors, chunk::vector);
        long capacity = chunk.capacity();
        int row = 0;
        while (row < capacity && (next < end || readBlock())) {
            int empty = bytes[next] == '\r' ? next + 1 : next;
            if (bytes[empty] == '\n') {
                next = empty + 1;
                continue;
            }
            vectors[types.length].setLong(row, offset + next);
            for (int position = 0; position < columnAt.length; position++) {
                next = cell(next, columnAt[position], row, position == columnAt.length - 1);
                if (next == IRREGULAR) {
                    csv.giveUp();
                    return 0;
                }
            }
            row++;
        }
        return row;
    }

    /** A block starts one byte early, to see whether a line starts with it. The first block's first line is the header. */
    private boolean readBlock() throws IOException {
        long block = csv.nextBlock.getAndIncrement();
        offset = Math.max(0, block * BLOCK - 1);
        ByteBuffer buffer = ByteBuffer.wrap(bytes, 0, bytes.length - 1);
        boolean more = true;
        while (more && buffer.hasRemaining()) {
            more = csv.file.read(buffer, offset + buffer.position()) >= 0;
        }
        int length = buffer.position();
        bytes[length] = '\n';
        end = (int) Math.min(length, (block + 1) * BLOCK - offset);
        next = lineEnd(0) + 1;
        if ((more && lineEnd(end - 1) == length) || (block == 0 && !isOneRecord(next - 1))) {
            csv.giveUp();
            return false;
        }
        return next < end || (more && readBlock());
    }

    private int lineEnd(int from) {
        int at = from;
        while (bytes[at] != '\n') {
            at++;
        }
        return at;
    }

    private boolean isOneRecord(int length) {
        int quotes = 0;
        for (int at = 0; at < length; at++) {
            quotes += bytes[at] == '"' ? 1 : 0;
            if (bytes[at] == '\r' && at + 1 < length) {
                return false;
            }
        }
        return quotes % 2 == 0;
    }

    /** Reads a cell and its digits in one sweep, and gives the start of the next. */
    private int cell(int start, int column, int row, boolean last) {
        byte[] text = bytes;
        boolean quoted = text[start] == '"';
        int from = quoted ? start + 1 : start;
        byte stop = quoted ? (byte) '"' : delimiter;
        int first = text[from] == '-' ? from + 1 : from;
        long digits = 0;
        int others = 0;
        int other = 0;
        int to = first;
        for (; ; to++) {
            int b = text[to];
            if (b >= '0' && b <= '9') {
                digits = digits * 10 + (b - '0');
            } else if (b == stop || b == '\n' || b == '\r' || b == '"' || b == 0) {
                break;
            } else {
                others++;
                other = to;
            }
        }
        if (quoted && text[to] != '"') {
            return IRREGULAR;
        }
        int after = quoted ? to + 1 : to;
        after += last && text[after] == '\r' ? 1 : 0;
        if (text[after] != (last ? (byte) '\n' : delimiter)) {
            return IRREGULAR;
        }
        if (column < 0) {
            return after + 1;
        }
        Storage type = types[column];
        DuckDBWritableVector vector = vectors[column];
        int length = to - first;
        if (to == from) {
            vector.setNull(row);
        } else if (type == Storage.DOUBLE
                && length > 0
                && length <= EXACT_DIGITS
                && (others == 0 || (others == 1 && text[other] == mark && other + 1 < to))) {
            // Both are exact, so the quotient is rounded once, and correctly.
            double value = others == 0 ? (double) digits : digits / TENS[to - other - 1];
            vector.setDouble(row, first > from ? -value : value);
        } else if (type != Storage.DOUBLE
                && type != Storage.VARCHAR
                && others == 0
                && length > 0
                && length <= BIGINT_DIGITS
                && (text[first] != '0' || to - from == 1)) {
            if (type == Storage.BIGINT) {
                vector.setLong(row, first > from ? -digits : digits);
            } else if (length <= INTEGER_DIGITS) {
                vector.setInt(row, (int) (first > from ? -digits : digits));
            } else {
                csv.widen(column, Storage.BIGINT);
                return IRREGULAR;
            }
        } else if (!storeOther(column, row, from, to)) {
            return IRREGULAR;
        }
        return after + 1;
    }

    private boolean storeOther(int column, int row, int from, int to) {
        String cell = new String(bytes, from, to - from, StandardCharsets.UTF_8);
        if (types[column] == Storage.VARCHAR) {
            vectors[column].setString(row, cell);
            // This stands for bytes that are not UTF-8.
            return cell.indexOf('\uFFFD') < 0;
        }
        if (Cells.text(cell) == null) {
            vectors[column].setNull(row);
            return true;
        }
        if (types[column] != Storage.DOUBLE) {
            csv.widen(column, Storage.VARCHAR);
            return false;
        }
        String number = mark == '.' ? cell : cell.replace('.', '!').replace(',', '.');
        boolean plain = NUMBER.matcher(number).matches();
        if (plain) {
            vectors[column].setDouble(row, Double.parseDouble(number));
        }
        return plain;
    }
}
