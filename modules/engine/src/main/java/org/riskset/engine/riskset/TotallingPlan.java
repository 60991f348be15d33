package org.riskset.engine.riskset;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.column.ColumnCatalog;
import org.riskset.engine.rows.ColumnSource;
import org.riskset.engine.table.PanelColumn;

/**
 * Which pass over the eligible controls totals which column. Making a plan runs no statement.
 *
 * @param first groups by the strata's keys
 * @param byStratum numbers that have one value in a stratum, as an area's income has, so that its cells give their sums
 * @param others the further passes
 * @param companion that one of those which can share the scan of the first
 */
record TotallingPlan(
        Pass first,
        List<String> byStratum,
        List<Pass> others,
        @Nullable Pass companion) {
    /** More would make nearly a cell for each row. */
    private static final int CATEGORIES_IN_PASS = 3;

    /** The memory of a pass grows with its sums, however few its rows. */
    private static final int NUMBERS_IN_PASS = 64;

    /** The names of the columns whose levels one pass counts, and of those that it sums. */
    record Pass(List<String> categories, List<String> numbers) {
        Pass() {
            this(new ArrayList<>(), new ArrayList<>());
        }

        boolean hasRoomFor(boolean number) {
            return number ? numbers.size() < NUMBERS_IN_PASS : categories.size() < CATEGORIES_IN_PASS;
        }
    }

    /**
     * Sums ride along with the strata where those have few cells.
     *
     * @param covered the columns to total, beside the levels of the exact ones
     * @param byPeriod whether the rows of the first pass are single periods, rather than pieces of spells
     */
    static TotallingPlan of(ColumnCatalog catalog, List<String> exact, List<String> covered, boolean byPeriod) {
        Pass first = new Pass(exact, new ArrayList<>());
        List<String> byStratum = new ArrayList<>();
        List<Pass> others = new ArrayList<>();

        for (String name : covered) {
            PanelColumn column = catalog.column(name);
            boolean number = isSummed(name, catalog);
            if (!number && exact.contains(name)) {
                continue;
            }
            if (number
                    && !byPeriod
                    && byStratum.size() < NUMBERS_IN_PASS
                    && isJoinedBy(catalog.columns(exact), column, catalog)) {
                byStratum.add(name);
                continue;
            }
            Pass pass = byPeriod && number && first.hasRoomFor(true)
                    ? first
                    : others.isEmpty() ? null : others.get(others.size() - 1);
            if (pass == null || !pass.hasRoomFor(number)) {
                pass = new Pass();
                others.add(pass);
            }
            (number ? pass.numbers() : pass.categories()).add(name);
        }
        return new TotallingPlan(first, byStratum, others, others.isEmpty() ? null : others.get(0));
    }

    /** The others have their levels counted. */
    static boolean isSummed(String name, ColumnCatalog catalog) {
        return catalog.column(name).numeric() && !catalog.coded().isCoded(name);
    }

    private static boolean isJoinedBy(List<PanelColumn> keys, PanelColumn column, ColumnCatalog catalog) {
        ColumnSource source = catalog.sources().of(column);
        return !column.isDerived()
                && source != null
                && !catalog.sources().changesByPeriod(column)
                && source.inputs().stream().allMatch(key -> key.table() == 0 && keys.contains(key));
    }
}
