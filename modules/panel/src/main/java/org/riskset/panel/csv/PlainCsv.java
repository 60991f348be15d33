package org.riskset.panel.csv;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.duckdb.DuckDBColumnType;
import org.duckdb.DuckDBDataChunkWriter;
import org.duckdb.DuckDBFunctions;
import org.duckdb.DuckDBTableFunction;
import org.duckdb.DuckDBTableFunctionBindInfo;
import org.duckdb.DuckDBTableFunctionCallInfo;
import org.duckdb.DuckDBTableFunctionInitInfo;
import org.riskset.panel.database.Database;
import org.riskset.panel.file.FileFormat;
import org.riskset.panel.file.FilePart;
import org.riskset.panel.file.RawTable;

/**
 * Feeds DuckDB the plainest files, with one record to a line and no doubled quote, from its own threads. DuckDB's parser
 * would take 007 for 7, so it has to keep ids and codes as text, which doubles the cost of the load and of every later
 * pass. Here a column is stored as integers for as long as that loses nothing.
 */
final class PlainCsv implements DuckDBTableFunction<PlainCsv, PlainCsv, PlainCsvParser> {
    /** How a column is stored. One that meets a value it cannot hold moves on, as far as VARCHAR. */
    enum ColumnStorage {
        INTEGER,
        BIGINT,
        LEVELS,
        VARCHAR,
        DOUBLE
    }

    private static final int SURVEYED_BLOCKS = 8;

    final Path file;
    final CsvLayout layout;
    final List<FileFormat.WantedColumn> wanted;
    final List<ColumnStorage> types;
    final List<TextDictionary> levels;
    final IntegerWidth[] widths;
    final byte decimalMark;
    final AtomicLong nextBlock = new AtomicLong();
    /** Whether records are numbered, as they are on each reading after the load. */
    volatile boolean numbers;

    private final Database database;
    private final ColumnStorage[] needed;
    private final BitSet overflowed = new BitSet();
    private volatile boolean stopped;

    private PlainCsv(
            Database database,
            Path file,
            CsvLayout layout,
            List<FileFormat.WantedColumn> wanted,
            List<ColumnStorage> types,
            char mark) {
        this.database = database;
        this.file = file;
        this.layout = layout;
        this.wanted = wanted;
        this.types = List.copyOf(types);
        this.decimalMark = (byte) mark;
        levels = types.stream().map(type -> new TextDictionary()).toList();
        needed = types.toArray(ColumnStorage[]::new);
        widths = new IntegerWidth[types.size()];
    }

    /** Nothing, if the file is not that plain. A record is numbered by its first byte, which only a message
     * needs, so that is not stored. */
    static Optional<RawTable> load(
            Database database,
            FilePart part,
            CsvLayout layout,
            List<FileFormat.WantedColumn> wanted,
            List<ColumnStorage> guessed,
            char mark,
            RawTable.DecimalClues marks) {
        try {
            if (part.isGzip() || layout.delimiter() > '~') {
                return Optional.empty();
            }
            List<ColumnStorage> types = guessed;
            BitSet full = new BitSet();
            while (true) {
                PlainCsv attempt = new PlainCsv(database, part.path(), layout, wanted, types, mark);
                attempt.survey(full);
                String table = attempt.fill();
                if (!attempt.stopped) {
                    attempt.numbers = true;
                    long rows = database.count("SELECT count(*) FROM " + table);
                    return Optional.of(new RawTable(
                            table, table + "_lines()", attempt.fields(), rows, marks, record -> place(part, record)));
                }
                database.dropPacked(table);
                if (attempt.needed().equals(types) && attempt.overflowed.isEmpty()) {
                    return Optional.empty();
                }
                if (!full.isEmpty()) {
                    // The survey has misled twice, and each time costs a pass.
                    full.set(0, attempt.widths.length);
                }
                full.or(attempt.overflowed);
                types = attempt.needed();
            }
        } catch (IOException | Database.Refusal unreadable) {
            // The other readings will name the cause.
            return Optional.empty();
        }
    }

    /** Ends this attempt for a column that needs another type. */
    synchronized void widen(int column, ColumnStorage type) {
        needed[column] = type.compareTo(needed[column]) > 0 ? type : needed[column];
        stopped = true;
    }

    /** Ends this attempt for a column that needs more room than the survey found. */
    synchronized void overflow(int column) {
        overflowed.set(column);
        stopped = true;
    }

    void giveUp() {
        stopped = true;
    }

    @Override
    public PlainCsv bind(DuckDBTableFunctionBindInfo info) {
        for (int column = 0; column < types.size(); column++) {
            info.addResultColumn("f" + wanted.get(column).position(), stored(types.get(column), widths[column]));
        }
        info.addResultColumn("record", DuckDBColumnType.BIGINT);
        return this;
    }

    @Override
    public PlainCsv init(DuckDBTableFunctionInitInfo info) throws IOException {
        nextBlock.set(0);
        info.setMaxThreads(1 + Files.size(file) / PlainCsvParser.BLOCK);
        return this;
    }

    @Override
    public PlainCsvParser localInit(DuckDBTableFunctionInitInfo info) {
        return new PlainCsvParser(this);
    }

    @Override
    public long apply(DuckDBTableFunctionCallInfo info, DuckDBDataChunkWriter chunk) throws IOException {
        return stopped ? 0 : info.<PlainCsvParser>getLocalInitData().fill(chunk);
    }

    private static DuckDBColumnType stored(ColumnStorage type, IntegerWidth width) {
        if (width != IntegerWidth.FULL) {
            return DuckDBColumnType.valueOf(width.name());
        }
        return type == ColumnStorage.LEVELS ? DuckDBColumnType.SMALLINT : DuckDBColumnType.valueOf(type.name());
    }

    /** Chooses the widths from lines all through a large file. */
    private void survey(BitSet full) throws IOException {
        long blocks = Files.size(file) / PlainCsvParser.BLOCK;
        Arrays.fill(widths, IntegerWidth.FULL);
        if (blocks >= SURVEYED_BLOCKS) {
            IntegerWidth[] found = new PlainCsvParser(this)
                    .survey(LongStream.range(0, SURVEYED_BLOCKS)
                            .map(step -> step * (blocks - 1) / (SURVEYED_BLOCKS - 1))
                            .toArray());
            Arrays.setAll(widths, column -> full.get(column) ? IntegerWidth.FULL : found[column]);
        }
    }

    private synchronized List<ColumnStorage> needed() {
        return Arrays.asList(needed.clone());
    }

    private String fill() {
        String table = database.newName();
        String function = table + "_lines";
        try {
            DuckDBFunctions.tableFunction()
                    .withName(function)
                    .withFunction(this)
                    .register(database.connection());
        } catch (SQLException failure) {
            throw Database.failure(failure);
        }
        // DuckDB would keep the order by using one thread.
        database.execute("SET preserve_insertion_order = false");
        try {
            database.keepPacked(table, "SELECT * EXCLUDE (record) FROM " + function + "()");
        } finally {
            database.execute("RESET preserve_insertion_order");
        }
        return table;
    }

    private List<RawTable.RawColumn> fields() {
        List<RawTable.RawColumn> fields = new ArrayList<>();
        for (ColumnStorage type : types) {
            String sql = "f" + wanted.get(fields.size()).position();
            fields.add(
                    switch (type) {
                        case INTEGER, BIGINT -> new RawTable.RawColumn(type.name(), sql, sql + "::DOUBLE", null);
                        case LEVELS -> levels.get(fields.size()).field(database, sql);
                        case VARCHAR -> RawTable.RawColumn.ofText(sql);
                        case DOUBLE -> RawTable.RawColumn.ofFinite(sql + "::DOUBLE");
                    });
        }
        return fields;
    }

    private static RawTable.RowPlace place(FilePart part, long offset) {
        long row = 1;
        try (InputStream in = part.open()) {
            for (long left = offset; left > 0; left -= PlainCsvParser.BLOCK) {
                for (byte b : in.readNBytes((int) Math.min(left, PlainCsvParser.BLOCK))) {
                    row += b == '\n' ? 1 : 0;
                }
            }
        } catch (IOException failure) {
            throw part.damaged(failure);
        }
        return new RawTable.RowPlace(part, row);
    }
}
