package org.riskset.panel.read;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.duckdb.DuckDBColumnType;
import org.duckdb.DuckDBDataChunkWriter;
import org.duckdb.DuckDBFunctions;
import org.duckdb.DuckDBTableFunction;
import org.duckdb.DuckDBTableFunctionBindInfo;
import org.duckdb.DuckDBTableFunctionCallInfo;
import org.duckdb.DuckDBTableFunctionInitInfo;

/**
 * Feeds DuckDB the plainest files, with one record to a line and no doubled quote, from its own threads. DuckDB's parser
 * would take 007 for 7, so it has to keep ids and codes as text, which doubles the cost of the load and of every later
 * pass. Here a column is stored as integers for as long as that loses nothing.
 */
final class PlainCsv implements DuckDBTableFunction<PlainCsv, PlainCsv, PlainLines> {
    /** How a column is stored. One that meets a value it cannot hold moves on, as far as VARCHAR. */
    enum Storage {
        INTEGER,
        BIGINT,
        LEVELS,
        VARCHAR,
        DOUBLE
    }

    final FileChannel file;
    final Layout layout;
    final List<Format.Wanted> wanted;
    final List<Storage> types;
    final List<Levels> levels;
    final byte decimalMark;
    final AtomicLong nextBlock = new AtomicLong();

    private final Database database;
    private final Storage[] needed;
    private volatile boolean stopped;

    private PlainCsv(
            Database database,
            FileChannel file,
            Layout layout,
            List<Format.Wanted> wanted,
            List<Storage> types,
            char mark) {
        this.database = database;
        this.file = file;
        this.layout = layout;
        this.wanted = wanted;
        this.types = List.copyOf(types);
        this.decimalMark = (byte) mark;
        levels = types.stream().map(type -> new Levels()).toList();
        needed = types.toArray(Storage[]::new);
    }

    /** Nothing, if the file is not that plain. A record is numbered by its first byte. */
    static Optional<Piece> load(
            Database database,
            Part part,
            Layout layout,
            List<Format.Wanted> wanted,
            List<Storage> guessed,
            char mark,
            Piece.Marks marks) {
        try (FileChannel file = FileChannel.open(part.path())) {
            if (part.isGzip() || layout.delimiter() > '~') {
                return Optional.empty();
            }
            List<Storage> types = guessed;
            while (true) {
                PlainCsv attempt = new PlainCsv(database, file, layout, wanted, types, mark);
                String table = attempt.fill();
                if (!attempt.stopped) {
                    long rows = database.count("SELECT count(*) FROM " + table);
                    return Optional.of(new Piece(table, attempt.fields(), rows, marks, record -> place(part, record)));
                }
                database.execute("DROP TABLE " + table);
                if (attempt.needed().equals(types)) {
                    return Optional.empty();
                }
                types = attempt.needed();
            }
        } catch (IOException | Database.Refusal unreadable) {
            // The other readings will name the cause.
            return Optional.empty();
        }
    }

    /** Ends this attempt for a column that needs another type. */
    synchronized void widen(int column, Storage type) {
        needed[column] = type.compareTo(needed[column]) > 0 ? type : needed[column];
        stopped = true;
    }

    void giveUp() {
        stopped = true;
    }

    @Override
    public PlainCsv bind(DuckDBTableFunctionBindInfo info) {
        for (int column = 0; column < types.size(); column++) {
            info.addResultColumn(
                    "f" + wanted.get(column).position(),
                    types.get(column) == Storage.LEVELS
                            ? DuckDBColumnType.SMALLINT
                            : DuckDBColumnType.valueOf(types.get(column).name()));
        }
        info.addResultColumn("record", DuckDBColumnType.BIGINT);
        return this;
    }

    @Override
    public PlainCsv init(DuckDBTableFunctionInitInfo info) throws IOException {
        info.setMaxThreads(1 + file.size() / PlainLines.BLOCK);
        return this;
    }

    @Override
    public PlainLines localInit(DuckDBTableFunctionInitInfo info) {
        return new PlainLines(this);
    }

    @Override
    public long apply(DuckDBTableFunctionCallInfo info, DuckDBDataChunkWriter chunk) throws IOException {
        return stopped ? 0 : info.<PlainLines>getLocalInitData().fill(chunk);
    }

    private synchronized List<Storage> needed() {
        return Arrays.asList(needed.clone());
    }

    private String fill() {
        String function = database.newName();
        String table = database.newName();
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
            database.execute("CREATE TABLE " + table + " AS FROM " + function + "()");
        } finally {
            database.execute("RESET preserve_insertion_order");
        }
        return table;
    }

    private List<Piece.Field> fields() {
        List<Piece.Field> fields = new ArrayList<>();
        for (Storage type : types) {
            String sql = "f" + wanted.get(fields.size()).position();
            fields.add(
                    switch (type) {
                        case INTEGER, BIGINT -> new Piece.Field(type.name(), sql, sql + "::DOUBLE", null);
                        case LEVELS -> levels.get(fields.size()).field(database, sql);
                        case VARCHAR -> Piece.Field.ofText(sql);
                        // The other name spares it the search for infinities.
                        case DOUBLE -> new Piece.Field("FINITE", sql, sql, null);
                    });
        }
        return fields;
    }

    private static Piece.Place place(Part part, long offset) {
        long row = 1;
        try (InputStream in = part.open()) {
            for (long left = offset; left > 0; left -= PlainLines.BLOCK) {
                for (byte b : in.readNBytes((int) Math.min(left, PlainLines.BLOCK))) {
                    row += b == '\n' ? 1 : 0;
                }
            }
        } catch (IOException failure) {
            throw part.damaged(failure);
        }
        return new Piece.Place(part, row);
    }
}
