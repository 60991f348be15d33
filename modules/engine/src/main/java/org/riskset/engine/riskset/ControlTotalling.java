package org.riskset.engine.riskset;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.balance.EligibleTotals;
import org.riskset.design.eligibility.DesignPlan;
import org.riskset.engine.column.ColumnCatalog;
import org.riskset.engine.column.YearsSinceSql;
import org.riskset.engine.riskset.ControlCells.CellShape;
import org.riskset.engine.riskset.TotallingPlan.Pass;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.DistinctValues;
import org.riskset.engine.table.PanelColumn;
import org.riskset.notation.CellLabels;

/** Carries out a {@link TotallingPlan}: counts and sums each period's eligible controls, for the strata and for the balance. */
final class ControlTotalling {
    final EligibleRows rows;
    final MatchColumns match;

    private final Sql sql;
    private final ColumnCatalog catalog;
    private final int lag;
    private final TotallingPlan passes;
    private final Map<String, ColumnSum> sums = new HashMap<>();
    private final ControlCells strata;
    private final List<DistinctValues> levels = new ArrayList<>();

    /** For each exact column whose blanks are left out, the table of the ways in which its values write one, if they do. */
    private final List<Optional<String>> blanks = new ArrayList<>();

    private final @Nullable ControlCells companionCells;

    /**
     * Makes the first pass, which groups by the strata's keys.
     *
     * @param covered the columns to total, beside the levels of the exact ones
     */
    ControlTotalling(
            Sql sql,
            ColumnCatalog catalog,
            EligibleRows rows,
            MatchColumns match,
            DesignPlan plan,
            List<String> covered) {
        this.sql = sql;
        this.catalog = catalog;
        this.rows = rows;
        this.match = match;
        lag = plan.lag();

        passes = TotallingPlan.of(catalog, plan.strata(), covered, rows.areByPeriod());
        chooseSums(covered.stream()
                .filter(name -> TotallingPlan.isSummed(name, catalog))
                .toList());
        List<ControlCells> scanned = firstScan();
        strata = scanned.get(0);
        for (int key = 0; key < match.keys().size(); key++) {
            levels.add(new DistinctValues(sql, "key_" + key, strata.table()));
        }
        levels.subList(0, match.matchesBlanks() ? 0 : match.exact.size())
                .forEach(values -> blanks.add(uploadBlanks(values)));
        // The companion's cells count written blanks as levels, so with any of those it needs a scan of its own after
        // all.
        companionCells = scanned.size() > 1 && blanks.stream().allMatch(Optional::isEmpty) ? scanned.get(1) : null;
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
        String completeCell = noBlank(key -> "key_" + key);
        addStrata(strata, completeCell, 1, totals);
        if (spent != null) {
            addStrata(
                    cells(
                            passes.first(),
                            rows.spent(spent, inputs(passes.first())).where(match.hasNumbers())),
                    completeCell,
                    -1,
                    totals);
        }
        String complete = match.hasNumbers() + " AND "
                + noBlank(key -> match.exact.get(key).sql());
        for (Pass pass : passes.others()) {
            ControlCells made = pass.equals(passes.companion()) ? companionCells : null;
            ControlCells eligible =
                    made != null ? made : cells(pass, rows.unnamed(inputs(pass), all -> all.where(complete)));
            add(pass, eligible, "TRUE", 1, totals);
            if (spent != null) {
                add(pass, cells(pass, rows.spent(spent, inputs(pass)).where(complete)), "TRUE", -1, totals);
            }
        }
    }

    /** A companion shares the scan. It can leave out only the keys that are null, as other blanks are not known yet. */
    private List<ControlCells> firstScan() {
        Pass second = passes.companion();
        List<PanelColumn> read = Stream.concat(Stream.of(passes.first()), Stream.ofNullable(second))
                .flatMap(pass -> inputs(pass).stream())
                .toList();
        PanelRelation eligible = rows.unnamed(read, all -> all.where(match.hasNumbers()));
        return second == null
                ? List.of(cells(passes.first(), eligible))
                : ControlCells.twoWays(sql, eligible, shape(passes.first()), shape(second), match.hasKeys());
    }

    private void chooseSums(List<String> numbers) {
        Map<PanelColumn, Double> scales =
                rows.areStored() ? Map.of() : ColumnSum.scales(sql, catalog.tables(), catalog.columns(numbers));
        for (String name : numbers) {
            PanelColumn column = catalog.column(name);
            YearsSinceSql years = rows.areByPeriod() ? null : catalog.yearsSince(column);
            Double scale = scales.get(column);
            if (scale != null) {
                sums.put(
                        name,
                        ColumnSum.ofLoaded(
                                sql, column, scale, passes.byStratum().contains(name) ? "controls" : null));
            } else {
                sums.put(
                        name,
                        years != null
                                ? ColumnSum.ofYears(sql, years)
                                : ColumnSum.ofDerived(sql, column, rows.fixedPoint(column)));
            }
        }
    }

    private List<ColumnSum> sums(List<String> names) {
        return names.stream()
                .map(name -> Objects.requireNonNull(sums.get(name)))
                .toList();
    }

    private void addStrata(ControlCells cells, String condition, int sign, EligibleTotals totals) {
        add(passes.first(), cells, condition, sign, totals);
        List<String> byStratum = passes.byStratum();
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
                    .with(sums(byStratum).stream().map(ColumnSum::input).toList());
            addNumbers(byStratum, new ControlCells(sql, joined, shape(List.of(), byStratum)), "TRUE", sign, totals);
        }
    }

    private List<PanelColumn> inputs(Pass pass) {
        return Stream.of(
                        match.deciding().stream(),
                        pass.categories().stream().map(catalog::column),
                        sums(pass.numbers()).stream().map(ColumnSum::input))
                .flatMap(some -> some)
                .toList();
    }

    private ControlCells cells(Pass pass, PanelRelation eligible) {
        return new ControlCells(sql, eligible, shape(pass));
    }

    private CellShape shape(Pass pass) {
        List<String> grouped = pass.equals(passes.first())
                ? match.keys()
                : catalog.columns(pass.categories()).stream()
                        .map(PanelColumn::sql)
                        .toList();
        return shape(grouped, pass.numbers());
    }

    private CellShape shape(List<String> grouped, List<String> numbers) {
        CellShape shape = new CellShape(new LinkedHashMap<>(), new LinkedHashMap<>());
        IntStream.range(0, grouped.size()).forEach(key -> shape.keys().put("key_" + key, grouped.get(key)));
        for (ColumnSum sum : sums(numbers)) {
            shape.keys().putAll(sum.keys());
            shape.aggregates().putAll(sum.aggregates());
        }
        return shape;
    }

    private void add(Pass pass, ControlCells cells, String condition, int sign, EligibleTotals totals) {
        int key = 0;
        for (String category : pass.categories()) {
            PanelColumn column = catalog.column(category);
            String level = "key_" + key++;
            SqlText query = SqlText.of(
                            "SELECT period, {level}, CAST(sum(controls) AS BIGINT) FROM {cells} c GROUP BY ALL")
                    .with("level", column.numeric() ? level : SqlText.asText(level))
                    .with("cells", cells.byPeriod(condition, List.of(level), List.of()));
            sql.query(query, row -> {
                String label = column.label(row, 1);
                if (label != null) {
                    totals.addLevel(category, (int) row.integer(0) + lag, label, sign * row.integer(2));
                }
            });
        }
        if (!pass.numbers().isEmpty()) {
            addNumbers(pass.numbers(), cells, condition, sign, totals);
        }
    }

    private void addNumbers(
            List<String> numbers, ControlCells cells, String condition, int sign, EligibleTotals totals) {
        CellShape shape = shape(List.of(), numbers);
        List<ColumnSum> each = sums(numbers);
        SqlText query = SqlText.of("SELECT period{totals} FROM {cells} c GROUP BY period")
                .with("totals", SqlText.more(each, ColumnSum::totals))
                .with(
                        "cells",
                        cells.byPeriod(
                                condition,
                                shape.keys().keySet(),
                                shape.aggregates().keySet()));
        sql.query(query, row -> {
            for (int c = 0; c < each.size(); c++) {
                long count = row.integer(1 + 2 * c);
                double total = each.get(c).unscaled(row.number(2 + 2 * c));
                if (count > 0) {
                    totals.addNumbers(numbers.get(c), (int) row.integer(0) + lag, sign * count, sign * total);
                }
            }
        });
    }

    private Optional<String> uploadBlanks(DistinctValues values) {
        List<List<String>> written = values.texts().stream()
                .filter(text -> CellLabels.of(text) == null)
                .map(List::of)
                .toList();
        if (written.isEmpty()) {
            return Optional.empty();
        }
        String table = sql.newName("blanks");
        sql.upload(table, "blank STRING", written.stream());
        return Optional.of(table);
    }

    /** SQL for whether no exact column is blank, given SQL for each. */
    private String noBlank(IntFunction<String> column) {
        return SqlText.all(IntStream.range(0, blanks.size())
                .mapToObj(key -> blanks.get(key)
                        .map(table -> SqlText.asText(column.apply(key)) + " NOT IN (SELECT blank FROM " + table + ")")
                        .orElse(column.apply(key) + " IS NOT NULL"))
                .toList());
    }
}
