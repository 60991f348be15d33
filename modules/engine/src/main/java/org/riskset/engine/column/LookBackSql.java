package org.riskset.engine.column;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Span;
import org.riskset.engine.history.PastValue;
import org.riskset.engine.rows.ColumnSource;
import org.riskset.engine.sql.FixedPoint;
import org.riskset.engine.table.ColumnNeed;
import org.riskset.engine.table.PanelColumn;
import org.riskset.spi.InputException;
import org.riskset.study.DerivedColumn;
import org.riskset.study.DerivedColumn.PastSummary;

/** A summary of a column's past, in the row of the baseline at which it is read. */
final class LookBackSql extends Derivation {
    private final DerivedColumn.LookBack definition;
    private @Nullable FixedPoint fitted;

    LookBackSql(ColumnCatalog catalog, DerivedColumn.LookBack definition) {
        super(catalog, definition, Needs.BASELINE);
        this.definition = definition;
    }

    @Override
    List<String> reads() {
        return List.of(definition.column());
    }

    @Override
    void check(int lag) {
        checkEnd(this, definition.over(), lag);
        if (catalog.isKnownAtBaselineOnly(definition.column())) {
            catalog.log.problem(
                    where() + ": \"" + definition.column() + "\" is known at baseline only, and has no history.");
        }
    }

    Span over() {
        return definition.over();
    }

    static void checkEnd(Derivation history, Span over, int lag) {
        if (over.to() > -lag) {
            history.catalog.log.problem(
                    history.where() + ": this history reaches past the baseline, which is at offset " + -lag
                            + ". End over there or earlier.");
        }
    }

    /** The latest value may be a word, so its input is read as whatever its own readers need. */
    @Override
    PanelColumn want() {
        return wantInputs(isLatest() ? ColumnNeed.LEVELS : ColumnNeed.NUMBER);
    }

    @Override
    void neededAs(ColumnNeed need) {
        if (isLatest()) {
            catalog.want(definition.column(), need, where());
        }
    }

    @Override
    PanelColumn typed(PanelColumn column) {
        PanelColumn input = catalog.column(definition.column());
        return input.numeric()
                ? column
                : catalog.tables()
                        .asLabelsOf(column, () -> List.of(catalog.tables().values(input)));
    }

    private boolean isLatest() {
        return definition.summary() == PastSummary.LAST;
    }

    @Override
    ColumnSource source(PanelColumn column) {
        return catalog.histories()
                .define(new PastValue(
                        column,
                        catalog.column(definition.column()),
                        definition.summary(),
                        definition.over(),
                        catalog.lag(),
                        this::digits));
    }

    @Override
    String words() {
        String summary = switch (definition.summary()) {
            case MAX -> "maximum";
            case MIN -> "minimum";
            case MEAN -> "mean";
            case SUM -> "sum";
            case SLOPE -> "slope";
            case LAST -> "latest value";
        };
        boolean unenrolled = definition.over().from() == DerivedColumn.LookBack.EVER
                && !catalog.recordTables(name).isEmpty();
        return "the " + summary + " of " + definition.column() + " " + words(definition.over())
                + (unenrolled ? ", with records outside enrolment" : "");
    }

    static String words(Span over) {
        return over.from() == DerivedColumn.LookBack.EVER
                ? "from the beginning to offset " + over.to()
                : "from offset " + over.from() + " to " + over.to();
    }

    /** A column of the data is looked at once and whole. A derived one has only the values that are worked out. */
    private FixedPoint digits(String values) {
        Derivation derivation = catalog.definitions.find(definition.column());
        if (derivation != null) {
            return derivation.hasFewDecimals() ? FixedPoint.FINE : orRefuse(fit("past_value", values));
        }
        if (fitted == null) {
            // The input's own table is quicker to look at than the rows that are kept, and mostly settles it.
            PanelColumn input = catalog.column(definition.column());
            fitted = FixedPoint.FINE.equals(fit(input.sql(), catalog.tables().relation(input.table())))
                    ? FixedPoint.FINE
                    : orRefuse(fit(
                            input.sql(),
                            catalog.layout().rows(null).with(List.of(input)).toString()));
        }
        return fitted;
    }

    /** A slope multiplies each whole part by its period, and must leave room for that. */
    private @Nullable FixedPoint fit(String value, String relation) {
        return FixedPoint.keepingDigits(
                catalog.sql,
                value,
                relation,
                definition.summary() == PastSummary.SLOPE
                        ? catalog.layout().grid().count()
                        : 1);
    }

    private FixedPoint orRefuse(@Nullable FixedPoint fixed) {
        if (fixed == null) {
            throw new InputException(where() + ": the values of \"" + definition.column()
                    + "\" range too widely to be added up. If the largest stands for a blank, make it one.");
        }
        return fixed;
    }
}
