package org.riskset.engine.history;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.riskset.engine.rows.ColumnSource;
import org.riskset.engine.rows.PanelLayout;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.sql.PeriodMaskSql;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.PanelColumn;

/**
 * The source of all a design's histories. It works them out for just the rows that it is added to, so rows should be
 * narrowed first. It reads {@code people} and {@code patterns}.
 */
public final class Histories implements ColumnSource {
    private final Sql sql;
    private final PanelLayout layout;
    private final RecordedRows recorded;
    private final Map<PanelColumn, PastValue> histories = new HashMap<>();
    private final List<String> tables = new ArrayList<>();

    /** No history yet. */
    public Histories(Sql sql, PanelLayout layout, RecordedRows recorded) {
        this.sql = sql;
        this.layout = layout;
        this.recorded = recorded;
    }

    /** Takes on a history, and gives its source. */
    public ColumnSource define(PastValue history) {
        histories.put(history.column(), history);
        return this;
    }

    /** Those of some columns that are histories. */
    public List<PastValue> among(List<PanelColumn> columns) {
        return columns.stream().map(histories::get).filter(Objects::nonNull).toList();
    }

    /**
     * Stores each {@code raw_id} of the units of some baselines, and gives the table. Its {@code read_mask} has those baselines,
     * and the periods that some histories read from them, unless they reach back to the beginning.
     */
    public String keepReach(List<PastValue> pasts, String baselines) {
        PeriodMaskSql masks = layout.grid().masks();
        int periods = layout.grid().count();
        String units = sql.newName("baseline_units");
        layout.grid().uploadMasks(sql, "period_reach", "period", "reach_mask", baseline -> {
            BitSet reach = new BitSet();
            reach.set(baseline);
            pasts.stream().filter(past -> !past.isEver()).forEach(past -> reach.or(past.window(baseline, periods)));
            return reach;
        });
        sql.keep(
                units,
                SqlText.of("""
            SELECT raw_id, {read} FROM people
            JOIN (SELECT unit_key, {union} FROM {baselines} b JOIN period_reach USING (period) GROUP BY unit_key) u USING (unit_key)
            """)
                        .with("read", masks.list("read_mask"))
                        .with("union", masks.union("reach_mask", "TRUE", "read_mask"))
                        .with("baselines", baselines));
        return units;
    }

    /** Gives back the memory behind the relations that it was added to, which must all have served. */
    public void discard() {
        tables.forEach(sql::discard);
        tables.clear();
    }

    @Override
    public List<PanelColumn> inputs() {
        return List.of();
    }

    @Override
    public boolean needsPeriod() {
        return true;
    }

    @Override
    public boolean looksBack() {
        return true;
    }

    @Override
    public PanelRelation addTo(PanelRelation relation, List<PanelColumn> wanted) {
        List<PastValue> all = wanted.stream()
                .map(column -> Objects.requireNonNull(histories.get(column)))
                .toList();
        PastSeries series = new PastSeries(sql, layout, recorded, relation, all);
        PanelRelation rows = series.identified(relation);
        List<String> values = new ArrayList<>();
        for (PastValue history : all) {
            PastSummarySql summary = new PastSummarySql(sql, layout.grid(), series, history);
            rows = summary.withWindow(rows);
            if (history.input() != null) {
                tables.add(summary.keep());
                rows = rows.leftJoin(summary.lookup());
            }
            values.add(summary.value() + " AS " + history.column().sql());
        }
        tables.add(series.finish());
        return rows.select(String.join(", ", values));
    }
}
