package org.riskset.panel.parquet;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.riskset.panel.database.Database;
import org.riskset.panel.file.FilePart;

/** Verifies the checksums that some writers give to Parquet's pages, and that DuckDB ignores. */
final class PageChecksums {
    private static final int WINDOW = 1 << 18;
    private static final int DEEPEST = 8;
    private static final int NONCE_AND_TAG = 28;
    // Fields of a page's header.
    private static final int STORED_SIZE = 3;
    private static final int CHECKSUM = 4;

    private final FileChannel file;
    private final ByteBuffer window = ByteBuffer.allocate(WINDOW).limit(0);
    private long afterWindow;
    private long size;
    private @Nullable Integer checksum;

    /** The pages of one column in one row group. */
    record ColumnChunk(long start, long length) {}

    private PageChecksums(FileChannel file) {
        this.file = file;
    }

    /** A writer gives checksums to all pages or to none, so a file without them costs two small reads. */
    static void verify(Database database, FilePart part, List<ColumnChunk> chunks) {
        try (FileChannel file = FileChannel.open(part.path())) {
            PageChecksums pages = new PageChecksums(file);
            int without = 0;
            for (int i = 0; i < chunks.size() && !(i == 2 && without == 2); i++) {
                database.checkCancelled();
                without += pages.verify(chunks.get(i)) ? 0 : 1;
            }
        } catch (IOException e) {
            throw part.damaged(e);
        }
    }

    /** An encrypted header begins with its length in four bytes, where a plain one has the tags of two fields. */
    static boolean anyIsEncrypted(FilePart part, List<ColumnChunk> chunks) {
        try (FileChannel file = FileChannel.open(part.path())) {
            for (ColumnChunk chunk : chunks) {
                ByteBuffer start = ByteBuffer.allocate(Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
                file.read(start, Math.max(0, chunk.start()));
                if (start.getInt(0) > NONCE_AND_TAG && start.getInt(0) < Math.min(chunk.length(), 1 << 16)) {
                    return true;
                }
            }
            return false;
        } catch (IOException e) {
            throw part.damaged(e);
        }
    }

    /** False if the first page has no checksum. */
    private boolean verify(ColumnChunk chunk) throws IOException {
        window.limit(0);
        afterWindow = chunk.start();
        long end = chunk.start() + chunk.length();
        for (boolean first = true; afterWindow - window.remaining() < end; first = false) {
            checksum = null;
            readStruct(0);
            Integer stated = checksum;
            if (stated == null && first) {
                return false;
            }
            CRC32 actual = new CRC32();
            for (long left = size; left > 0; ) {
                fill();
                int count = (int) Math.min(left, window.remaining());
                actual.update(window.slice(window.position(), count));
                window.position(window.position() + count);
                left -= count;
            }
            if (stated != null && stated != (int) actual.getValue()) {
                throw new IOException("the checksum of a page is wrong");
            }
        }
        return true;
    }

    /** In Thrift's compact protocol, a field starts with its type and its number's distance from the one before. */
    private void readStruct(int depth) throws IOException {
        long field = 0;
        for (int head = next(); head != 0; head = next()) {
            field = head >> 4 == 0 ? signed() : field + (head >> 4);
            switch (head & 0xF) {
                case 1, 2 -> {
                    // A boolean's value is its type.
                }
                case 3 -> next();
                case 4, 5, 6 -> {
                    long value = signed();
                    size = depth == 0 && field == STORED_SIZE ? value : size;
                    checksum = depth == 0 && field == CHECKSUM ? Integer.valueOf((int) value) : checksum;
                }
                case 8 -> {
                    for (long left = unsigned(); left > 0; left--) {
                        next();
                    }
                }
                default -> {
                    if ((head & 0xF) != 12 || depth == DEEPEST) {
                        throw new IOException("the header of a page is broken");
                    }
                    readStruct(depth + 1);
                }
            }
        }
    }

    private long signed() throws IOException {
        long zigzag = unsigned();
        return zigzag >>> 1 ^ -(zigzag & 1);
    }

    private long unsigned() throws IOException {
        long value = 0;
        int part = 0x80;
        for (int shift = 0; part >= 0x80 && shift < Long.SIZE; shift += 7) {
            part = next();
            value |= (part & 0x7FL) << shift;
        }
        return value;
    }

    private int next() throws IOException {
        fill();
        return window.get() & 0xff;
    }

    private void fill() throws IOException {
        if (!window.hasRemaining()) {
            if (afterWindow < 0 || file.read(window.clear(), afterWindow) <= 0) {
                throw new EOFException();
            }
            afterWindow += window.flip().remaining();
        }
    }
}
