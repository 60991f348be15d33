package org.riskset.panel;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;
import org.duckdb.DuckDBDataChunkReader;
import org.duckdb.DuckDBFunctions;
import org.duckdb.DuckDBReadableVector;
import org.jspecify.annotations.Nullable;
import org.riskset.design.stratum.PeriodMatcher;
import org.riskset.engine.Warehouse;
import org.riskset.engine.warehouse.CostlyCandidates;
import org.riskset.engine.warehouse.OwnWarehouse;
import org.riskset.engine.warehouse.StratumCandidates;
import org.riskset.notation.CellLabels;
import org.riskset.panel.database.Database;
import org.riskset.panel.database.IdIndex;
import org.riskset.panel.database.Optimizers;
import org.riskset.panel.database.StatementTimer;
import org.riskset.panel.database.WholeScans;
import org.riskset.panel.jdbc.StudySessions;
import org.riskset.panel.read.DataFile;
import org.riskset.spi.Chance;
import org.riskset.spi.Covariate;
import org.riskset.spi.Progress;
import org.riskset.study.Origin;
import org.riskset.study.Source;
import org.riskset.study.Study;
import org.riskset.study.StudyDatabase;

/** An embedded DuckDB for one run. Beyond its memory it spills to a private folder, which goes when it is closed. */
public final class LocalWarehouse implements OwnWarehouse {
    private static final long LEAST_DEFAULT_MEMORY = 1L << 30;

    /** With fewer, DuckDB is done before Java has compiled a quicker way. */
    private static final long MANY_IDS = 1 << 20;

    private final Database database;
    private final Optimizers optimizers;
    private final Origin origin;
    private final Map<String, List<Covariate>> tables;
    private final StudySessions sessions;
    private final Progress progress;

    private LocalWarehouse(
            Database database,
            Origin origin,
            Map<String, List<Covariate>> tables,
            List<StudyDatabase> databases,
            Progress progress) {
        this.database = database;
        this.optimizers = new Optimizers(database);
        this.sessions = new StudySessions(databases, origin, () -> database);
        this.progress = progress;
        this.origin = origin;
        this.tables = Map.copyOf(tables);
    }

    /**
     * Starts the database.
     *
     * @param origin where the study's paths start
     * @param memory the bytes that it may hold outside the Java heap; 0 for a quarter more than the largest heap
     */
    public static Warehouse open(Origin origin, int threads, long memory) {
        return open(origin, threads, memory, Map.of());
    }

    /** The same with tables in memory, each under the path by which the study names it. A table's columns have one size. */
    public static Warehouse open(Origin origin, int threads, long memory, Map<String, List<Covariate>> tables) {
        return open(origin, threads, memory, tables, List.of(), Progress.NONE);
    }

    /** The same for a study that may name databases. The listener is told of their rows, and can cancel their queries. */
    public static Warehouse open(
            Study study, int threads, long memory, Map<String, List<Covariate>> tables, Progress progress) {
        return open(study.origin(), threads, memory, tables, study.databases(), progress);
    }

    private static Warehouse open(
            Origin origin,
            int threads,
            long memory,
            Map<String, List<Covariate>> tables,
            List<StudyDatabase> databases,
            Progress progress) {
        Database database = start(threads, memory);
        try {
            Function<String, @Nullable String> label = CellLabels::of;
            DuckDBFunctions.scalarFunction()
                    .withName("riskset_label")
                    .withParameter(String.class)
                    .withReturnType(String.class)
                    .withFunction(label)
                    .register(database.connection());
            return new LocalWarehouse(database, origin, tables, databases, progress);
        } catch (SQLException failure) {
            database.close();
            throw Database.failure(failure);
        }
    }

    static Database start(int threads, long memory) {
        long heap = Runtime.getRuntime().maxMemory();
        return Database.open(threads, memory > 0 ? memory : Math.max(LEAST_DEFAULT_MEMORY, heap + heap / 4));
    }

    @Override
    public Input open(Source source, String key) {
        List<Covariate> columns = tables.get(source.path());
        if (columns != null) {
            return new FileInput(DataFile.of(database, source, new MemoryTable(source.path(), columns)));
        }
        return sessions.find(source.path(), key)
                .map(found -> found.reader(progress))
                .<Input>map(table -> new DatabaseInput(table, new FileInput(DataFile.of(database, source, table))))
                .orElseGet(() -> new FileInput(DataFile.open(database, source, origin.folder(), origin.where(key))));
    }

    @Override
    public void keep(String name, String sql) {
        optimizers.suit(sql);
        database.execute("CREATE OR REPLACE TABLE " + name + " AS " + sql);
    }

    @Override
    public void keepBulk(String name, String sql) {
        optimizers.suit(sql);
        database.keepPacked(name, sql);
    }

    @Override
    public void upload(String name, List<String> columns, Stream<? extends List<?>> rows) {
        database.execute("CREATE OR REPLACE TABLE " + name + " (" + String.join(", ", columns) + ")");
        try (StatementTimer timer = new StatementTimer("upload " + name);
                DuckDBAppender table = database.connection().createAppender(DuckDBConnection.DEFAULT_SCHEMA, name)) {
            for (Iterator<? extends List<?>> each = rows.iterator(); each.hasNext(); ) {
                table.beginRow();
                for (Object value : each.next()) {
                    if (value instanceof Long number) {
                        table.append(number.longValue());
                    } else {
                        table.append((String) value);
                    }
                }
                table.endRow();
            }
            table.flush();
        } catch (SQLException failure) {
            throw Database.failure(failure);
        }
    }

    @Override
    public void query(String sql, Consumer<Row> each) {
        optimizers.suit(sql);
        database.readChunks(sql, chunk -> {
            ChunkRow row = new ChunkRow(chunk);
            for (long rows = chunk.rowCount(); row.index < rows; row.index++) {
                each.accept(row);
            }
        });
    }

    /** Digits are their own label, which spares most ids the call into Java. */
    @Override
    public String label(String text) {
        return "(CASE WHEN regexp_full_match(" + text + ", '[0-9]+') THEN " + text + " ELSE riskset_label(" + text
                + ") END)";
    }

    @Override
    public String hash(String text) {
        return "CAST('0x' || substr(sha256(" + text + "), 1, 15) AS BIGINT)";
    }

    /** Java's SHA-256 is several times as fast as DuckDB's, but handing it a text would cost the difference. */
    @Override
    public String hashWhole(Chance chance, String number, long count) {
        String asText = OwnWarehouse.super.hashWhole(chance, number, count);
        if (count < MANY_IDS) {
            return asText;
        }
        String name = "hash_of_" + database.newName();
        try {
            DuckDBFunctions.scalarFunction()
                    .withName(name)
                    .withParameter(long.class)
                    .withReturnType(long.class)
                    .withLongFunction(id -> chance.hash(Long.toString(id)))
                    .register(database.connection());
        } catch (SQLException failure) {
            throw Database.failure(failure);
        }
        return "coalesce(" + name + "(TRY_CAST(" + number + " AS BIGINT)), " + asText + ")";
    }

    @Override
    public @Nullable UnaryOperator<String> index(String table, String id, String number) {
        IdIndex index = IdIndex.of(
                database, table, id, number, MANY_IDS, Runtime.getRuntime().maxMemory() / 5);
        return index == null ? null : index::sql;
    }

    @Override
    public String allBut(List<String> columns) {
        return "* EXCLUDE (" + String.join(", ", columns) + ")";
    }

    @Override
    public String wideSum(String number) {
        return "sum(" + number + ")";
    }

    @Override
    public PeriodMatcher periodMatcher(StratumCandidates candidates) {
        return new LocalMatching(database, candidates, matchingBudget());
    }

    @Override
    public PeriodMatcher periodMatcher(CostlyCandidates candidates) {
        return new NearFirstMatching(database, candidates, matchingBudget());
    }

    @Override
    public boolean isOneMachine() {
        return true;
    }

    private static long matchingBudget() {
        return Runtime.getRuntime().maxMemory() / 4;
    }

    @Override
    public String sieve(String table) {
        return WholeScans.sieve(table);
    }

    @Override
    public void expectWholeScans() {
        optimizers.wholeScans().expect();
    }

    @Override
    public long write(String query, List<String> headers, Path file) {
        optimizers.suit(query);
        return PanelFile.write(database, query, headers, file);
    }

    @Override
    public void close() {
        try (database) {
            sessions.close();
        }
    }

    /** Reads DuckDB's own vectors, so that no object is made for a row. */
    private static final class ChunkRow implements Row {
        private final DuckDBReadableVector[] columns;
        private long index;

        ChunkRow(DuckDBDataChunkReader chunk) {
            columns = new DuckDBReadableVector[(int) chunk.columnCount()];
            for (int c = 0; c < columns.length; c++) {
                columns[c] = chunk.vector(c);
            }
        }

        @Override
        public long integer(int column) {
            return columns[column].getLong(index, 0);
        }

        @Override
        public double number(int column) {
            return columns[column].getDouble(index, Double.NaN);
        }

        @Override
        public @Nullable String text(int column) {
            return columns[column].getString(index);
        }
    }
}
