package org.riskset.engine.column;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.design.DataAccount;
import org.riskset.engine.Warehouse;
import org.riskset.engine.record.RecordCounts;
import org.riskset.engine.rows.ColumnSource;
import org.riskset.engine.table.ColumnNeed;
import org.riskset.engine.table.PanelColumn;
import org.riskset.study.DerivedColumn;

/** One definition of a study. Each kind has a subclass, with what it reads and needs, its SQL and its words. */
abstract class Derivation {
    /** What a kind needs beside its inputs, which decides when it is bound and where it may be used. */
    enum Needs {
        /** Nothing: one row gives its value, even in data matched elsewhere. */
        ROW,
        /** The panel's periods, so it can change within a spell. */
        PERIODS,
        /** A design, at whose baselines alone it is known. */
        BASELINE
    }

    final ColumnCatalog catalog;
    final String name;
    final Needs needs;

    Derivation(ColumnCatalog catalog, DerivedColumn definition, Needs needs) {
        this(catalog, definition.name(), needs);
    }

    Derivation(ColumnCatalog catalog, String name, Needs needs) {
        this.catalog = catalog;
        this.name = name;
        this.needs = needs;
    }

    static Derivation of(ColumnCatalog catalog, DerivedColumn definition) {
        return switch (definition.kind()) {
            case YEARS_SINCE -> new YearsSinceSql(catalog, (DerivedColumn.YearsSince) definition);
            case INDICATOR -> new IndicatorSql(catalog, (DerivedColumn.Indicator) definition);
            case QUOTIENT -> new QuotientSql(catalog, (DerivedColumn.Quotient) definition);
            case FROM_RECORDS -> new RecordTotalSql(catalog, (DerivedColumn.FromRecords) definition);
            case LOOK_BACK -> new LookBackSql(catalog, (DerivedColumn.LookBack) definition);
            case PROPENSITY -> new PropensityScore(catalog, (DerivedColumn.Propensity) definition);
            case OBSERVED_PERIODS -> new ObservedPeriodsSql(catalog, (DerivedColumn.ObservedPeriods) definition);
            case FORMULA -> new FormulaSql(catalog, (DerivedColumn.Formula) definition);
            case SINCE -> new SinceSql(catalog, (DerivedColumn.Since) definition);
        };
    }

    /** The columns of the panel, or other derived ones, that it reads. */
    abstract List<String> reads();

    /** How its column is worked out. This is asked once what it needs is there, and so for each design if it needs one. */
    abstract ColumnSource source(PanelColumn column);

    /** What it is, for {@code check} and for the report's methods. */
    abstract String words();

    /** Notes what is wrong with it in a panel whose baselines lie so many periods before the exposures. */
    void check(int lag) {}

    /** Asks for what it reads, and gives its own column. */
    PanelColumn want() {
        return wantInputs(ColumnNeed.NUMBER);
    }

    /** Hears how it is read. A kind that hands a value on as it stands asks the same of its input. */
    void neededAs(ColumnNeed need) {}

    /** Once the tables are loaded, its column with its true type. */
    PanelColumn typed(PanelColumn column) {
        return column;
    }

    /** How often its SQL doubles in size where an optimizer writes its inputs into it. */
    int doublings() {
        return 1;
    }

    /** The tables of records that it reads itself. */
    List<String> recordTables() {
        return List.of();
    }

    /** Whether its values are known to be whole numbers or amounts, which a history can add up as they are. */
    boolean hasFewDecimals() {
        return false;
    }

    /** What it is, and what it caught. */
    DataAccount.Definition account(PanelColumn column, @Nullable RecordCounts counts) {
        return new DataAccount.Definition(name, words(), null, null, List.of(), null);
    }

    final PanelColumn wantInputs(ColumnNeed need) {
        reads().forEach(input -> catalog.want(input, need, where()));
        return newColumn();
    }

    final void checkIsInData(String date) {
        if (catalog.isDerived(date)) {
            catalog.log.problem(
                    where() + ": \"" + date + "\" is a derived number. Name a column of dates in the data.");
        }
    }

    /** As {@link #wantInputs}, for one column of dates. */
    final PanelColumn wantDate(String date) {
        PanelColumn column = wantInputs(ColumnNeed.LEVELS);
        catalog.tables().cast(date, Warehouse.Role.TIME);
        return column;
    }

    final PanelColumn newColumn() {
        return PanelColumn.derived(catalog.sql, name, "derived");
    }

    final String where() {
        return catalog.study.origin().where("columns." + name);
    }
}
