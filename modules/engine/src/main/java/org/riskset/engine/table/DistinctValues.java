package org.riskset.engine.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.warehouse.DictionaryTable;

/**
 * The distinct values of a column, so that Java decides about each just once and SQL looks the answer up. The lookup is
 * by the value as it is stored, so no row of the table is converted.
 */
public final class DistinctValues {
    private static final Pattern TIMESTAMP = Pattern.compile("\\d{4}-\\d\\d-\\d\\d[ T].*");

    private final Sql sql;
    private final String key;
    private final String table;
    private final SortedMap<String, Long> rows = new TreeMap<>();
    private long nulls;

    /** Finds the values that an expression takes in a relation. */
    public DistinctValues(Sql sql, String key, String relation) {
        this(sql, key, relation, "count(*)");
    }

    /** Likewise, where an aggregate says how many rows stand behind each value. */
    public DistinctValues(Sql sql, String key, String relation, String count) {
        this.sql = sql;
        this.key = key;
        table = sql.newName("distinct_values");
        sql.keep(
                table,
                SqlText.of(
                                "SELECT {key} AS stored_value, CAST({count} AS BIGINT) AS row_count FROM {relation} t GROUP BY ALL")
                        .with("key", key)
                        .with("count", count)
                        .with("relation", relation));
        sql.query(
                SqlText.of("SELECT CAST(stored_value AS STRING), row_count FROM {values}")
                        .with("values", table),
                row -> {
                    String text = row.text(0);
                    if (text == null) {
                        nulls += row.integer(1);
                    } else {
                        rows.merge(text, row.integer(1), Long::sum);
                    }
                });
    }

    /** The labels of some other columns' values, as the values of a column with the given name. */
    static DistinctValues ofLabels(Sql sql, String name, List<DistinctValues> sources) {
        String labels = sources.stream()
                .map(source ->
                        "SELECT " + sql.label("stored_value") + " AS " + name + ", row_count FROM " + source.table)
                .collect(Collectors.joining(" UNION ALL ", "(", ")"));
        return new DistinctValues(sql, name, labels, "sum(row_count)");
    }

    /** SQL for a column of dates without any time of day, which would give nearly every row a value of its own. */
    public static String dayOf(Sql sql, PanelColumn column, String relation) {
        List<String> first = sql.texts(SqlText.of("SELECT {text} FROM {relation} t WHERE {column} IS NOT NULL LIMIT 1")
                .with("text", SqlText.asText(column.sql()))
                .with("relation", relation)
                .with("column", column.sql()));
        if (first.isEmpty() || !TIMESTAMP.matcher(first.get(0)).matches()) {
            return column.sql();
        }
        return SqlText.of("""
                        CASE WHEN substr({text}, 5, 1) = '-' AND substr({text}, 8, 1) = '-' AND substr({text}, 11, 1) IN (' ', 'T')
                             THEN substr({text}, 1, 10) ELSE {text} END""").with("text", SqlText.asText(column.sql())).toString();
    }

    /** Each value as text, with its number of rows. A null is not among them. */
    public SortedMap<String, Long> rows() {
        return rows;
    }

    /** The values as text, in order. */
    public List<String> texts() {
        return List.copyOf(rows.keySet());
    }

    /** The rows with a null. */
    public long nulls() {
        return nulls;
    }

    /** SQL for whether a row is one of the {@link #nulls}. */
    public String isNull() {
        return "(" + key + ") IS NULL";
    }

    /**
     * Stores answers about the values, and gives the part of a join that looks them up: {@code table ON condition}.
     *
     * @param columns the answers' columns, such as {@code period BIGINT}
     * @param answer a value's answers; null to leave the value out
     */
    public String lookup(String columns, Function<String, @Nullable List<?>> answer) {
        String name = keepAnswers(columns, answer);
        return name + " ON " + key + " = " + name + "_key";
    }

    /** A subquery with each value as it is stored and its label, under the given names. */
    public String labelled(String stored, String label) {
        return "(SELECT stored_value AS " + stored + ", " + sql.label("stored_value") + " AS " + label + " FROM "
                + table + ")";
    }

    /** As {@link #lookup}, but gives columns to select in place of a left join. */
    public String lookupInMaps(DictionaryTable maps, String columns, Function<String, @Nullable List<?>> answer) {
        String name = keepAnswers(columns, answer);
        return Arrays.stream(names(columns).split(", ", -1))
                .map(column -> maps.mapOf(name, name + "_key", column) + "[" + key + "] AS " + column)
                .collect(Collectors.joining(", "));
    }

    private String keepAnswers(String columns, Function<String, @Nullable List<?>> answer) {
        String name = sql.newName("lookup");
        List<List<Object>> answers = new ArrayList<>();
        for (String text : rows.keySet()) {
            List<?> values = answer.apply(text);
            if (values != null) {
                answers.add(
                        Stream.<Object>concat(Stream.of(text), values.stream()).toList());
            }
        }
        sql.upload(name + "_answers", "value_text STRING, " + columns, answers.stream());
        sql.keep(
                name,
                SqlText.of("""
                        SELECT stored_value AS {name}_key, {answers}
                        FROM {values} JOIN {name}_answers ON CAST(stored_value AS STRING) = value_text
                        """)
                        .with("name", name)
                        .with("answers", names(columns))
                        .with("values", table));
        return name;
    }

    private static String names(String columns) {
        return columns.replaceAll(" (BIGINT|STRING)", "");
    }
}
