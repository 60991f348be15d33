package org.riskset.engine.history;

import java.util.BitSet;
import java.util.function.UnaryOperator;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.rows.PeriodGrid;
import org.riskset.engine.sql.FixedPoint;
import org.riskset.engine.sql.PeriodMaskSql;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;

/** One history in two steps: a table that sums up the rows of its series for each baseline, and the zeros that those leave out. */
final class PastSummarySql {
    private final Sql sql;
    private final PeriodGrid grid;
    private final PeriodMaskSql masks;
    private final PastSeries series;
    private final PastValue history;
    private final String name;

    PastSummarySql(Sql sql, PeriodGrid grid, PastSeries series, PastValue history) {
        this.sql = sql;
        this.grid = grid;
        masks = grid.masks();
        this.series = series;
        this.history = history;
        name = sql.newName("history");
    }

    /** Stores the table, and gives its name. */
    String keep() {
        String query = series.values(history);
        if (series.readsRecords(history)) {
            String values = name + "_values";
            sql.keep(values, SqlText.of("{values}").with("values", query));
            keepSummaryOf(values);
            sql.discard(values);
        } else {
            keepSummaryOf("(" + query + ")");
        }
        return name;
    }

    private void keepSummaryOf(String values) {
        Summary summary = summary(values);
        String past = "(SELECT *, " + bucket("period") + " AS bucket" + summary.terms() + " FROM " + values + " s) v";
        String asking = "(" + baselines() + ") b";
        boolean sparse = series.impliedZeros(history) != null;
        sql.keep(
                name,
                SqlText.of("""
                SELECT past_unit AS {name}_unit, baseline AS {name}_baseline, {summary} AS {name}_summary,
                       count(past_value) AS {name}_count{replaced}
                FROM {larger} JOIN {smaller} USING (past_unit, bucket)
                WHERE period BETWEEN baseline + {first} AND baseline + {last} GROUP BY past_unit, baseline
                """)
                        .with("name", name)
                        .with("summary", summary.aggregate())
                        .with(
                                "replaced",
                                hasImpliedZeros()
                                        ? ", count(CASE WHEN replaces_zero THEN 1 END) AS " + name + "_replaced"
                                        : "")
                        .with("larger", sparse ? asking : past)
                        .with("smaller", sparse ? past : asking)
                        .with("first", history.first())
                        .with("last", history.last()));
    }

    /** Gives the asking rows a mask of those observed periods of their window that the {@link #value} counts, if it counts any. */
    PanelRelation withWindow(PanelRelation asking) {
        BitSet among = history.input() == null ? null : series.impliedZeros(history);
        if (history.input() != null && !hasImpliedZeros()) {
            return asking;
        }
        grid.uploadMasks(sql, name + "_windows", name + "_from", name + "_window", baseline -> {
            BitSet window = history.window(baseline, grid.count());
            if (among != null) {
                window.and(among);
            }
            return window;
        });
        return asking.join(name + "_windows ON period = " + name + "_from")
                .select(masks.define(
                        counted(), word -> series.observedMask() + word + " & " + name + "_window" + word));
    }

    /** The part of a join that gives an asking row its summary. */
    String lookup() {
        return name + " ON " + series.unit() + " = " + name + "_unit AND period = " + name + "_baseline";
    }

    /** SQL for the history in a row that has its {@link #lookup} and its window. */
    String value() {
        if (history.input() == null) {
            return SqlText.asNumber(masks.size(counted()));
        }
        String summary = name + "_summary";
        String count = "coalesce(" + name + "_count, 0)";
        String zeros = hasImpliedZeros() ? "(" + masks.size(counted()) + " - coalesce(" + name + "_replaced, 0))" : "0";
        // Counting bits is slow, and most rows have no record that could replace a zero.
        String hasZero = hasImpliedZeros()
                ? "CASE WHEN " + name + "_replaced > 0 THEN " + zeros + " > 0 ELSE " + masks.isNotEmpty(counted())
                        + " END"
                : "FALSE";
        String zero = "CASE WHEN " + hasZero + " THEN " + SqlText.literal(0) + " END";
        return switch (history.summary()) {
            case MAX -> "greatest(" + summary + ", " + zero + ")";
            case MIN -> "least(" + summary + ", " + zero + ")";
            case SUM -> "coalesce(" + summary + ", " + zero + ")";
            case MEAN -> "coalesce(" + summary + ", 0) / nullif(" + count + " + " + zeros + ", 0)";
            case SLOPE, LAST -> summary;
        };
    }

    private boolean hasImpliedZeros() {
        BitSet implied = series.impliedZeros(history);
        return implied != null && !implied.isEmpty();
    }

    private String counted() {
        return name + "_counted";
    }

    /** Periods are put in buckets as long as the history, so that a baseline meets the rows of at most two. */
    private String bucket(String period) {
        return history.isEver()
                ? "0"
                : SqlText.asInteger("floor((" + period + ") / "
                        + SqlText.literal(history.over().length()) + ")");
    }

    private SqlText baselines() {
        return SqlText.of(
                        "SELECT *, {late} AS bucket FROM {baselines} UNION ALL SELECT *, {early} AS bucket FROM {baselines} WHERE {early} <> {late}")
                .with("early", bucket("baseline + " + history.first()))
                .with("late", bucket("baseline + " + history.last()))
                .with("baselines", series.baselines());
    }

    private Summary summary(String values) {
        return switch (history.summary()) {
            case MAX -> new Summary("", "max(past_value)");
            case MIN -> new Summary("", "min(past_value)");
            case SUM, MEAN -> inFixedPoint(values, sql.warehouse()::wideSum, "");
            case SLOPE -> slope(values);
            case LAST -> {
                String value = history.column().numeric() ? "past_value" : sql.label("past_value");
                yield new Summary("", "max_by(" + value + ", CASE WHEN " + value + " IS NOT NULL THEN period END)");
            }
        };
    }

    /** The covariance is formed in whole numbers, so a flat history has a slope of exactly 0. */
    private Summary slope(String values) {
        UnaryOperator<String> sum = sql.warehouse()::wideSum;
        String time = "CASE WHEN past_value IS NOT NULL THEN period END";
        UnaryOperator<String> covariance = value -> "(count(past_value) * " + sum.apply("period * " + value) + " - "
                + sum.apply(time) + " * " + sum.apply(value) + ")";
        return inFixedPoint(values, covariance, " / nullif(" + SqlText.asNumber(covariance.apply(time)) + ", 0)");
    }

    private Summary inFixedPoint(String values, UnaryOperator<String> total, String divisor) {
        FixedPoint fixed = history.digits().apply(values);
        return new Summary(
                ", " + fixed.whole("past_value") + " AS past_whole, " + fixed.fraction("past_value")
                        + " AS past_fraction",
                fixed.number(total.apply("past_whole"), total.apply("past_fraction")) + divisor);
    }

    /** @param terms further columns for the aggregate, worked out once for a value and not for each baseline that reads it */
    private record Summary(String terms, String aggregate) {}
}
