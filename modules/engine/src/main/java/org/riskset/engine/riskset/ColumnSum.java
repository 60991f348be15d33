package org.riskset.engine.riskset;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.column.YearsSinceSql;
import org.riskset.engine.sql.FixedPoint;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.StudyTables;

/** The sum of a numeric column over control cells, in a way that does not depend on the order of the rows. */
final class ColumnSum {
    private final PanelColumn input;
    private final Map<String, String> keys = new LinkedHashMap<>();
    private final Map<String, String> aggregates = new LinkedHashMap<>();
    private final String count;
    private final String total;
    private final double scale;

    private ColumnSum(
            PanelColumn input, String name, Map<String, String> parts, UnaryOperator<String> total, double scale) {
        this.input = input;
        this.scale = scale;
        count = name + "_count";
        aggregates.put(count, "count(" + input.sql() + ")");
        parts.forEach((part, aggregate) -> aggregates.put(name + "_" + part, aggregate));
        this.total = total.apply(name + "_");
    }

    /**
     * For a column of a table, in whole multiples of 1/scale.
     *
     * @param weight the column with the number of controls that a row stands for; null if that is one
     */
    static ColumnSum ofLoaded(Sql sql, PanelColumn column, double scale, @Nullable String weight) {
        String ticks = SqlText.asInteger(column.sql() + " * " + SqlText.literal(scale));
        String total = weight == null
                ? sql.warehouse().wideSum(ticks)
                : "sum(CAST(" + ticks + " AS DECIMAL(20, 0)) * CAST(" + weight + " AS DECIMAL(12, 0)))";
        ColumnSum sum = new ColumnSum(
                column, sql.newName("sum"), Map.of("ticks", total), name -> "sum(" + name + "ticks)", scale);
        if (weight != null) {
            sum.aggregates.put(sum.count, "sum(CASE WHEN " + column.sql() + " IS NULL THEN 0 ELSE " + weight + " END)");
        }
        return sum;
    }

    /** The scale of each of some columns that is not derived. No value exceeds the sum of all sizes, which costs less to find than the largest. */
    static Map<PanelColumn, Double> scales(Sql sql, StudyTables tables, List<PanelColumn> numbers) {
        Map<PanelColumn, Double> scales = new HashMap<>();
        numbers.stream()
                .filter(column -> !column.isDerived())
                .collect(Collectors.groupingBy(PanelColumn::table))
                .forEach((table, columns) -> {
                    SqlText sizes = SqlText.of("SELECT 0{sizes} FROM {table} t")
                            .with("sizes", SqlText.more(columns, number -> "sum(abs(" + number.sql() + "))"))
                            .with("table", tables.relation(table));
                    sql.query(sizes, row -> {
                        for (int c = 0; c < columns.size(); c++) {
                            // The factor moves round sums away from the powers of two, where rounding could tip them.
                            int exponent = Math.getExponent(Math.E * row.number(c + 1));
                            scales.put(columns.get(c), Math.scalb(1.0, Math.min(1000, 62 - exponent)));
                        }
                    });
                });
        return scales;
    }

    /** For a derived column, whose size is not known beforehand. */
    static ColumnSum ofDerived(Sql sql, PanelColumn column, FixedPoint fixed) {
        return new ColumnSum(
                column,
                sql.newName("sum"),
                Map.of(
                        "wholes",
                        sql.warehouse().wideSum(fixed.whole(column.sql())),
                        "fractions",
                        sql.warehouse().wideSum(fixed.fraction(column.sql()))),
                name -> fixed.number("sum(" + name + "wholes)", "sum(" + name + "fractions)"),
                1);
    }

    /** For years since a date, over pieces of spells, in which they change. */
    static ColumnSum ofYears(Sql sql, YearsSinceSql years) {
        String stem = sql.newName("sum");
        ColumnSum sum = new ColumnSum(
                years.anniversary(),
                stem,
                Map.of("years", "sum(" + years.year().sql() + ")"),
                name -> "sum(" + YearsSinceSql.total(name + "day", name + "count", name + "years") + ")",
                1);
        sum.keys.put(stem + "_day", years.anniversary().sql());
        return sum;
    }

    /** The column that the rows need. */
    PanelColumn input() {
        return input;
    }

    /** What the cells must be grouped by, by name. */
    Map<String, String> keys() {
        return keys;
    }

    /** The cells' aggregates, by name. */
    Map<String, String> aggregates() {
        return aggregates;
    }

    /** SQL over a period's cells for the count of values, and then for their sum. */
    String totals() {
        return SqlText.asInteger("sum(" + count + ")") + ", " + SqlText.asNumber(total);
    }

    /** The sum in the column's own units. */
    double unscaled(double sum) {
        return sum / scale;
    }
}
