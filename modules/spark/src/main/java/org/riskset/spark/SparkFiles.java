package org.riskset.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.riskset.spi.InputException;
import org.riskset.study.Origin;
import org.riskset.study.Source;

/** Opens Parquet and plain CSV through Spark, from any file system that the cluster has. */
final class SparkFiles {
    private SparkFiles() {}

    static SparkInput open(SparkWarehouse warehouse, String relation, Source source, Origin origin, String key) {
        Path path = source.path().contains("://")
                ? new Path(source.path())
                : new Path(
                        "file",
                        null,
                        origin.resolve(source.path()).toAbsolutePath().toString());
        List<Path> files = list(warehouse, path);
        if (files.isEmpty()) {
            throw new InputException(origin.where(key) + ": there is no file at " + source.path() + ".");
        }
        String name = files.get(0).getName().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        boolean text = name.endsWith(".csv") || name.endsWith(".tsv");
        if ((!text && !name.endsWith(".parquet")) || source.decimal() == Source.Decimal.COMMA) {
            throw new InputException(origin.where(key) + ": on Spark, a table is Parquet, or CSV or TSV with decimal"
                    + " points. Save " + source.path() + " as Parquet.");
        }
        DataFrameReader reader = warehouse.session().read();
        Dataset<Row> rows = text
                ? reader.option("header", true)
                        .option("sep", name.endsWith(".tsv") ? "\t" : ",")
                        .option("escape", "\"")
                        .option("mode", "FAILFAST")
                        .option("enforceSchema", false)
                        .csv(path.toString())
                : reader.option("mergeSchema", true).parquet(path.toString());
        List<java.nio.file.Path> local = files.stream()
                .filter(file -> "file".equals(file.toUri().getScheme()))
                .map(file -> java.nio.file.Path.of(file.toUri()))
                .toList();
        return new SparkInput(warehouse, relation, source, rows, local, text);
    }

    private static List<Path> list(SparkWarehouse warehouse, Path pattern) {
        List<Path> files = new ArrayList<>();
        try {
            FileSystem system =
                    pattern.getFileSystem(warehouse.session().sessionState().newHadoopConf());
            FileStatus[] found = system.globStatus(pattern);
            for (FileStatus match : found == null ? new FileStatus[0] : found) {
                for (RemoteIterator<? extends FileStatus> all = system.listFiles(match.getPath(), true);
                        all.hasNext(); ) {
                    Path file = all.next().getPath();
                    if (!file.getName().startsWith("_") && !file.getName().startsWith(".")) {
                        files.add(file);
                    }
                }
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return files;
    }
}
