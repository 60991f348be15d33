package org.riskset.engine.column;

import java.util.List;
import org.riskset.design.Span;
import org.riskset.engine.history.PastValue;
import org.riskset.engine.rows.ColumnSource;
import org.riskset.engine.sql.FixedPoint;
import org.riskset.engine.table.PanelColumn;
import org.riskset.study.DerivedColumn;

/** The number of past periods in which a unit is observed. */
final class ObservedPeriodsSql extends Derivation {
    private final Span over;

    ObservedPeriodsSql(ColumnCatalog catalog, DerivedColumn.ObservedPeriods definition) {
        super(catalog, definition, Needs.BASELINE);
        over = definition.over();
    }

    @Override
    List<String> reads() {
        return List.of();
    }

    @Override
    void check(int lag) {
        LookBackSql.checkEnd(this, over, lag);
    }

    @Override
    ColumnSource source(PanelColumn column) {
        return catalog.histories()
                .define(new PastValue(
                        column, null, DerivedColumn.PastSummary.SUM, over, catalog.lag(), values -> FixedPoint.FINE));
    }

    @Override
    String words() {
        return "the number of periods in which the unit is observed, " + LookBackSql.words(over);
    }
}
