package org.riskset.engine.column;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.riskset.design.DataAccount;
import org.riskset.design.Span;
import org.riskset.engine.record.RecordCounts;
import org.riskset.engine.rows.ColumnSource;
import org.riskset.engine.table.ColumnNeed;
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
    void neededAs(ColumnNeed need) {
        catalog.records.neededAs(name, need);
    }

    @Override
    PanelColumn typed(PanelColumn column) {
        return catalog.records.typed(name, catalog.tables());
    }

    @Override
    boolean hasFewDecimals() {
        return definition.tally() != DerivedColumn.Tally.FIRST && definition.tally() != DerivedColumn.Tally.LAST;
    }

    /** How many days earlier a record must have another; null if it need not. */
    @Nullable
    Span confirmed() {
        return definition.confirmed();
    }

    @Override
    String words() {
        RowFilter filter = definition.filter();
        Span confirmed = confirmed();
        String tally = switch (definition.tally()) {
            case ANY -> "1 if the period has a record";
            case COUNT ->
                definition.distinct().isEmpty()
                        ? "the number of the period's records"
                        : "the number of distinct values of " + String.join(" or ", definition.distinct())
                                + " among the period's records";
            case DAYS ->
                "the number of the period's days that are covered, from its date "
                        + (definition.until().isEmpty()
                                ? "for " + String.join(" or ", definition.length()) + " days"
                                : "through " + String.join(" or ", definition.until()))
                        + ", by some record";
            case FIRST, LAST ->
                String.join(" or ", definition.amounts()) + " of the period's "
                        + (definition.tally() == DerivedColumn.Tally.FIRST ? "earliest" : "latest") + " record";
            case SUM -> "the sum of " + String.join(" and ", definition.amounts()) + " over the period's records";
        };
        return tally + " in " + String.join(" or ", definition.tables())
                + (filter == null ? "" : " where " + FilterWords.of(filter))
                + (confirmed == null
                        ? ""
                        : ", and the unit has another such record " + confirmed.from() + " to " + confirmed.to()
                                + " days earlier");
    }

    @Override
    DataAccount.Definition account(PanelColumn column, @Nullable RecordCounts counts) {
        return Objects.requireNonNull(counts).of(column, words());
    }
}
