package org.riskset.spark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.Warehouse;
import org.riskset.engine.Warehouse.Kind;
import org.riskset.notation.PartNames;
import org.riskset.spi.InputException;
import org.riskset.spi.Warning;
import org.riskset.study.Source;

/** A dataset's columns, checked and typed as the engine asks. */
final class SparkInput implements Warehouse.Input {
    private static final String NUMBER = "'^ *[+-]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][+-]?[0-9]+)? *$'";

    private final SparkWarehouse warehouse;
    private final String relation;
    private final Source source;
    private final Dataset<Row> rows;
    private final FileFacts facts;
    private List<Warning> repeats = List.of();

    /**
     * What is known of the files behind a dataset.
     *
     * @param parsed whether they are text, which is worth parsing only once
     * @param unusable the columns that cannot be loaded, each with the reason
     * @param repeats from the columns in use to a warning about parts that repeat others, if any do
     */
    record FileFacts(
            List<Path> files,
            boolean parsed,
            Map<String, String> unusable,
            List<String> passedOver,
            Function<List<String>, List<Warning>> repeats) {}

    SparkInput(
            SparkWarehouse warehouse,
            String relation,
            Source source,
            Dataset<Row> rows,
            List<Path> files,
            boolean parsed) {
        this(warehouse, relation, source, rows, new FileFacts(files, parsed, Map.of(), List.of(), names -> List.of()));
    }

    SparkInput(SparkWarehouse warehouse, String relation, Source source, Dataset<Row> rows, FileFacts facts) {
        this.warehouse = warehouse;
        this.relation = relation;
        this.source = source;
        this.rows = rows;
        this.facts = facts;
    }

    @Override
    public List<String> columns() {
        return List.of(rows.columns());
    }

    @Override
    public List<Path> files() {
        return facts.files();
    }

    @Override
    public String format() {
        return "read by Spark";
    }

    @Override
    public List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>(repeats);
        if (!facts.passedOver().isEmpty()) {
            warnings.add(PartNames.passedOver(source.path(), facts.passedOver()));
        }
        return warnings;
    }

    @Override
    public Warehouse.Table load(Map<String, Kind> wanted) {
        List<String> headers = List.copyOf(wanted.keySet());
        for (String header : headers) {
            if (facts.unusable().containsKey(header)) {
                throw new InputException(source.path() + ", column \"" + header + "\": "
                        + facts.unusable().get(header));
            }
        }
        repeats = facts.repeats().apply(headers);
        Dataset<Row> raw = rows.toDF(IntStream.range(0, columns().size())
                        .mapToObj(c -> "c" + c)
                        .toArray(String[]::new))
                .selectExpr(headers.stream().map(this::alias).toArray(String[]::new));
        Map<String, Kind> kinds = new HashMap<>(wanted);
        // True and false are categories, unless the study needs numbers.
        kinds.replaceAll(
                (header, kind) -> kind == Kind.AUTO && type(header).equals(DataTypes.BooleanType) ? Kind.TEXT : kind);
        List<String> checks = new ArrayList<>(List.of("count(*)"));
        headers.forEach(header -> checks.add(misfit(header, kinds.get(header))));
        Row found;
        try {
            raw = facts.parsed() ? warehouse.stored(raw) : raw;
            found = raw.selectExpr(checks.toArray(String[]::new)).first();
        } catch (Exception failure) {
            if (failure instanceof SparkThrowable spark
                    && String.valueOf(spark.getCondition()).matches("FAILED_READ_FILE.*|MALFORMED.*")) {
                Throwable cause = failure.getCause() == null ? failure : failure.getCause();
                throw new InputException(source.path() + " cannot be read: " + cause.getMessage(), failure);
            }
            throw failure;
        }
        List<String> numeric = new ArrayList<>();
        for (int c = 0; c < headers.size(); c++) {
            String header = headers.get(c);
            String misfit = found.getString(c + 1);
            Kind kind = kinds.get(header);
            if (misfit != null && type(header).equals(DataTypes.TimestampType)) {
                throw new InputException(source.path() + ", column \"" + header + "\": the day of the instant " + misfit
                        + " UTC depends on the time zone. Cast the column to DATE or TIMESTAMP_NTZ.");
            }
            if (misfit != null
                    && (kind != Kind.AUTO
                            || type(header) instanceof NumericType
                            || misfit.matches("[$]?[-0-9.,]*,[0-9.,]+|[$][0-9.]+")
                            || holdsNumbers(raw, header))) {
                throw new InputException(source.path() + ", column \"" + header + "\": \"" + misfit + "\" is not "
                        + (kind == Kind.TEXT ? "UTF-8 text" : "a plain finite number")
                        + ". Correct it, or leave it blank.");
            }
            if (misfit == null && kind != Kind.TEXT) {
                numeric.add(header);
            }
        }
        raw.selectExpr(headers.stream()
                        .map(header -> (numeric.contains(header) ? number(header, kinds.get(header)) : text(header))
                                + " AS " + alias(header))
                        .toArray(String[]::new))
                .createOrReplaceTempView(relation);
        return new SparkTable(found.getLong(0), numeric);
    }

    private boolean holdsNumbers(Dataset<Row> raw, String header) {
        String label = warehouse.label("CAST(" + alias(header) + " AS STRING)");
        Row counts = raw.select(alias(header))
                .distinct()
                .selectExpr("count(" + number(header, Kind.AUTO) + ")", "count(" + label + ")")
                .first();
        return Kind.holdsNumbers(counts.getLong(0), counts.getLong(1) - counts.getLong(0));
    }

    private String alias(String header) {
        return "c" + columns().indexOf(header);
    }

    private DataType type(String header) {
        return rows.schema().fields()[columns().indexOf(header)].dataType();
    }

    /** SQL for the least value that cannot be taken as it is wanted. */
    private String misfit(String header, @Nullable Kind kind) {
        boolean asText = kind == Kind.TEXT;
        String value = "CAST(" + alias(header) + " AS STRING)";
        if (asText && type(header).equals(DataTypes.TimestampType)) {
            return "min(CASE WHEN " + value + " NOT LIKE '% 00:00:00' THEN " + value + " END)";
        }
        if (asText && type(header).equals(DataTypes.BinaryType)) {
            return "min(CASE WHEN NOT is_valid_utf8(" + value + ") OR " + value + " RLIKE '[\\\\x00-\\\\x1f]' THEN hex("
                    + alias(header) + ") END)";
        }
        String wrong = asText
                ? "NOT is_valid_utf8(" + value + ") OR contains(" + value + ", '\uFFFD')"
                : "CASE WHEN abs(" + number(header, kind) + ") < CAST('Infinity' AS DOUBLE) THEN FALSE ELSE "
                        + warehouse.label(value) + " IS NOT NULL END";
        return asText && !type(header).equals(DataTypes.StringType)
                ? "CAST(NULL AS STRING)"
                : "min(CASE WHEN " + wrong + " THEN " + value + " END)";
    }

    private String text(String header) {
        return type(header).equals(DataTypes.FloatType) || type(header).equals(DataTypes.DoubleType)
                ? number(header, Kind.TEXT)
                : alias(header);
    }

    private String number(String header, @Nullable Kind kind) {
        DataType type = type(header);
        String value = type.equals(DataTypes.FloatType) ? "riskset_float(" + alias(header) + ")" : alias(header);
        if (type.equals(DataTypes.BooleanType) || type instanceof NumericType) {
            return "nanvl(CAST(" + value + " AS DOUBLE), NULL)";
        }
        String words = kind == Kind.NUMBER
                ? " WHEN lower(trim(%1$s)) IN ('true', 'yes') THEN 1D WHEN lower(trim(%1$s)) IN ('false', 'no') THEN 0D"
                : "";
        return ("CASE WHEN %1$s RLIKE " + NUMBER + " THEN CAST(%1$s AS DOUBLE)" + words + " END")
                .formatted("CAST(" + value + " AS STRING)");
    }

    private final class SparkTable implements Warehouse.Table {
        private final long count;
        private final List<String> numeric;

        SparkTable(long count, List<String> numeric) {
            this.count = count;
            this.numeric = numeric;
        }

        @Override
        public String relation() {
            return relation;
        }

        @Override
        public String alias(String header) {
            return SparkInput.this.alias(header);
        }

        @Override
        public boolean isNumeric(String header) {
            return numeric.contains(header);
        }

        @Override
        public long rows() {
            return count;
        }

        @Override
        public @Nullable String firstRow(String condition) {
            return null;
        }
    }
}
