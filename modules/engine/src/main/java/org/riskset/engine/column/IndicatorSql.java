package org.riskset.engine.column;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.design.DataAccount;
import org.riskset.engine.record.RecordCounts;
import org.riskset.engine.rows.ColumnSource;
import org.riskset.engine.table.PanelColumn;
import org.riskset.study.DerivedColumn;

/** 1 where some conditions hold. */
final class IndicatorSql extends Derivation {
    private final DerivedColumn.Indicator definition;

    IndicatorSql(ColumnCatalog catalog, DerivedColumn.Indicator definition) {
        super(catalog, definition, Needs.ROW);
        this.definition = definition;
    }

    @Override
    List<String> reads() {
        return catalog.definitions.expanded(
                definition.filter().alternatives().stream()
                        .flatMap(conditions -> conditions.keySet().stream())
                        .toList(),
                name);
    }

    @Override
    PanelColumn want() {
        return catalog.filters.want(definition.filter(), "columns." + name + ".is", newColumn(), name);
    }

    @Override
    ColumnSource source(PanelColumn column) {
        return catalog.filters.source(column);
    }

    @Override
    boolean hasFewDecimals() {
        return true;
    }

    @Override
    String words() {
        return "1 where " + FilterWords.of(definition.filter()) + ", else 0";
    }

    @Override
    DataAccount.Definition account(PanelColumn column, @Nullable RecordCounts counts) {
        return new DataAccount.Definition(name, words(), null, null, catalog.filters.unusedCodes(column), null);
    }
}
