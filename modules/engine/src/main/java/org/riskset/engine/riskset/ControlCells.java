package org.riskset.engine.riskset;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;

/**
 * Eligible controls in aggregate: a table with a cell for each {@code block}, {@code control_bits}, {@code leaving_bits}
 * and combination of some keys. A cell has its number of {@code controls} and some sums. Pieces of spells are counted
 * whole, and only their cells are cut into periods.
 */
final class ControlCells {
    private final String table;
    private final String periods;

    /** What cells are grouped by, and what they add up: SQL over the rows, by the name of the column that it makes. */
    record CellShape(Map<String, String> keys, Map<String, String> aggregates) {}

    /** Groups rows in one pass. */
    ControlCells(Sql sql, PanelRelation rows, CellShape shape) {
        this(
                sql,
                rows.isByPeriod(),
                SqlText.of("""
                        SELECT {block} AS block, control_bits, leaving_bits{keys}, count(*) AS controls{aggregates} FROM {rows} r GROUP BY ALL
                        """)
                        .with("block", EligibleRows.block(rows))
                        .with("keys", named(shape.keys(), ""))
                        .with("aggregates", named(shape.aggregates(), ""))
                        .with("rows", rows));
    }

    private ControlCells(Sql sql, boolean byPeriod, SqlText cells) {
        table = sql.newName("cells");
        periods = EligibleRows.blockPeriods(byPeriod);
        sql.keep(table, cells);
    }

    /**
     * Groups rows in two ways in one pass: all of them in the first, and those that meet a condition in the second.
     * The second does not tell its {@code leaving_bits}.
     *
     * @param condition never null for a row
     */
    static List<ControlCells> twoWays(
            Sql sql, PanelRelation rows, CellShape first, CellShape second, String condition) {
        String both = sql.newName("cells");
        sql.keep(
                both,
                SqlText.of("""
                        SELECT {block} AS block, control_bits, leaving_bits{firstKeys}{secondKeys}, in_second, count(*) AS controls{aggregates}
                        FROM (SELECT *, {condition} AS in_second{keys} FROM {rows} r) keyed
                        GROUP BY GROUPING SETS (({block}, control_bits, leaving_bits{firstKeys}),
                                                ({block}, control_bits{secondKeys}, in_second))
                        """)
                        .with("block", EligibleRows.block(rows))
                        .with("firstKeys", SqlText.more(first.keys().keySet(), key -> "first_" + key))
                        .with("secondKeys", SqlText.more(second.keys().keySet(), key -> "second_" + key))
                        .with("aggregates", named(first.aggregates(), "") + named(second.aggregates(), ""))
                        .with("condition", condition)
                        .with("keys", named(first.keys(), "first_") + named(second.keys(), "second_"))
                        .with("rows", rows));
        List<ControlCells> cells = List.of(
                new ControlCells(sql, rows.isByPeriod(), oneWay(both, first, "first_", "in_second IS NULL")),
                new ControlCells(sql, rows.isByPeriod(), oneWay(both, second, "second_", "in_second")));
        sql.discard(both);
        return cells;
    }

    String table() {
        return table;
    }

    /** The table with the periods of each block. */
    String periods() {
        return periods;
    }

    /**
     * A relation with the cells of the controls that stay, once for each of their periods, with its {@code period} and
     * {@code first_day}. Cells that differ only in keys other than those given are merged first.
     *
     * @param sums the columns to add up, beside {@code controls}
     */
    String byPeriod(String condition, Collection<String> keys, Collection<String> sums) {
        return SqlText.of("""
                        (SELECT * FROM (SELECT block, control_bits{keys}, sum(controls) AS controls{sums} FROM {cells} WHERE {condition} GROUP BY ALL) c
                         JOIN {periods} USING (block) WHERE (control_bits & period_bit) <> 0)
                        """)
                .with("keys", SqlText.more(keys, key -> key))
                .with("sums", SqlText.more(sums, sum -> "sum(" + sum + ") AS " + sum))
                .with("cells", table)
                .with("condition", condition)
                .with("periods", periods)
                .toString();
    }

    private static SqlText oneWay(String both, CellShape shape, String prefix, String condition) {
        return SqlText.of(
                        "SELECT block, control_bits, leaving_bits{keys}, controls{sums} FROM {both} WHERE {condition}")
                .with("keys", SqlText.more(shape.keys().keySet(), key -> prefix + key + " AS " + key))
                .with("sums", SqlText.more(shape.aggregates().keySet(), sum -> sum))
                .with("both", both)
                .with("condition", condition);
    }

    private static String named(Map<String, String> columns, String prefix) {
        return SqlText.more(columns.entrySet(), column -> column.getValue() + " AS " + prefix + column.getKey());
    }
}
