package org.riskset.panel.parquet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.riskset.engine.Warehouse.Kind;
import org.riskset.notation.CellLabels;
import org.riskset.panel.database.Database;
import org.riskset.panel.file.FileFormat;
import org.riskset.panel.file.FilePart;
import org.riskset.panel.file.RawTable;
import org.riskset.panel.file.StoredColumn;
import org.riskset.spi.InputException;

/** Parquet files with one schema, which are scanned where they lie. */
public final class ParquetFile implements FileFormat {
    /** What to do with an encrypted file. */
    public static final String DECRYPT =
            "Riskset takes no keys. Read it with the program that has them, and save it without encryption.";

    private static final Set<String> UNREAD_CODECS = Set.of("LZ4", "LZO");
    private static final int ROW_BITS = 40;
    private static final List<String> WEEK_ENDS = List.of("THU", "FRI", "SAT", "SUN", "MON", "TUE", "WED");

    private final List<FilePart> parts = new ArrayList<>();
    private final List<ParquetColumn> schema;

    /** A column in one row group. It is finite if its statistics say so. */
    private record ChunkFacts(
            String column, PageChecksums.ColumnChunk pages, boolean finite, boolean hasDictionary, String codec) {}

    public ParquetFile(Database database, FilePart part) {
        parts.add(part);
        try {
            schema = ParquetColumn.of(database, part);
        } catch (Database.Refusal | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw part.damaged(e);
        }
    }

    /** Takes in another part if one scan can serve both. */
    public boolean absorb(ParquetFile other) {
        return schema.equals(other.schema)
                && part().constants().equals(other.part().constants())
                && parts.addAll(other.parts);
    }

    @Override
    public FilePart part() {
        return parts.get(0);
    }

    @Override
    public List<String> columns() {
        return schema.stream().map(ParquetColumn::name).toList();
    }

    @Override
    public boolean isFlat(int position) {
        return schema.get(position).isFlat();
    }

    @Override
    public String description() {
        return "Parquet";
    }

    @Override
    public RawTable load(Database database, List<WantedColumn> wanted) {
        // Values are first read by the study's own queries. If one of those fails, this names the file.
        database.onRefusal(() -> readAll(database, wanted));
        Map<String, List<ChunkFacts>> chunks = verifyPages(database, wanted);
        List<RawTable.RawColumn> fields = wanted.stream()
                .map(column -> field(
                        database,
                        column,
                        chunks.getOrDefault(schema.get(column.position()).name(), List.of())))
                .toList();
        String numbered = "(SELECT *, (file_index::BIGINT << " + ROW_BITS + ") + file_row_number AS record FROM "
                + renamed(parts) + ")";
        return new RawTable(
                numbered,
                fields,
                database.count("SELECT count(*) FROM " + renamed(parts)),
                RawTable.DecimalClues.NONE,
                record -> new RawTable.RowPlace(parts.get((int) (record >> ROW_BITS)), record % (1L << ROW_BITS) + 1));
    }

    private RawTable.RawColumn field(Database database, WantedColumn wanted, List<ChunkFacts> chunks) {
        ParquetColumn column = schema.get(wanted.position());
        String sql = "f" + wanted.position();
        StoredColumn stored = new StoredColumn(part(), column.name(), column.type(), sql, renamed(parts));
        if (column.pandasType().matches("period\\[(D|W-\\w+)]")
                && column.type().matches(".*INT(EGER)?")
                && wanted.kind() != Kind.NUMBER) {
            return StoredColumn.date(firstDay(column.pandasType(), sql));
        }
        return column.isInstant() && column.isFlat()
                ? stored.instants(
                        database,
                        wanted.role(),
                        column.zone(),
                        "the file names no time zone. Save the column as dates, or with its time zone.")
                : stored.field(
                        database, wanted.kind(), chunks.stream().allMatch(ChunkFacts::finite), hasDictionary(chunks));
    }

    /** A writer may spare a short last row group the dictionary. */
    private static boolean hasDictionary(List<ChunkFacts> chunks) {
        return chunks.stream().filter(chunk -> !chunk.hasDictionary()).count() * 10 < chunks.size();
    }

    /** Counts of days and weeks since 1970 could pass for years. Week 1 is the first that ends after 3 January. */
    private static String firstDay(String period, String count) {
        if (period.equals("period[D]")) {
            return "(DATE '1970-01-01' + " + count + "::INTEGER)";
        }
        int end = Math.floorMod(WEEK_ENDS.indexOf(period.substring(9, period.length() - 1)) - 3, 7);
        return "(DATE '1969-12-22' + " + end + " + 7 * " + count + "::INTEGER)";
    }

    /** Checks the pages of the wanted columns, and gives their chunks by the column's name. */
    private Map<String, List<ChunkFacts>> verifyPages(Database database, List<WantedColumn> wanted) {
        Set<String> names = wanted.stream()
                .map(column -> schema.get(column.position()).name())
                .collect(Collectors.toSet());
        Map<String, List<ChunkFacts>> byColumn = new HashMap<>();
        Map<FilePart, List<PageChecksums.ColumnChunk>> pages = new LinkedHashMap<>();
        for (FilePart part : parts) {
            for (ChunkFacts chunk : chunks(database, part)) {
                if (names.contains(chunk.column())) {
                    refuseCodec(part, chunk.codec());
                    pages.computeIfAbsent(part, first -> new ArrayList<>()).add(chunk.pages());
                    byColumn.computeIfAbsent(chunk.column(), first -> new ArrayList<>())
                            .add(chunk);
                }
            }
        }
        pages.forEach((part, chunks) -> {
            try {
                PageChecksums.verify(database, part, chunks);
            } catch (InputException damage) {
                throw unlessEncrypted(database, part, damage);
            }
        });
        return byColumn;
    }

    private static void refuseCodec(FilePart part, String codec) {
        if (UNREAD_CODECS.contains(codec)) {
            throw part.problem("this Parquet file is compressed with Hadoop's legacy " + codec
                    + ", which Riskset cannot read. Save it again with Snappy, Zstandard or gzip.");
        }
    }

    /** A file may leave its footer readable and encrypt some columns, whose pages then look damaged. */
    private static InputException unlessEncrypted(Database database, FilePart part, InputException damage) {
        return PageChecksums.anyIsEncrypted(
                        part,
                        chunks(database, part).stream().map(ChunkFacts::pages).toList())
                ? part.problem("this Parquet file has encrypted columns. " + DECRYPT)
                : damage;
    }

    private static List<ChunkFacts> chunks(Database database, FilePart part) {
        try {
            return database.attempt(
                    """
                    SELECT path_in_schema, least(nullif(dictionary_page_offset, 0), nullif(data_page_offset, 0)), total_compressed_size,
                           isfinite(try_cast(stats_min_value AS DOUBLE)) AND isfinite(try_cast(stats_max_value AS DOUBLE)),
                           contains(encodings, 'DICTIONARY'), compression
                    FROM parquet_metadata(%s) WHERE num_values > 0
                    """.formatted(Database.file(part.path())),
                    row -> new ChunkFacts(
                            CellLabels.trim(Objects.requireNonNullElse(row.getString(1), "")),
                            new PageChecksums.ColumnChunk(row.getLong(2), row.getLong(3)),
                            row.getBoolean(4),
                            row.getBoolean(5),
                            String.valueOf(row.getString(6))));
        } catch (Database.Refusal e) {
            throw part.damaged(e);
        }
    }

    private void readAll(Database database, List<WantedColumn> wanted) {
        String hashes = wanted.stream()
                .map(column -> ", max(hash(f" + column.position() + "::VARCHAR))")
                .collect(Collectors.joining());
        for (FilePart part : parts) {
            try {
                database.count("SELECT count(*)" + hashes + " FROM " + renamed(List.of(part)));
            } catch (Database.Refusal e) {
                throw unlessEncrypted(database, part, part.damaged(e));
            }
        }
    }

    /** Columns go by position, so that no name of the file's can hide one of ours. */
    private String renamed(List<FilePart> some) {
        return scan(some)
                + IntStream.range(0, schema.size())
                        .mapToObj(i -> "f" + i)
                        .collect(Collectors.joining(", ", " p(", ")"));
    }

    /** Only a union by name shows DuckDB the ranges of several parts, which it needs for its quickest join. */
    static String scan(List<FilePart> some) {
        return some.stream()
                .map(part -> Database.file(part.path()))
                .collect(Collectors.joining(
                        ", ",
                        "read_parquet([",
                        "], hive_partitioning = false, union_by_name = " + (some.size() > 1) + ")"));
    }
}
