package org.riskset.engine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.riskset.design.ControlTotals;
import org.riskset.design.MatchSettings;
import org.riskset.design.Stratum;

/**
 * The eligible controls at each baseline. One pass makes {@code cells}, their counts and sums by period and exact
 * levels, which gives the strata, their sizes and the balance before matching.
 */
final class Controls {
    private final Sql sql;
    private final Tables tables;
    private final Joins joins;
    private final MatchSettings settings;
    private final Words words;
    private final Column unit;
    private final BitSet baselines;
    private final List<Column> exact;
    private final List<Column> numeric;
    private final Collection<String> described;
    private final List<Column> summed;
    private final Map<Column, Double> scales = new HashMap<>();

    Controls(
            Sql sql,
            Tables tables,
            Joins joins,
            MatchSettings settings,
            Words words,
            Column unit,
            BitSet baselines,
            Collection<String> described) {
        this.sql = sql;
        this.tables = tables;
        this.joins = joins;
        this.settings = settings;
        this.words = words;
        this.unit = unit;
        this.baselines = baselines;
        exact = columns(settings.exact());
        numeric = columns(settings.numericColumns());
        this.described = described;
        summed = Stream.concat(numeric.stream(), described.stream().map(tables::column))
                .filter(Column::numeric)
                .toList();
        keepCells("cells", tables.relation(0), "TRUE");
    }

    Warehouse.Candidates candidates(List<Stratum> strata) {
        sql.upload(
                "strata",
                "stratum BIGINT, period BIGINT" + Sql.each(exact.size(), c -> ", level" + c + " STRING"),
                strata.stream()
                        .map(stratum -> Stream.<Object>concat(
                                        Stream.of((long) stratum.index(), (long) stratum.period() - settings.lag()),
                                        stratum.levels().stream())
                                .toList()));
        sql.keep(
                "wanted",
                "SELECT stratum, c.period AS baseline, n{0} FROM cells c JOIN strata s ON c.period = s.period{1}",
                Sql.each(exact.size(), c -> ", raw" + c),
                Sql.each(
                        exact.size(),
                        c -> Sql.fill(
                                " AND label{0} = CAST(level{0} AS {1})",
                                c, exact.get(c).numeric() ? "DOUBLE" : "STRING")));
        int[] counts = new int[strata.size()];
        sql.query(
                row -> counts[(int) row.integer(0)] = Math.toIntExact(row.integer(1)),
                "SELECT stratum, CAST(sum(n) AS BIGINT) FROM wanted GROUP BY stratum");
        return new Warehouse.Candidates() {
            @Override
            public List<Stratum> strata() {
                return strata;
            }

            @Override
            public int width() {
                return numeric.size();
            }

            @Override
            public int count(Stratum stratum) {
                return counts[stratum.index()];
            }

            @Override
            public String sql(Stratum first, Stratum last) {
                return candidatesOf(first, last);
            }
        };
    }

    /** Adds all eligible controls, and takes away those that an earlier set holds. */
    void total(Excerpt matched, ControlTotals totals) {
        String later = "period + " + settings.lag() + " > placed_at";
        keepCells("used_cells", matched.name(), later);
        totalCells("cells", 1, totals);
        totalCells("used_cells", -1, totals);
        totalOthers(tables.relation(0), "TRUE", 1, totals);
        totalOthers(matched.name(), later, -1, totals);
    }

    private String candidatesOf(Stratum first, Stratum last) {
        return Sql.fill(
                """
                SELECT stratum, unit_key{0} FROM {1} e
                JOIN (SELECT * FROM wanted WHERE stratum BETWEEN {2} AND {3}) w ON period = baseline{4}
                """,
                Sql.each(numeric, column -> ", " + column.sql()),
                eligible(
                        tables.relation(0),
                        List.of(),
                        first.period() - settings.lag(),
                        last.period() - settings.lag(),
                        "TRUE"),
                first.index(),
                last.index(),
                Sql.each(exact.size(), c -> " AND " + exact.get(c).sql() + " = raw" + c));
    }

    /** The baseline rows of eligible controls; their exact columns may still be blank. */
    private String eligible(String part, List<Column> others, int from, int to, String condition) {
        List<Column> columns =
                Stream.of(exact, numeric, others).flatMap(List::stream).toList();
        return Sql.fill(
                "(SELECT * FROM {0} r JOIN people ON {1} = raw_id WHERE period BETWEEN {2} AND {3} AND {4} AND {5}{6})",
                joins.over(part, columns),
                unit.sql(),
                from,
                to,
                words.meet("m", "w"),
                condition,
                Sql.each(numeric, column -> " AND " + column.sql() + " IS NOT NULL"));
    }

    private String eligible(String part, List<Column> others, String condition) {
        return eligible(part, others, baselines.nextSetBit(0), baselines.length() - 1, condition);
    }

    private void keepCells(String name, String part, String condition) {
        sql.keep(
                name,
                "SELECT *{0} FROM (SELECT period{1}, count(*) AS n{2} FROM {3} e GROUP BY ALL) c",
                Sql.each(
                        exact.size(),
                        c -> ", " + (exact.get(c).numeric() ? "raw" + c : sql.label("raw" + c)) + " AS label" + c),
                Sql.each(exact.size(), c -> ", " + exact.get(c).sql() + " AS raw" + c),
                Sql.each(numeric.size(), c -> ", " + fixedSum(numeric.get(c)) + " AS sum" + c),
                eligible(part, List.of(), condition));
    }

    private void totalCells(String cells, int sign, ControlTotals totals) {
        String complete = cells + " WHERE TRUE" + Sql.each(exact.size(), c -> " AND label" + c + " IS NOT NULL");
        for (int c = 0; c < exact.size(); c++) {
            addLevels(settings.exact().get(c), "label" + c, "sum(n)", complete, sign, totals);
        }
        addNumbers(
                settings.numericColumns(),
                Sql.each(numeric.size(), c -> ", CAST(sum(n) AS BIGINT), CAST(sum(sum" + c + ") AS DOUBLE)"),
                complete,
                sign,
                totals);
    }

    private void totalOthers(String part, String condition, int sign, ControlTotals totals) {
        String complete = condition
                + Sql.each(
                        exact.size(),
                        c -> Sql.fill(
                                " AND {0} IS NOT NULL AND {0} NOT IN (SELECT raw{1} FROM cells WHERE label{1} IS NULL AND raw{1} IS NOT NULL)",
                                exact.get(c).sql(), c));
        List<String> numbers = new ArrayList<>();
        for (String name : described) {
            Column column = tables.column(name);
            if (column.numeric()) {
                numbers.add(name);
            } else {
                addLevels(
                        name,
                        Sql.text(column.sql()),
                        "count(*)",
                        eligible(part, List.of(column), complete) + " e",
                        sign,
                        totals);
            }
        }
        addNumbers(
                numbers,
                Sql.each(
                        columns(numbers),
                        column -> ", count(" + column.sql() + "), CAST(" + fixedSum(column) + " AS DOUBLE)"),
                eligible(part, columns(numbers), complete) + " e",
                sign,
                totals);
    }

    private void addLevels(String name, String level, String count, String from, int sign, ControlTotals totals) {
        Column column = tables.column(name);
        sql.query(
                row -> {
                    String label = column.label(row, 1);
                    if (label != null) {
                        totals.addLevel(name, period(row), label, sign * row.integer(2));
                    }
                },
                "SELECT period, {0}, CAST({1} AS BIGINT) FROM {2} GROUP BY ALL",
                level,
                count,
                from);
    }

    private void addNumbers(List<String> names, String countsAndSums, String from, int sign, ControlTotals totals) {
        if (names.isEmpty()) {
            return;
        }
        sql.query(
                row -> {
                    for (int c = 0; c < names.size(); c++) {
                        long count = row.integer(1 + 2 * c);
                        if (count > 0) {
                            double scale = scale(tables.column(names.get(c)));
                            totals.addNumbers(
                                    names.get(c), period(row), sign * count, sign * row.number(2 + 2 * c) / scale);
                        }
                    }
                },
                "SELECT period{0} FROM {1} GROUP BY period",
                countsAndSums,
                from);
    }

    private int period(Warehouse.Row row) {
        return (int) row.integer(0) + settings.lag();
    }

    /** A sum of doubles depends on the order of the rows. One of whole multiples of a tiny power of two does not. */
    private String fixedSum(Column column) {
        return sql.warehouse()
                .wideSum(Sql.fill("CAST({0} * CAST('{1}' AS DOUBLE) AS BIGINT)", column.sql(), scale(column)));
    }

    /** No value exceeds the sum of all sizes, which costs less to find than the largest. */
    private double scale(Column column) {
        if (!scales.containsKey(column)) {
            List<Column> numbers = summed.stream()
                    .filter(other -> other.table() == column.table())
                    .toList();
            sql.query(
                    row -> {
                        for (int c = 0; c < numbers.size(); c++) {
                            // The factor moves round sums away from the powers of two, where rounding could tip them.
                            int exponent = Math.getExponent(Math.E * row.number(c + 1));
                            scales.put(numbers.get(c), Math.scalb(1.0, Math.min(1000, 62 - exponent)));
                        }
                    },
                    "SELECT 0{0} FROM {1} t",
                    Sql.each(numbers, number -> ", sum(abs(" + number.sql() + "))"),
                    tables.relation(column.table()));
        }
        return Objects.requireNonNull(scales.get(column));
    }

    private List<Column> columns(List<String> names) {
        return names.stream().map(tables::column).toList();
    }
}
