package org.riskset.panel.csv;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import org.duckdb.DuckDBDataChunkWriter;
import org.duckdb.DuckDBWritableVector;
import org.jspecify.annotations.Nullable;

/** One thread's share of a {@link PlainCsv}: it takes the next block, and parses the lines that start in it. */
final class PlainCsvParser {
    static final int BLOCK = 1 << 20;

    private static final int CHUNK = 2048;
    private static final int LONGEST_LINE = 1 << 16;

    private final PlainCsv csv;
    private final int delimiter;
    private final PlainCsvColumn[] cells;
    private final @Nullable PlainCsvColumn[] columnAt;
    private final RecentCells[] recent;
    private final byte[] bytes = new byte[1 + BLOCK + LONGEST_LINE + 1 + RecentCells.READS];
    private final long[] records = new long[CHUNK];
    private long offset;
    private int next;
    private int end;
    private int emptyInBlock;

    PlainCsvParser(PlainCsv csv) {
        this.csv = csv;
        delimiter = csv.layout.delimiter();
        int wanted = csv.wanted.size();
        cells = new PlainCsvColumn[wanted];
        columnAt = new PlainCsvColumn[csv.layout.width()];
        for (int column = 0; column < wanted; column++) {
            cells[column] = new PlainCsvColumn(csv, column, csv.types.get(column), CHUNK);
            columnAt[csv.wanted.get(column).position()] = cells[column];
        }
        long[] unwanted = new long[CHUNK];
        recent = new RecentCells[columnAt.length];
        for (int position = 0; position < recent.length; position++) {
            PlainCsvColumn column = columnAt[position];
            recent[position] = new RecentCells(ending(position), column == null ? unwanted : column.values);
        }
    }

    /** The number of rows written; 0 at the end. */
    int fill(DuckDBDataChunkWriter chunk) throws IOException {
        int rows = parse((int) Math.min(CHUNK, chunk.capacity()));
        for (int column = 0; column < cells.length; column++) {
            cells[column].write(chunk.vector(column), rows);
        }
        DuckDBWritableVector record = chunk.vector(cells.length);
        for (int row = 0; row < rows && csv.numbers; row++) {
            record.setLong(row, records[row]);
        }
        return rows;
    }

    /** The width that each column needs in the first lines of some blocks. */
    IntegerWidth[] survey(long... blocks) throws IOException {
        IntegerWidth[] widths = new IntegerWidth[cells.length];
        Arrays.fill(widths, IntegerWidth.TINYINT);
        for (long block : blocks) {
            csv.nextBlock.set(block);
            next = end;
            int rows = parse(CHUNK / 4);
            Arrays.setAll(widths, column -> widths[column].or(cells[column].width(rows)));
        }
        return widths;
    }

    private int parse(int capacity) throws IOException {
        int rows = 0;
        while (rows < capacity && (next < end || readBlock())) {
            int empty = bytes[next] == '\r' ? next + 1 : next;
            if (bytes[empty] == '\n') {
                next = empty + 1;
                if (++emptyInBlock > BLOCK / 4) {
                    csv.giveUp();
                    return 0;
                }
            } else if (!line(rows++)) {
                csv.giveUp();
                return 0;
            }
        }
        return rows;
    }

    /** A block starts one byte early, to see whether a line starts with it. The first block's first line is the header. */
    private boolean readBlock() throws IOException {
        long block = csv.nextBlock.getAndIncrement();
        offset = Math.max(0, block * BLOCK - 1);
        ByteBuffer buffer = ByteBuffer.wrap(bytes, 0, 1 + BLOCK + LONGEST_LINE);
        boolean more = true;
        try (FileChannel file = FileChannel.open(csv.file)) {
            while (more && buffer.hasRemaining()) {
                more = file.read(buffer, offset + buffer.position()) >= 0;
            }
        }
        int length = buffer.position();
        emptyInBlock = 0;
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

    /** False if the line is not plain. */
    private boolean line(int row) {
        int at = next;
        records[row] = offset + at;
        for (int position = 0; position < recent.length; position++) {
            int after = recent[position].recall(row, bytes, at);
            at = after >= 0 ? after : cell(row, position, at);
            if (at < 0) {
                return false;
            }
        }
        next = at;
        return true;
    }

    /** Finds a cell's end and sums its digits in one sweep. Gives where the next one starts, or -1 if it is not plain. */
    private int cell(int row, int position, int start) {
        byte[] text = bytes;
        boolean quoted = text[start] == '"';
        int from = quoted ? start + 1 : start;
        int stop = quoted ? '"' : delimiter;
        long digits = 0;
        int others = 0;
        int other = 0;
        int at = from;
        for (; ; at++) {
            int b = text[at];
            if ((char) (b - '0') < 10) {
                digits = digits * 10 + (b - '0');
            } else if (b == stop || (b <= '"' && (b == '\n' || b == '\r' || b == '"' || b == 0))) {
                break;
            } else {
                others++;
                other = at;
            }
        }
        int to = at;
        if (quoted && text[at++] != '"') {
            return -1;
        }
        int ending = ending(position);
        at += ending == '\n' && text[at] == '\r' ? 1 : 0;
        PlainCsvColumn column = columnAt[position];
        if (text[at++] != ending || (column != null && !column.read(row, text, from, to, digits, others, other))) {
            return -1;
        }
        if (column == null || !column.holdsText()) {
            recent[position].remember(row, text, start, at);
        }
        return at;
    }

    private int ending(int position) {
        return position == columnAt.length - 1 ? '\n' : delimiter;
    }
}
