package org.riskset.engine.column;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.rows.ColumnSource;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.sql.FixedPoint;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.PanelColumn;
import org.riskset.spi.InputException;
import org.riskset.study.DerivedColumn;

/** A summary of a column's past, in the row of the baseline at which it is read. The relation needs {@code unit_key}. */
final class LookBackSql extends Derivation implements ColumnSource {
    /** The fractions of this many periods add up to less than 2^52, and their count takes the bits above. */
    private static final int MOST_PACKED = 2_000;

    private static final int FRACTION_BITS = 52;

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
        if (definition.over().to() > -lag) {
            catalog.log.problem(where() + ": this history reaches past the baseline, which is at offset " + -lag
                    + ". End over there or earlier.");
        }
        if (catalog.isKnownAtBaselineOnly(definition.column())) {
            catalog.log.problem(
                    where() + ": \"" + definition.column() + "\" is known at baseline only, and has no history.");
        }
    }

    @Override
    ColumnSource source(PanelColumn column) {
        return this;
    }

    @Override
    String words() {
        String summary = switch (definition.summary()) {
            case MAX -> "maximum";
            case MEAN -> "mean";
            case SLOPE -> "slope";
        };
        return "the " + summary + " of " + definition.column() + " from offset "
                + definition.over().from() + " to " + definition.over().to();
    }

    @Override
    public List<PanelColumn> inputs() {
        return catalog.columns(reads());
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
    public int periodsBack() {
        return -definition.over().from() - catalog.lag();
    }

    @Override
    public PanelRelation addTo(PanelRelation relation, List<PanelColumn> wanted) {
        String value = switch (definition.summary()) {
            case MAX -> "max(" + input() + ")" + past();
            case MEAN -> mean();
            case SLOPE -> slope();
        };
        return relation.select(value + " AS " + catalog.column(name).sql());
    }

    /** Each aggregate over a window is costly, so the count rides in the high bits of the fractions where it fits. */
    private String mean() {
        if (periodsBack() >= MOST_PACKED) {
            return fixedPoint().number(sum(whole()), sum(fraction())) + " / nullif(" + count() + ", 0)";
        }
        String packed = SqlText.asInteger(sum(fraction() + " + " + (1L << FRACTION_BITS)));
        return fixedPoint().number(sum(whole()), "(" + packed + " & " + ((1L << FRACTION_BITS) - 1) + ")") + " / ("
                + packed + " >> " + FRACTION_BITS + ")";
    }

    /** The covariance is formed in whole numbers, so a flat history has a slope of exactly 0. */
    private String slope() {
        String time = "CASE WHEN " + input() + " IS NOT NULL THEN period END";
        UnaryOperator<String> covariance = value ->
                "(" + count() + " * " + sum("period * " + value) + " - " + sum(time) + " * " + sum(value) + ")";
        return fixedPoint().number(covariance.apply(whole()), covariance.apply(fraction())) + " / nullif("
                + SqlText.asNumber(covariance.apply(time)) + ", 0)";
    }

    private FixedPoint fixedPoint() {
        if (fitted == null) {
            fitted = fit(inputs().get(0));
        }
        return fitted;
    }

    /** The input's own table is quicker to look at than the rows that are kept, and mostly settles it. */
    private FixedPoint fit(PanelColumn input) {
        Derivation derivation = catalog.definitions.find(definition.column());
        if (derivation != null
                ? derivation.hasFewDecimals()
                : FixedPoint.FINE.equals(fitTo(catalog.tables().relation(input.table())))) {
            return FixedPoint.FINE;
        }
        FixedPoint fixed = fitTo(catalog.layout().rows(null).with(inputs()).toString());
        if (fixed == null) {
            throw new InputException(where() + ": the values of \"" + input.header()
                    + "\" range too widely to be added up. If the largest stands for a blank, make it one.");
        }
        return fixed;
    }

    /** A slope multiplies each whole part by its period, and must leave room for that. */
    private @Nullable FixedPoint fitTo(String relation) {
        boolean isSlope = definition.summary() == DerivedColumn.PastSummary.SLOPE;
        return FixedPoint.keepingDigits(
                catalog.sql,
                input(),
                relation,
                isSlope ? catalog.layout().grid().count() : 1);
    }

    private String input() {
        return catalog.column(definition.column()).sql();
    }

    private String past() {
        int latest = -definition.over().to() - catalog.lag();
        return " OVER (PARTITION BY unit_key ORDER BY period RANGE BETWEEN " + periodsBack() + " PRECEDING AND "
                + (latest == 0 ? "CURRENT ROW)" : latest + " PRECEDING)");
    }

    private String whole() {
        return fixedPoint().whole(input());
    }

    private String fraction() {
        return fixedPoint().fraction(input());
    }

    private String count() {
        return "count(" + input() + ")" + past();
    }

    private String sum(String number) {
        return catalog.sql.warehouse().wideSum(number) + past();
    }
}
