package org.riskset.engine.riskset;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.column.ColumnCatalog;
import org.riskset.engine.exposure.HistoryPatterns;
import org.riskset.engine.rows.PanelLayout;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.PanelColumn;

/**
 * Stores the baselines of some eligible controls, with some columns. Cheap tests come first, and records and histories are
 * read only for the rows that are left.
 */
final class BaselineTable {
    private final CheckedPanel panel;
    private final Sql sql;
    private final ColumnCatalog catalog;
    private final String name;
    private final List<PanelColumn> columns;
    private final List<PanelColumn> read;
    private final PanelRelation cheap;
    private final List<String> parts = new ArrayList<>();

    /**
     * Plans the table, which {@link #fill} then makes.
     *
     * @param cells where the controls must lie; null for anywhere
     */
    BaselineTable(
            CheckedPanel panel,
            String name,
            List<PanelColumn> columns,
            ControlSample sample,
            @Nullable WantedCells cells) {
        this.panel = panel;
        this.name = name;
        this.columns = columns;
        sql = panel.sql;
        catalog = panel.catalog;
        read = Stream.concat(columns.stream(), panel.conditions.ofControls().stream())
                .distinct()
                .toList();
        cheap = passingCheapTests(sample, cells);
    }

    /**
     * Makes some tables of one design. They share the reading of the records.
     *
     * @param sliceSize the baselines whose histories are worked out at a time
     */
    static void fill(List<BaselineTable> tables, long sliceSize) {
        tables.stream().filter(table -> !table.isCostly()).forEach(table -> table.keepPart(table.cheap));
        List<BaselineTable> costly =
                tables.stream().filter(BaselineTable::isCostly).toList();
        if (costly.isEmpty()) {
            return;
        }
        CheckedPanel panel = costly.get(0).panel;
        costly.forEach(BaselineTable::keepCheap);
        List<PanelColumn> read =
                costly.stream().flatMap(table -> table.read.stream()).toList();
        String baselines =
                union(costly.stream().map(table -> "SELECT raw_id, unit_key, period FROM " + table.cheapName()));
        for (String slice : UnitSlices.of(panel, baselines, sliceSize)) {
            String units = panel.catalog.expectAt(read, "(SELECT * FROM " + baselines + " b WHERE " + slice + ")");
            for (BaselineTable table : costly) {
                table.keepPart(PanelRelation.ofPeriods(panel.catalog.sources(), table.cheapName())
                        .where(slice)
                        .within(units));
            }
            panel.catalog.discard(units);
            panel.sql.discard(units);
        }
        costly.forEach(table -> panel.sql.discardBulk(table.cheapName()));
    }

    /** The rows, each with {@code unit_key}, {@code control_bits}, {@code leaving_bits} and the columns. */
    PanelRelation rows() {
        PanelRelation stored =
                PanelRelation.ofPeriods(catalog.sources(), whole()).as(whole(), columns);
        return stored.join("(SELECT " + stored.timeColumns() + " FROM single_periods) dates USING (period)");
    }

    /** The number of its rows. */
    long size() {
        return sql.count(SqlText.of("SELECT count(*) FROM {rows} r").with("rows", whole()));
    }

    /** Gives back the memory of its rows. */
    void discard() {
        parts.forEach(sql::discardBulk);
    }

    private String whole() {
        return union(parts.stream().map(part -> "SELECT * FROM " + part));
    }

    private static String union(Stream<String> queries) {
        return queries.collect(Collectors.joining(" UNION ALL ", "(", ")"));
    }

    private PanelRelation passingCheapTests(ControlSample sample, @Nullable WantedCells cells) {
        HistoryPatterns patterns = panel.population.patterns();
        PanelRelation rows = passing(
                sample.isEveryone() ? panel.layout.rows(null) : sample.rows(panel),
                column -> !catalog.sources().changesByPeriod(column));
        if (cells != null) {
            rows = cells.among(rows, name + "_cells");
        }
        PanelRelation baselines = (sample.isEveryone()
                        ? patterns.withKeysAndWords(rows)
                        : rows.join(patterns.wordLookup()))
                .select(rows.bits() + " & (control_word | leaving_word) AS baseline_bits")
                .where("baseline_bits <> 0")
                .byPeriod()
                .where("(baseline_bits & period_bit) <> 0")
                .select("period_bit & control_word AS control_bits, period_bit & leaving_word AS leaving_bits");
        return passing(baselines, column -> !catalog.isCostly(column));
    }

    private boolean isCostly() {
        return read.stream().anyMatch(catalog::isCostly);
    }

    private String cheapName() {
        return "cheap_" + name;
    }

    private void keepCheap() {
        List<PanelColumn> own = catalog.sources().behind(read).stream()
                .filter(column -> column.table() == 0)
                .toList();
        sql.keepBulk(
                cheapName(),
                SqlText.of(
                                "SELECT raw_id, unit_key, period, first_day, control_bits, leaving_bits{columns} FROM {rows} r")
                        .with("columns", SqlText.more(own, PanelColumn::sql))
                        .with("rows", cheap));
    }

    private void keepPart(PanelRelation rows) {
        String part = sql.newName(name);
        parts.add(part);
        sql.keepBulk(
                part,
                SqlText.of("SELECT unit_key, control_bits, leaving_bits, period{columns} FROM {rows} r")
                        .with("columns", SqlText.more(columns, PanelColumn::sql))
                        .with("rows", passing(rows.with(read), catalog::isCostly)));
    }

    private PanelRelation passing(PanelRelation some, Predicate<PanelColumn> isDue) {
        List<PanelColumn> due =
                panel.conditions.ofControls().stream().filter(isDue).toList();
        return some.with(due).where(PanelLayout.passes(due));
    }
}
