package org.riskset.spark;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.crypto.ParquetCryptoRuntimeException;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.riskset.spark.SparkParts.SparkPart;
import org.riskset.spi.InputException;

/**
 * What the footers of Parquet files say and Spark ignores.
 *
 * @param nanoseconds the columns of such timestamps, each with whether it holds instants
 * @param unusable the columns that Spark would read otherwise than one machine does, each with the reason
 */
record ParquetFooters(Map<String, Boolean> nanoseconds, Map<String, String> unusable) {
    private static final Pattern PANDAS_COLUMN =
            Pattern.compile("\"field_name\": ?\"([^\"]*)\"((?:[^{}]|\\{[^{}]*})*+)");
    private static final Pattern ZONE_OR_PERIOD = Pattern.compile("\"timezone\": ?\"(?!UTC\")|\"period\\[[DW]");

    static ParquetFooters read(Configuration settings, List<SparkPart> parts) {
        ParquetFooters footers = new ParquetFooters(new HashMap<>(), new HashMap<>());
        List<FileMetaData> all =
                parts.parallelStream().map(part -> footer(settings, part)).toList();
        Set<String> names = new HashSet<>();
        for (FileMetaData footer : all) {
            for (Type column : footer.getSchema().getFields()) {
                names.add(column.getName());
                if (column.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation time
                        && time.getUnit() == LogicalTypeAnnotation.TimeUnit.NANOS) {
                    footers.nanoseconds.put(column.getName(), time.isAdjustedToUTC());
                }
            }
            PANDAS_COLUMN
                    .matcher(footer.getKeyValueMetaData().getOrDefault("pandas", ""))
                    .results()
                    .filter(column -> ZONE_OR_PERIOD.matcher(column.group(2)).find())
                    .forEach(column -> footers.unusable.put(
                            column.group(1),
                            "Spark ignores the time zone or the period that pandas saved with it. Save it as dates."));
        }
        for (int i = 0; i < parts.size(); i++) {
            for (String name : names) {
                Type column = all.get(i).getSchema().containsField(name)
                        ? all.get(i).getSchema().getType(name)
                        : null;
                if (column == null) {
                    footers.unusable.putIfAbsent(
                            name,
                            "the part " + parts.get(i).name()
                                    + " lacks it. Add the column, or leave the file out with a glob.");
                } else if (footers.nanoseconds.containsKey(name)
                        && !(column.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation time
                                && time.getUnit() == LogicalTypeAnnotation.TimeUnit.NANOS)) {
                    footers.unusable.put(name, "only some parts store it in nanoseconds. Save it as dates.");
                }
            }
        }
        return footers;
    }

    private static FileMetaData footer(Configuration settings, SparkPart part) {
        try (ParquetFileReader file = ParquetFileReader.open(HadoopInputFile.fromPath(part.path(), settings))) {
            return file.getFileMetaData();
        } catch (ParquetCryptoRuntimeException noKey) {
            throw new InputException(
                    part.name() + ": this Parquet file is encrypted. Save it without encryption.", noKey);
        } catch (IOException | RuntimeException failure) {
            throw new InputException(part.name() + ": the file is cut off or damaged. Copy or save it again.", failure);
        }
    }
}
