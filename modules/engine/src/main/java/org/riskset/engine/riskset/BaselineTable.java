package org.riskset.engine.riskset;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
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
 * Makes {@code baselines}: the eligible controls' rows, for a design whose columns would otherwise be worked out for every
 * unit and period. Cheap tests come first, and records and histories are read only for the rows that are left.
 *
 * <p>A small panel has all its controls there. A large one has those that share an exposed unit's cheap exact columns,
 * which are all that a set can take, and a sample of units for the balance before matching.
 */
final class BaselineTable {
    /** The most baselines of controls from which the balance before matching is worked out. */
    private static final long MOST_TOTALLED = 1_000_000;

    private final CheckedPanel panel;
    private final Sql sql;
    private final ColumnCatalog catalog;
    private final List<PanelColumn> columns;
    private final List<PanelColumn> read;
    private final int sampledOneIn;
    private final PanelRelation rows;

    BaselineTable(CheckedPanel panel, List<PanelColumn> columns, ExposedCells exposed) {
        this.panel = panel;
        this.columns = columns;
        sql = panel.sql;
        catalog = panel.catalog;
        read = Stream.concat(columns.stream(), panel.conditions.ofControls().stream())
                .distinct()
                .toList();
        long most = Math.max(1, Long.getLong("riskset.sampleAbove", MOST_TOTALLED));
        long all = sql.count(SqlText.of("SELECT CAST(sum(unit_count * {periods}) AS BIGINT) FROM patterns")
                .with("periods", panel.layout.grid().masks().size("control_mask")));
        sampledOneIn = Math.toIntExact(Math.max(0, all - 1) / most + 1);
        rows = complete(keepCheap(exposed));
    }

    /** The rows, each with {@code unit_key}, {@code control_bits}, {@code leaving_bits} and the columns. */
    PanelRelation rows() {
        return rows;
    }

    /** 1 if it holds every eligible control. */
    int sampledOneIn() {
        return sampledOneIn;
    }

    /** SQL for whether a unit is one of those whose every row it holds. */
    String isSampled() {
        return sampledOneIn == 1 ? "TRUE" : "unit_key % " + sampledOneIn + " = 0";
    }

    private PanelRelation keepCheap(ExposedCells exposed) {
        HistoryPatterns patterns = panel.population.patterns();
        PanelRelation everyone =
                passing(panel.layout.rows(null), column -> !catalog.sources().changesByPeriod(column));
        List<String> parts = new ArrayList<>();
        if (sampledOneIn == 1) {
            parts.add(controls(patterns.withKeysAndWords(everyone), null));
        } else {
            sql.keep(
                    "sampled_controls",
                    SqlText.of("SELECT * FROM people WHERE {isSampled}").with("isSampled", isSampled()));
            parts.add(controls(panel.layout.rows("sampled_controls").join(patterns.wordLookup()), null));
            parts.add(controls(
                    patterns.withKeysAndWords(exposed.among(everyone)).where("NOT (" + isSampled() + ")"),
                    ExposedCells.BITS));
        }
        sql.keep("cheap_baselines", SqlText.of("{parts}").with("parts", String.join(" UNION ALL ", parts)));
        return PanelRelation.ofPeriods(catalog.sources(), "cheap_baselines");
    }

    /** The baselines at which rows with their words are controls, and pass the cheap conditions. */
    private String controls(PanelRelation worded, @Nullable String wantedBits) {
        String own = wantedBits == null ? worded.bits() : "(" + worded.bits() + " & " + wantedBits + ")";
        PanelRelation baselines = worded.select(own + " & (control_word | leaving_word) AS baseline_bits")
                .where("baseline_bits <> 0")
                .byPeriod()
                .where("(baseline_bits & period_bit) <> 0");
        return SqlText.of("""
                SELECT raw_id, unit_key, period, first_day, period_bit & control_word AS control_bits, period_bit & leaving_word AS leaving_bits{columns}
                FROM {rows} r
                """)
                .with(
                        "columns",
                        SqlText.more(
                                catalog.sources().behind(read).stream()
                                        .filter(column -> column.table() == 0)
                                        .toList(),
                                PanelColumn::sql))
                .with("rows", passing(baselines, column -> !catalog.isCostly(column)))
                .toString();
    }

    private PanelRelation complete(PanelRelation cheap) {
        String units = sql.newName("baseline_units");
        sql.keep(units, SqlText.of("SELECT DISTINCT raw_id FROM {rows} r").with("rows", cheap));
        catalog.expect(read, units);
        sql.keepBulk(
                "baselines",
                SqlText.of("SELECT unit_key, control_bits, leaving_bits, period{columns} FROM {rows} r")
                        .with("columns", SqlText.more(columns, PanelColumn::sql))
                        .with("rows", passing(cheap.within(units).with(read), catalog::isCostly)));
        catalog.discard(units);
        Stream.of(units, "cheap_baselines").forEach(sql::discard);
        return cheap.as("baselines", columns)
                .join("(SELECT " + cheap.timeColumns() + " FROM single_periods) dates USING (period)");
    }

    private PanelRelation passing(PanelRelation some, Predicate<PanelColumn> isDue) {
        List<PanelColumn> due =
                panel.conditions.ofControls().stream().filter(isDue).toList();
        return some.with(due).where(PanelLayout.passes(due));
    }
}
