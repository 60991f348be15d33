package org.riskset.engine.riskset;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.balance.EligibleTotals;
import org.riskset.design.eligibility.DesignPlan;
import org.riskset.engine.column.ColumnCatalog;
import org.riskset.engine.column.YearsSinceSql;
import org.riskset.engine.riskset.ControlCells.CellShape;
import org.riskset.engine.rows.ColumnSource;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.DistinctValues;
import org.riskset.engine.table.PanelColumn;
import org.riskset.notation.CellLabels;

/** Counts and sums the eligible controls of each period, for the strata and for the balance before matching. */
final class ControlTotalling {
    /** More would make nearly a cell for each row. */
    private static final int CATEGORIES_IN_PASS = 3;

    /** The columns that one pass totals, by name. */
    private record TotallingPass(Map<String, PanelColumn> categories, Map<String, ColumnSum> sums) {
        List<PanelColumn> inputs() {
            return Stream.concat(
                            categories.values().stream(), sums.values().stream().map(ColumnSum::input))
                    .toList();
        }
    }

    private final Sql sql;
    private final ColumnCatalog catalog;
    private final EligibleRows rows;
    private final MatchColumns match;
    private final int lag;
    private final List<PanelColumn> numbers;
    private final Map<PanelColumn, Double> scales = new HashMap<>();
    private final TotallingPass first = new TotallingPass(new LinkedHashMap<>(), new LinkedHashMap<>());
    private final List<TotallingPass> others = new ArrayList<>();
    private final Map<String, ColumnSum> byStratum = new LinkedHashMap<>();
    private final ControlCells strata;
    private final List<DistinctValues> levels = new ArrayList<>();
    private final List<UnaryOperator<String>> notBlank = new ArrayList<>();
    private @Nullable TotallingPass companion;
    private @Nullable ControlCells companionCells;

    /** Makes the first pass, which groups by the strata's keys. */
    ControlTotalling(
            Sql sql,
            ColumnCatalog catalog,
            EligibleRows rows,
            MatchColumns match,
            DesignPlan plan,
            List<String> described) {
        this.sql = sql;
        this.catalog = catalog;
        this.rows = rows;
        this.match = match;
        lag = plan.lag();
        plan.settings().exact().forEach(name -> first.categories().put(name, catalog.column(name)));
        List<String> covered = Stream.concat(plan.settings().numericColumns().stream(), described.stream())
                .toList();
        numbers = catalog.columns(covered).stream().filter(PanelColumn::numeric).toList();
        rows.storeIfCostly(Stream.of(match.deciding(), match.values, catalog.columns(covered))
                .flatMap(List::stream)
                .toList());
        plan(covered.stream()
                .filter(name ->
                        catalog.column(name).numeric() || !first.categories().containsKey(name))
                .toList());
        strata = firstPass();
        for (int key = 0; key < match.keys().size(); key++) {
            levels.add(new DistinctValues(sql, "key_" + key, strata.table()));
        }
        IntStream.range(0, match.matchesBlanks() ? 0 : match.exact.size())
                .forEach(key -> notBlank.add(notBlank(levels.get(key))));
    }

    /** The cells by stratum, with the columns {@code key_0}, {@code key_1} and so on. */
    ControlCells strata() {
        return strata;
    }

    /** The values of one of those keys. */
    DistinctValues levels(int key) {
        return levels.get(key);
    }

    /**
     * Adds all eligible controls, and takes away those that an earlier set holds.
     *
     * @param spent null if no set takes a unit away
     */
    void addTo(EligibleTotals totals, EligibleRows.@Nullable SpentUnits spent) {
        String completeCell = SqlText.all(IntStream.range(0, notBlank.size())
                .mapToObj(key -> notBlank.get(key).apply("key_" + key))
                .toList());
        addStrata(strata, completeCell, 1, totals);
        if (spent != null) {
            addStrata(
                    cells(first, rows.spent(spent, inputs(first)).where(match.hasNumbers())), completeCell, -1, totals);
        }
        String complete = match.hasNumbers() + " AND "
                + SqlText.all(IntStream.range(0, notBlank.size())
                        .mapToObj(key ->
                                notBlank.get(key).apply(match.exact.get(key).sql()))
                        .toList());
        for (TotallingPass pass : others) {
            ControlCells made = pass.equals(companion) ? companionCells : null;
            ControlCells eligible =
                    made != null ? made : cells(pass, rows.unnamed(inputs(pass), all -> all.where(complete)));
            add(pass, eligible, "TRUE", 1, totals);
            if (spent != null) {
                add(pass, cells(pass, rows.spent(spent, inputs(pass)).where(complete)), "TRUE", -1, totals);
            }
        }
    }

    /** A companion shares the scan. It can leave out only the keys that are null, as other blanks are not known yet. */
    private ControlCells firstPass() {
        TotallingPass second = companion;
        List<PanelColumn> read = Stream.concat(Stream.of(first), Stream.ofNullable(second))
                .flatMap(pass -> inputs(pass).stream())
                .toList();
        PanelRelation eligible = rows.unnamed(read, all -> all.where(match.hasNumbers()));
        if (second == null) {
            return cells(first, eligible);
        }
        List<ControlCells> both = ControlCells.twoWays(sql, eligible, shape(first), shape(second), match.hasKeys());
        companionCells = both.get(1);
        return both.get(0);
    }

    /** Sums ride along with the strata where those have few cells. What needs single periods gets passes of its own. */
    private void plan(List<String> names) {
        boolean byPeriod = rows.areByPeriod(match.deciding());
        Map<Boolean, TotallingPass> open = new HashMap<>();
        for (String name : names) {
            PanelColumn column = catalog.column(name);
            if (!byPeriod && isJoinedByExactKeys(column)) {
                byStratum.put(name, ColumnSum.ofLoaded(sql, column, scale(column), "controls"));
                continue;
            }
            YearsSinceSql years = byPeriod ? null : catalog.yearsSince(column);
            boolean cutsPieces = !byPeriod && years == null && catalog.sources().changesByPeriod(column);
            TotallingPass pass = byPeriod && column.numeric() ? first : open.get(cutsPieces);
            if (pass == null || (!column.numeric() && pass.categories().size() == CATEGORIES_IN_PASS)) {
                pass = new TotallingPass(new LinkedHashMap<>(), new LinkedHashMap<>());
                open.put(cutsPieces, pass);
                others.add(pass);
                companion = companion == null && !cutsPieces ? pass : companion;
            }
            if (!column.numeric()) {
                pass.categories().put(name, column);
            } else if (years != null && !cutsPieces) {
                pass.sums().put(name, ColumnSum.ofYears(sql, years));
            } else {
                pass.sums()
                        .put(
                                name,
                                column.isDerived()
                                        ? ColumnSum.ofDerived(sql, column, rows.fixedPoint(column))
                                        : ColumnSum.ofLoaded(sql, column, scale(column), null));
            }
        }
    }

    /** Such a column, as an area's income, has one value in a stratum, so its cells give the sum. */
    private boolean isJoinedByExactKeys(PanelColumn column) {
        ColumnSource source = catalog.sources().of(column);
        return column.numeric()
                && !column.isDerived()
                && source != null
                && !catalog.sources().changesByPeriod(column)
                && source.inputs().stream().allMatch(key -> key.table() == 0 && match.exact.contains(key));
    }

    private void addStrata(ControlCells cells, String condition, int sign, EligibleTotals totals) {
        add(first, cells, condition, sign, totals);
        if (!byStratum.isEmpty()) {
            List<PanelColumn> keys = match.exact.stream()
                    .filter(key -> key.table() == 0)
                    .distinct()
                    .toList();
            String keyed = SqlText.of(
                            "(SELECT block, control_bits, leaving_bits, controls{keys} FROM {cells} WHERE {condition})")
                    .with("keys", SqlText.more(keys, key -> "key_" + match.exact.indexOf(key) + " AS " + key.sql()))
                    .with("cells", cells.table())
                    .with("condition", condition)
                    .toString();
            PanelRelation joined = PanelRelation.ofPieces(catalog.sources(), keyed)
                    .with(byStratum.values().stream().map(ColumnSum::input).toList());
            addNumbers(byStratum, new ControlCells(sql, joined, shape(List.of(), byStratum)), "TRUE", sign, totals);
        }
    }

    private List<PanelColumn> inputs(TotallingPass pass) {
        return Stream.concat(match.deciding().stream(), pass.inputs().stream()).toList();
    }

    private ControlCells cells(TotallingPass pass, PanelRelation eligible) {
        return new ControlCells(sql, eligible, shape(pass));
    }

    private CellShape shape(TotallingPass pass) {
        List<String> grouped = pass.equals(first)
                ? match.keys()
                : pass.categories().values().stream().map(PanelColumn::sql).toList();
        return shape(grouped, pass.sums());
    }

    private static CellShape shape(List<String> grouped, Map<String, ColumnSum> sums) {
        CellShape shape = new CellShape(new LinkedHashMap<>(), new LinkedHashMap<>());
        IntStream.range(0, grouped.size()).forEach(key -> shape.keys().put("key_" + key, grouped.get(key)));
        for (ColumnSum sum : sums.values()) {
            shape.keys().putAll(sum.keys());
            shape.aggregates().putAll(sum.aggregates());
        }
        return shape;
    }

    private void add(TotallingPass pass, ControlCells cells, String condition, int sign, EligibleTotals totals) {
        int key = 0;
        for (Map.Entry<String, PanelColumn> category : pass.categories().entrySet()) {
            PanelColumn column = category.getValue();
            String level = "key_" + key++;
            SqlText query = SqlText.of(
                            "SELECT period, {level}, CAST(sum(controls) AS BIGINT) FROM {cells} c GROUP BY ALL")
                    .with("level", column.numeric() ? level : SqlText.asText(level))
                    .with("cells", cells.byPeriod(condition, List.of(level), List.of()));
            sql.query(query, row -> {
                String label = column.label(row, 1);
                if (label != null) {
                    totals.addLevel(category.getKey(), (int) row.integer(0) + lag, label, sign * row.integer(2));
                }
            });
        }
        if (!pass.sums().isEmpty()) {
            addNumbers(pass.sums(), cells, condition, sign, totals);
        }
    }

    private void addNumbers(
            Map<String, ColumnSum> sums, ControlCells cells, String condition, int sign, EligibleTotals totals) {
        CellShape shape = shape(List.of(), sums);
        SqlText query = SqlText.of("SELECT period{totals} FROM {cells} c GROUP BY period")
                .with("totals", SqlText.more(sums.values(), ColumnSum::totals))
                .with(
                        "cells",
                        cells.byPeriod(
                                condition,
                                shape.keys().keySet(),
                                shape.aggregates().keySet()));
        sql.query(query, row -> {
            int at = 1;
            for (Map.Entry<String, ColumnSum> sum : sums.entrySet()) {
                long count = row.integer(at++);
                double total = sum.getValue().unscaled(row.number(at++));
                if (count > 0) {
                    totals.addNumbers(sum.getKey(), (int) row.integer(0) + lag, sign * count, sign * total);
                }
            }
        });
    }

    /** Gives SQL for whether a key is not blank, in any of the ways in which these values write a blank. */
    private UnaryOperator<String> notBlank(DistinctValues values) {
        List<List<String>> blanks = values.texts().stream()
                .filter(text -> CellLabels.of(text) == null)
                .map(List::of)
                .toList();
        if (blanks.isEmpty()) {
            return key -> key + " IS NOT NULL";
        }
        // The companion's cells count these blanks as levels, so it needs a scan of its own after all.
        companionCells = null;
        String table = sql.newName("blanks");
        sql.upload(table, "blank STRING", blanks.stream());
        return key -> SqlText.asText(key) + " NOT IN (SELECT blank FROM " + table + ")";
    }

    /** No value exceeds the sum of all sizes, which costs less to find than the largest. */
    private double scale(PanelColumn column) {
        if (!scales.containsKey(column)) {
            List<PanelColumn> neighbours = numbers.stream()
                    .filter(other -> other.table() == column.table())
                    .toList();
            SqlText sizes = SqlText.of("SELECT 0{sizes} FROM {table} t")
                    .with("sizes", SqlText.more(neighbours, number -> "sum(abs(" + number.sql() + "))"))
                    .with("table", catalog.tables().relation(column.table()));
            sql.query(sizes, row -> {
                for (int c = 0; c < neighbours.size(); c++) {
                    // The factor moves round sums away from the powers of two, where rounding could tip them.
                    int exponent = Math.getExponent(Math.E * row.number(c + 1));
                    scales.put(neighbours.get(c), Math.scalb(1.0, Math.min(1000, 62 - exponent)));
                }
            });
        }
        return Objects.requireNonNull(scales.get(column));
    }
}
