package org.riskset.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.execution.LogicalRDD;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.riskset.design.stratum.PeriodMatcher;
import org.riskset.engine.warehouse.OwnWarehouse;
import org.riskset.engine.warehouse.StratumCandidates;
import org.riskset.notation.CellLabels;
import org.riskset.notation.FloatDecimals;
import org.riskset.panel.database.StatementTimer;
import org.riskset.panel.jdbc.StudySessions;
import org.riskset.spi.InputException;
import org.riskset.study.Source;
import org.riskset.study.Study;
import org.riskset.study.StudyDatabase;

/** A Spark session of its own, on the caller's cluster. */
final class SparkWarehouse implements OwnWarehouse {
    private static final Map<String, String> SETTINGS = Map.of(
            "spark.sql.session.timeZone", "UTC",
            "spark.sql.ansi.enabled", "true",
            "spark.sql.caseSensitive", "true",
            "spark.sql.files.ignoreCorruptFiles", "false",
            "spark.sql.files.ignoreMissingFiles", "false",
            // With pruning, a short or long row would pass unnoticed.
            "spark.sql.csv.parser.columnPruning.enabled", "false");

    private final SparkSession spark;
    private final Study study;
    private final @Nullable Dataset<org.apache.spark.sql.Row> panel;
    private final List<Runnable> releases = new ArrayList<>();
    private final StudySessions sessions;
    private int tables;

    SparkWarehouse(SparkSession callers, Study study, @Nullable Dataset<org.apache.spark.sql.Row> panel) {
        this.study = study;
        this.panel = panel;
        sessions = new StudySessions(study.databases(), study.origin(), () -> {
            throw new IllegalStateException("Spark reads no database file");
        });
        releases.add(sessions::close);
        spark = callers.newSession();
        scala.jdk.javaapi.CollectionConverters.asJava(callers.conf().getAll()).forEach((key, value) -> {
            if (spark.conf().isModifiable(key) || key.startsWith("fs.")) {
                spark.conf().set(key, value);
            }
        });
        SETTINGS.forEach(spark.conf()::set);
        spark.udf().register("riskset_label", (UDF1<String, @Nullable String>) CellLabels::of, DataTypes.StringType);
        spark.udf()
                .register(
                        "riskset_float",
                        (UDF1<@Nullable Float, @Nullable Double>)
                                stored -> stored == null ? null : FloatDecimals.shown(stored),
                        DataTypes.DoubleType);
    }

    @Override
    public Input open(Source source, String key) {
        String relation = "input" + tables++;
        if (panel != null && (key.equals("data.path") || key.equals("matched.path"))) {
            return new SparkInput(this, relation, source, handedOver(panel), List.of(), false);
        }
        if (sessions.databaseOf(source.path()).map(StudyDatabase::path).isPresent()) {
            throw new InputException(study.origin().where(key)
                    + ": Spark reads a database only from a server. Run this study with the command riskset.");
        }
        return sessions.find(source.path(), key)
                .<Input>map(table -> new SparkDatabaseInput(this, relation, source, table))
                .orElseGet(() -> SparkFiles.open(this, relation, source, study.origin(), key));
    }

    @Override
    public void keep(String name, String sql) {
        try (StatementTimer timer = new StatementTimer(name + " AS " + sql)) {
            stored(spark.sql(sql)).createOrReplaceTempView(name);
        }
    }

    @Override
    public void upload(String name, List<String> columns, Stream<? extends List<?>> rows) {
        spark.createDataFrame(
                        rows.map(row -> RowFactory.create(row.toArray())).toList(),
                        StructType.fromDDL(String.join(", ", columns)))
                .createOrReplaceTempView(name);
    }

    @Override
    public void query(String sql, Consumer<Row> each) {
        try (StatementTimer timer = new StatementTimer(sql)) {
            spark.sql(sql).collectAsList().forEach(row -> each.accept(new SparkRow(row)));
        }
    }

    @Override
    public String label(String text) {
        return "riskset_label(" + text + ")";
    }

    @Override
    public String hash(String text) {
        return "CAST(conv(substr(sha2(" + text + ", 256), 1, 15), 16, 10) AS BIGINT)";
    }

    @Override
    public String wideSum(String number) {
        return "sum(CAST(" + number + " AS DECIMAL(28, 0)))";
    }

    @Override
    public PeriodMatcher periodMatcher(StratumCandidates candidates) {
        ExecutorMatching matching =
                new ExecutorMatching(spark, candidates, study.match().using());
        releases.add(matching::release);
        return matching;
    }

    @Override
    public void close() {
        releases.forEach(Runnable::run);
    }

    SparkSession session() {
        return spark;
    }

    /** Computed now and held on the executors. Cutting the lineage keeps later plans small. */
    Dataset<org.apache.spark.sql.Row> stored(Dataset<org.apache.spark.sql.Row> rows) {
        Dataset<org.apache.spark.sql.Row> stored = rows.localCheckpoint(false);
        RDD<?> held = ((LogicalRDD) stored.queryExecution().logical()).rdd();
        releases.add(() -> held.unpersist(false));
        return spark.baseRelationToDataFrame(new SizedRelation(stored, held));
    }

    /** A global view is the one way for a plan to pass between sessions. */
    private Dataset<org.apache.spark.sql.Row> handedOver(Dataset<org.apache.spark.sql.Row> rows) {
        String view = "riskset_" + UUID.randomUUID().toString().replace("-", "");
        rows.createOrReplaceGlobalTempView(view);
        releases.add(() -> spark.catalog().dropGlobalTempView(view));
        return spark.table(spark.conf().get("spark.sql.globalTempDatabase") + "." + view);
    }

    private record SparkRow(org.apache.spark.sql.Row row) implements Row {
        @Override
        public long integer(int column) {
            return row.isNullAt(column) ? 0 : row.getLong(column);
        }

        @Override
        public double number(int column) {
            return row.isNullAt(column) ? Double.NaN : row.getDouble(column);
        }

        @Override
        public @Nullable String text(int column) {
            return row.getString(column);
        }
    }
}
