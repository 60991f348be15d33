package org.riskset.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.from_utc_timestamp;

import java.nio.file.Path;
import java.sql.SQLException;
import java.sql.Types;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.riskset.engine.Warehouse;
import org.riskset.panel.jdbc.DatabaseCatalog.ListedColumn;
import org.riskset.panel.jdbc.StudySessions.FoundTable;
import org.riskset.spi.InputException;
import org.riskset.study.Source;

/** A server's table, through Spark's JDBC source. It is read once, by one query, and then held on the executors. */
final class SparkDatabaseInput implements Warehouse.Input {
    private final SparkWarehouse warehouse;
    private final String relation;
    private final Source source;
    private final FoundTable found;
    private final Map<List<String>, Dataset<Row>> copies = new HashMap<>();

    SparkDatabaseInput(SparkWarehouse warehouse, String relation, Source source, FoundTable found) {
        this.warehouse = warehouse;
        this.relation = relation;
        this.source = source;
        this.found = found;
    }

    @Override
    public List<String> columns() {
        return found.table().columns().stream().map(ListedColumn::name).toList();
    }

    @Override
    public List<Path> files() {
        return List.of();
    }

    @Override
    public String format() {
        return "a table of " + found.table().product() + ", read by Spark";
    }

    @Override
    public Warehouse.Table load(Map<String, Warehouse.Kind> wanted) {
        Dataset<Row> rows = copies.computeIfAbsent(List.copyOf(wanted.keySet()), this::copy);
        return new SparkInput(warehouse, relation, source, rows, List.of(), false).load(wanted);
    }

    private Dataset<Row> copy(List<String> headers) {
        Map<String, String> options = new HashMap<>(found.session().optionsForSpark(source.path()));
        options.put("fetchsize", "10000");
        options.put("preferTimestampNTZ", "true");
        options.put(
                "query",
                IntStream.range(0, headers.size())
                        .mapToObj(i -> selected(headers.get(i)) + " AS f" + i)
                        .collect(Collectors.joining(
                                ", ", "SELECT ", " FROM " + found.table().sql())));
        try {
            Dataset<Row> rows =
                    warehouse.session().read().format("jdbc").options(options).load();
            Column[] fields = List.of(rows.schema().fields()).stream()
                    .map(this::onTheClock)
                    .toArray(Column[]::new);
            return warehouse.stored(rows.select(fields)
                    .toDF(headers.toArray(String[]::new))
                    .repartition(warehouse.session().sparkContext().defaultParallelism()));
        } catch (Exception failure) {
            for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
                if (cause instanceof SQLException refused && refused.getSQLState() != null) {
                    throw found.session().failed(source.path(), refused);
                }
            }
            throw failure;
        }
    }

    private String selected(String header) {
        ListedColumn column = found.table().columns().get(columns().indexOf(header));
        if (column.type() == Types.ARRAY || column.type() == Types.STRUCT) {
            throw new InputException(source.path() + ": the column \"" + header
                    + "\" holds lists or records. Give it as plain numbers or text, in a view.");
        }
        return column.sql();
    }

    private Column onTheClock(StructField field) {
        String zone = found.session().declared().timeZone();
        return zone != null && field.dataType().equals(DataTypes.TimestampType)
                ? from_utc_timestamp(col(field.name()), zone).cast(DataTypes.TimestampNTZType)
                : col(field.name());
    }
}
