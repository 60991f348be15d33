package org.riskset.engine.rows;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.design.DataAccount;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.PanelColumn;

/** How the first table's rows cover time: one period each, or a spell each. */
public interface PanelLayout {
    /** The periods. */
    PeriodGrid grid();

    /** How many rows cover each period, before {@code data.where} and any tidying. */
    long[] rowsByPeriod();

    /** The table's rows as they stand, before any filter or tidying. */
    PanelRelation asWritten();

    /** A relation with the number of {@code pieces} that have each {@code block} and {@code piece_bits}, if one is at hand. */
    default @Nullable String pieceCounts() {
        return null;
    }

    /**
     * Applies the study's filter, and settles where spells overlap or lapse.
     *
     * @param filters columns that are 1 for a row that is kept; all must be
     */
    void prepare(List<PanelColumn> filters);

    /**
     * Every row, with {@code is_kept} for whether the filters keep it. Starts of exposure are found here.
     *
     * @param units a table whose {@code raw_id} says which units are wanted, and whose other columns come along; null
     *     for all
     */
    PanelRelation unfiltered(@Nullable String units);

    /** Whether any row may not be kept. */
    boolean isFiltered();

    /** The rows that are kept: the panel that the study analyses. */
    default PanelRelation rows(@Nullable String units) {
        PanelRelation all = unfiltered(units);
        return isFiltered() ? all.where("is_kept") : all;
    }

    /** A table with each {@code raw_id} and its {@code observed_mask}, if one is at hand. */
    default @Nullable String coverage() {
        return null;
    }

    /** The rows that {@code data.where} removes; null if there is no such filter. */
    @Nullable
    PanelRelation removed();

    /** What its spells say of single days; null for a panel of periods. */
    default @Nullable SpellDays spellDays() {
        return null;
    }

    /** What became of the rows. */
    DataAccount.TableAccount account();

    /** SQL for whether some columns are all 1. */
    static String passes(List<PanelColumn> filters) {
        return SqlText.all(filters.stream()
                .map(filter -> "coalesce(" + filter.sql() + ", 0) = 1")
                .toList());
    }
}
