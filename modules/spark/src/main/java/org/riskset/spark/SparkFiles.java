package org.riskset.spark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.riskset.notation.RepeatedParts;
import org.riskset.spark.SparkParts.SparkPart;
import org.riskset.spi.InputException;
import org.riskset.study.Origin;
import org.riskset.study.Source;
import org.riskset.study.spelling.NameSearch;

/** Opens Parquet and plain CSV through Spark. What it would read otherwise than one machine does is refused. */
final class SparkFiles {
    private SparkFiles() {}

    static SparkInput open(SparkWarehouse warehouse, String relation, Source source, Origin origin, String key) {
        SparkSession spark = warehouse.session();
        spark.conf().set("spark.sql.legacy.parquet.nanosAsLong", true);
        Configuration settings = spark.sessionState().newHadoopConf();
        String where = origin.where(key);
        try {
            boolean absolute = source.path().contains("://") || source.path().startsWith("/");
            SparkParts found = SparkParts.find(
                    settings, absolute ? "" : origin.folder().toAbsolutePath() + "/", source.path(), where);
            List<SparkPart> parts = found.parts();
            check(parts, source, where);
            boolean text = !parts.get(0).isParquet();
            ParquetFooters footers = ParquetFooters.read(settings, text ? List.of() : parts);
            List<Path> local = parts.stream()
                    .map(part -> part.path().toUri())
                    .filter(file -> "file".equals(file.getScheme()))
                    .map(Path::of)
                    .toList();
            return new SparkInput(
                    warehouse,
                    relation,
                    source,
                    withTimestamps(read(spark, parts), footers),
                    new SparkInput.FileFacts(
                            local,
                            text,
                            footers.unusable(),
                            found.passedOver(),
                            names -> RepeatedParts.among(
                                    source.path(),
                                    parts.stream()
                                            .map(part -> comparable(spark, settings, part, names))
                                            .toList())));
        } catch (Exception failure) {
            if (failure instanceof RuntimeException own && !(failure instanceof SparkThrowable)) {
                throw own;
            }
            throw new InputException(
                    where + ": Spark cannot read " + source.path() + " ("
                            + String.valueOf(failure.getMessage())
                                    .lines()
                                    .findFirst()
                                    .orElse("") + ").",
                    failure);
        }
    }

    private static RepeatedParts.ComparedPart comparable(
            SparkSession spark, Configuration settings, SparkPart part, List<String> names) {
        Map<String, String> constants = new TreeMap<>(part.constants());
        constants.keySet().removeIf(constant -> NameSearch.find(names, constant).length == 0);
        return new RepeatedParts.ComparedPart(
                part.name(),
                constants,
                part.size(),
                () -> SparkParts.open(part.path().getFileSystem(settings), part.path()),
                () -> !read(spark, List.of(part)).isEmpty());
    }

    private static void check(List<SparkPart> parts, Source source, String where) {
        if (parts.isEmpty()) {
            throw new InputException(where + ": there is no file at " + source.path() + ".");
        }
        for (SparkPart part : parts) {
            if (part.firstLine().equals(SparkParts.ENCRYPTED)) {
                throw new InputException(
                        part.name() + ": this is an encrypted Parquet file. Save it without encryption.");
            }
            boolean text = !part.isParquet() && part.name().matches("(?is).*\\.[ct]sv(\\.gz)?");
            if (!(text || part.isParquet()) || source.decimal() == Source.Decimal.COMMA) {
                throw new InputException(
                        where + ": on Spark, a table is Parquet, or CSV or TSV with decimal points. Save "
                                + source.path() + " as Parquet.");
            }
            if (!part.firstLine().equals(parts.get(0).firstLine())
                    || !part.constants()
                            .keySet()
                            .equals(parts.get(0).constants().keySet())) {
                throw new InputException(
                        where + ": on Spark, parts need one format, one header and folders named alike, but "
                                + part.name() + " and " + parts.get(0).name() + " differ. Save them as Parquet.");
            }
            if (part.path().getName().startsWith("_")) {
                throw new InputException(
                        where + ": Spark hides " + part.name() + ", as its name starts with _. Rename it.");
            }
        }
    }

    /** Spark would take the folder state=06 for the number 6, so the columns of folders are added here, as text. */
    private static Dataset<Row> read(SparkSession spark, List<SparkPart> parts) {
        Map<Map<String, String>, List<SparkPart>> partitions = parts.stream()
                .collect(Collectors.groupingBy(SparkPart::constants, LinkedHashMap::new, Collectors.toList()));
        DataFrameReader reader = reader(spark, parts);

        List<Dataset<Row>> tables = new ArrayList<>();
        partitions.forEach((constants, files) -> {
            Dataset<Row> rows = reader.load(paths(files));
            for (Map.Entry<String, String> constant : new TreeMap<>(constants).entrySet()) {
                if (NameSearch.find(List.of(rows.columns()), constant.getKey()).length == 0) {
                    rows = rows.withColumn(constant.getKey(), functions.lit(constant.getValue()));
                }
            }
            tables.add(rows);
        });
        return union(tables);
    }

    private static Dataset<Row> union(List<Dataset<Row>> tables) {
        int half = tables.size() / 2;
        return half == 0
                ? tables.get(0)
                : union(tables.subList(0, half)).union(union(tables.subList(half, tables.size())));
    }

    private static DataFrameReader reader(SparkSession spark, List<SparkPart> parts) {
        if (parts.get(0).isParquet()) {
            DataFrameReader parquet = literalReader(spark)
                    .format("parquet")
                    .option("mergeSchema", true)
                    .option("parquet.page.verify-checksum.enabled", true);
            return parquet.schema(parquet.load(paths(parts)).schema());
        }
        // A file with line breaks inside quotes cannot be split among tasks, so that is assumed only where it shows.
        boolean lineBreaks = !literalReader(spark)
                .text(paths(parts))
                .where("(length(value) - length(replace(value, '\"', ''))) % 2 = 1")
                .isEmpty();
        DataFrameReader csv = literalReader(spark)
                .format("csv")
                .option("header", true)
                .option("sep", parts.get(0).name().matches("(?is).*\\.tsv(\\.gz)?") ? "\t" : ",")
                .option("escape", "\"")
                .option("unescapedQuoteHandling", "RAISE_ERROR")
                .option("mode", "FAILFAST")
                .option("enforceSchema", false);
        // The header is read first, since the search for it among records of several lines takes paths for globs.
        return csv.schema(csv.load(paths(parts)).schema()).option("multiLine", lineBreaks);
    }

    /** It takes paths as they are: no glob, and no column from a folder's name. */
    private static DataFrameReader literalReader(SparkSession spark) {
        return spark.read().option("__globPaths__", false).option("recursiveFileLookup", true);
    }

    private static String[] paths(List<SparkPart> parts) {
        return parts.stream().map(part -> part.path().toString()).toArray(String[]::new);
    }

    /** Spark reads timestamps in nanoseconds, as pandas writes them, only as counts. */
    private static Dataset<Row> withTimestamps(Dataset<Row> rows, ParquetFooters footers) {
        Dataset<Row> converted = rows;
        for (Map.Entry<String, Boolean> column : footers.nanoseconds().entrySet()) {
            String count = "`" + column.getKey().replace("`", "``") + "`";
            if (!footers.unusable().containsKey(column.getKey())) {
                converted = converted.withColumn(
                        column.getKey(),
                        functions.expr("CAST(timestamp_micros((%1$s - pmod(%1$s, 1000)) DIV 1000) AS %2$s)"
                                .formatted(count, column.getValue() ? "TIMESTAMP" : "TIMESTAMP_NTZ")));
            }
        }
        return converted;
    }
}
