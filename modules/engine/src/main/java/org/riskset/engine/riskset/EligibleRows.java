package org.riskset.engine.riskset;

import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.exposure.HistoryPatterns;
import org.riskset.engine.rows.PanelLayout;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.sql.FixedPoint;
import org.riskset.engine.sql.PeriodMaskSql;
import org.riskset.engine.table.PanelColumn;

/**
 * The baseline rows of the eligible controls. Each has {@code unit_key}, and {@code control_bits} and {@code leaving_bits}
 * for those of its periods at which it is a control that stays, or one that leaves.
 */
final class EligibleRows {
    private final CheckedPanel panel;
    private final HistoryPatterns patterns;
    private final PeriodMaskSql masks;
    private final @Nullable PanelRelation stored;

    /**
     * The units that sets hold.
     *
     * @param excerpt their rows, with {@code unit_key} and {@code pattern}
     * @param table has each one's {@code unit_key}, and a {@code spent_mask} of the baselines that it is lost to
     */
    record SpentUnits(PanelRelation excerpt, String table) {}

    /** @param stored rows of a {@link BaselineTable}; null to read the panel where it lies */
    EligibleRows(CheckedPanel panel, @Nullable PanelRelation stored) {
        this.panel = panel;
        this.stored = stored;
        patterns = panel.population.patterns();
        masks = panel.layout.grid().masks();
    }

    /** SQL for the block of a row. A row of one period is a block of its own. */
    static String block(PanelRelation rows) {
        return rows.isByPeriod() ? "period" : "block";
    }

    /** The table with the periods of each {@link #block}. */
    static String blockPeriods(boolean byPeriod) {
        return byPeriod ? "single_periods" : "block_periods";
    }

    /** How to add up a derived column. Its size is looked at where the rows are stored, which those of a history are. */
    FixedPoint fixedPoint(PanelColumn column) {
        return stored == null ? FixedPoint.FINE : FixedPoint.forMean(panel.sql, column.sql(), stored.toString());
    }

    /** Whether they are those of a {@link BaselineTable}. */
    boolean areStored() {
        return stored != null;
    }

    /** Whether the rows are single periods, rather than pieces of spells. */
    boolean areByPeriod() {
        return stored != null || panel.layout.rows(null).isByPeriod();
    }

    /** Everyone's. The narrowing sees the columns, and comes before the units are looked up where it can. */
    PanelRelation all(List<PanelColumn> columns, UnaryOperator<PanelRelation> narrowing) {
        return all(columns, narrowing, patterns::withKeysAndWords);
    }

    /** As {@link #all}, without {@code unit_key}, for rows that are only added up. */
    PanelRelation unnamed(List<PanelColumn> columns, UnaryOperator<PanelRelation> narrowing) {
        return all(columns, narrowing, patterns::withWords);
    }

    private PanelRelation all(
            List<PanelColumn> columns, UnaryOperator<PanelRelation> narrowing, UnaryOperator<PanelRelation> withWords) {
        if (stored != null) {
            return narrowing.apply(stored);
        }
        PanelRelation rows = panel.layout.rows(null);
        if (rows.isByPeriod()) {
            BitSet baselines = patterns.baselines();
            rows = rows.where("period BETWEEN " + baselines.nextSetBit(0) + " AND " + (baselines.length() - 1));
        }
        rows = withWords.apply(narrowing.apply(passing(rows).with(columns)));
        return marked(rows, rows.bits());
    }

    /** Those that sets hold already. */
    PanelRelation spent(SpentUnits spent, List<PanelColumn> columns) {
        String masked = spent.table() + " USING (unit_key)";
        if (stored != null) {
            return stored.join(masked).where(masks.overlap(stored.bits(), "spent_mask") + " <> 0");
        }
        PanelRelation rows = passing(spent.excerpt().join(masked)).with(columns);
        return marked(rows.join(patterns.wordLookup()), masks.overlap(rows.bits(), "spent_mask"));
    }

    private PanelRelation passing(PanelRelation rows) {
        List<PanelColumn> conditions = panel.conditions.ofControls();
        return rows.with(conditions).where(PanelLayout.passes(conditions));
    }

    private PanelRelation marked(PanelRelation rows, String bits) {
        return rows.select(bits + " & control_word AS control_bits, "
                        + (patterns.hasLeavers() ? bits + " & leaving_word" : "CAST(0 AS BIGINT)") + " AS leaving_bits")
                .where("(control_bits | leaving_bits) <> 0");
    }
}
