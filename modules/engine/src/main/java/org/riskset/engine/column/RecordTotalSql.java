package org.riskset.engine.column;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.riskset.design.DataAccount;
import org.riskset.engine.record.RecordCounts;
import org.riskset.engine.rows.ColumnSource;
import org.riskset.engine.table.PanelColumn;
import org.riskset.study.DerivedColumn;
import org.riskset.study.RowFilter;

/** A total over a period's records. All such columns share one source, so that the records are gone through once. */
final class RecordTotalSql extends Derivation {
    private final DerivedColumn.FromRecords definition;

    RecordTotalSql(ColumnCatalog catalog, DerivedColumn.FromRecords definition) {
        super(catalog, definition, Needs.PERIODS);
        this.definition = definition;
    }

    @Override
    List<String> reads() {
        return List.of();
    }

    @Override
    PanelColumn want() {
        return Objects.requireNonNullElse(catalog.records.want(definition), newColumn());
    }

    @Override
    ColumnSource source(PanelColumn column) {
        return catalog.records;
    }

    @Override
    List<String> recordTables() {
        return definition.tables();
    }

    @Override
    boolean hasFewDecimals() {
        return true;
    }

    @Override
    String words() {
        RowFilter filter = definition.filter();
        String tally = switch (definition.tally()) {
            case ANY -> "1 if the period has a record";
            case COUNT -> "the number of the period's records";
            case SUM -> "the sum of " + String.join(" and ", definition.amounts()) + " over the period's records";
        };
        return tally + " in " + String.join(" or ", definition.tables())
                + (filter == null ? "" : " where " + FilterWords.of(filter));
    }

    @Override
    DataAccount.Definition account(PanelColumn column, @Nullable RecordCounts counts) {
        return Objects.requireNonNull(counts).of(column, words());
    }
}
