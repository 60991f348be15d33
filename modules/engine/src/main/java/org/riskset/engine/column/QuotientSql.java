package org.riskset.engine.column;

import java.util.List;
import org.riskset.engine.rows.ColumnSource;
import org.riskset.engine.table.PanelColumn;
import org.riskset.study.DerivedColumn;

/** One column over another. */
final class QuotientSql extends Derivation {
    private final DerivedColumn.Quotient definition;

    QuotientSql(ColumnCatalog catalog, DerivedColumn.Quotient definition) {
        super(catalog, definition, Needs.ROW);
        this.definition = definition;
    }

    @Override
    List<String> reads() {
        return List.of(definition.dividend(), definition.divisor());
    }

    @Override
    ColumnSource source(PanelColumn column) {
        List<PanelColumn> parts = catalog.columns(reads());
        return ColumnSource.of(
                column, parts.get(0).sql() + " / nullif(" + parts.get(1).sql() + ", 0)", parts, false);
    }

    @Override
    String words() {
        return definition.dividend() + " divided by " + definition.divisor();
    }
}
