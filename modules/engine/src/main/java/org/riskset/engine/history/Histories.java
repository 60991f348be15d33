package org.riskset.engine.history;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.riskset.engine.rows.ColumnSource;
import org.riskset.engine.rows.PanelLayout;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.sql.Sql;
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

    /** The columns whose past is read by those of some columns that are histories. */
    public List<PanelColumn> pastInputs(List<PanelColumn> columns) {
        return columns.stream()
                .map(histories::get)
                .filter(Objects::nonNull)
                .map(PastValue::input)
                .filter(Objects::nonNull)
                .toList();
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
            PastSummarySql summary = new PastSummarySql(sql, layout.grid().masks(), series, history);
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
