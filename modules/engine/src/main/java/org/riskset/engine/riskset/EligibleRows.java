package org.riskset.engine.riskset;

import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.exposure.HistoryPatterns;
import org.riskset.engine.rows.ColumnSource;
import org.riskset.engine.rows.ColumnSources;
import org.riskset.engine.rows.PanelLayout;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.sql.FixedPoint;
import org.riskset.engine.sql.PeriodMaskSql;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.PanelColumn;

/**
 * The baseline rows of the eligible controls. Each has {@code unit_key}, and {@code control_bits} and {@code leaving_bits}
 * for those of its periods at which it is a control that stays, or one that leaves.
 */
final class EligibleRows {
    private final Sql sql;
    private final ColumnSources sources;
    private final PanelLayout layout;
    private final HistoryPatterns patterns;
    private final PeriodMaskSql masks;
    private @Nullable PanelRelation stored;

    /**
     * The units that sets hold.
     *
     * @param excerpt their rows, with {@code unit_key} and {@code pattern}
     * @param table has each one's {@code unit_key}, and a {@code spent_mask} of the baselines that it is lost to
     */
    record SpentUnits(PanelRelation excerpt, String table) {}

    EligibleRows(Sql sql, ColumnSources sources, PanelLayout layout, HistoryPatterns patterns) {
        this.sql = sql;
        this.sources = sources;
        this.layout = layout;
        this.patterns = patterns;
        masks = layout.grid().masks();
        sql.upload(
                "single_periods",
                "block BIGINT, period BIGINT, mask_word BIGINT, period_bit BIGINT, first_day BIGINT",
                IntStream.range(0, layout.grid().count())
                        .mapToObj(period -> List.of(
                                (long) period,
                                (long) period,
                                PeriodMaskSql.wordOf(period),
                                PeriodMaskSql.bitOf(period),
                                layout.grid().firstDay(period))));
    }

    /** SQL for the block of a row. A row of one period is a block of its own. */
    static String block(PanelRelation rows) {
        return rows.isByPeriod() ? "period" : "block";
    }

    /** The table with the periods of each {@link #block}. */
    static String blockPeriods(boolean byPeriod) {
        return byPeriod ? "single_periods" : "block_periods";
    }

    /** A history takes a sort of the whole panel, so rows that need one are worked out once and stored. */
    void storeIfCostly(List<PanelColumn> columns) {
        if (sources.anyBehind(columns, ColumnSource::looksBack)) {
            PanelRelation rows = all(columns, UnaryOperator.identity());
            sql.keepBulk(
                    "baselines",
                    SqlText.of("SELECT unit_key, control_bits, leaving_bits, period{columns} FROM {rows} r")
                            .with("columns", listed(columns))
                            .with("rows", rows));
            stored = dated(rows.as("baselines", columns));
        }
    }

    /** How to add up a derived column. Its size is looked at where the rows are stored, which those of a history are. */
    FixedPoint fixedPoint(PanelColumn column) {
        return stored == null ? FixedPoint.FINE : FixedPoint.forMean(sql, column.sql(), "baselines");
    }

    /** Whether rows with these columns are single periods, rather than pieces of spells. */
    boolean areByPeriod(List<PanelColumn> columns) {
        return stored != null
                || layout.rows(null).isByPeriod()
                || columns.stream().anyMatch(sources::changesByPeriod);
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
        PanelRelation rows = layout.rows(null);
        if (areByPeriod(columns)) {
            BitSet baselines = patterns.baselines();
            rows = rows.byPeriod()
                    .where("period BETWEEN " + (baselines.nextSetBit(0) - sources.periodsBack(columns)) + " AND "
                            + (baselines.length() - 1));
        }
        if (sources.anyBehind(columns, ColumnSource::looksBack)) {
            return narrowing.apply(marked(withWords.apply(withPast(rows, columns))));
        }
        return marked(withWords.apply(narrowing.apply(rows.with(columns))));
    }

    /** Those that sets hold already. */
    PanelRelation spent(SpentUnits spent, List<PanelColumn> columns) {
        String masked = spent.table() + " USING (unit_key)";
        if (stored != null) {
            return stored.join(masked).where(masks.overlap(stored.bits(), "spent_mask") + " <> 0");
        }
        PanelRelation rows = spent.excerpt().join(masked);
        rows = (areByPeriod(columns) ? rows.byPeriod() : rows).with(columns);
        return marked(rows.join(patterns.wordLookup()), masks.overlap(rows.bits(), "spent_mask"));
    }

    /** A history sorts whole rows, so all that can be looked up afterwards stays out of them. */
    private PanelRelation withPast(PanelRelation rows, List<PanelColumn> columns) {
        PanelRelation keyed =
                patterns.hasWholeIds() ? rows.select("raw_id AS unit_key") : rows.join("people USING (raw_id)");
        String narrow = SqlText.of("(SELECT raw_id, period{columns} FROM {rows} r)")
                .with("columns", listed(columns))
                .with("rows", keyed.with(columns))
                .toString();
        return dated(rows.as(narrow, columns));
    }

    /** Gives rows that have only their {@code period} the other columns of one. */
    private static PanelRelation dated(PanelRelation rows) {
        return rows.join("(SELECT " + rows.timeColumns() + " FROM single_periods) dates USING (period)");
    }

    private static String listed(List<PanelColumn> columns) {
        return SqlText.more(columns.stream().distinct().toList(), PanelColumn::sql);
    }

    private PanelRelation marked(PanelRelation rows) {
        return marked(rows, rows.bits());
    }

    private PanelRelation marked(PanelRelation rows, String bits) {
        return rows.select(bits + " & control_word AS control_bits, "
                        + (patterns.hasLeavers() ? bits + " & leaving_word" : "CAST(0 AS BIGINT)") + " AS leaving_bits")
                .where("(control_bits | leaving_bits) <> 0");
    }
}
