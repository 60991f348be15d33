package org.riskset.engine.riskset;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.riskset.design.Span;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.ReadingLog;

/** Counts the blanks that formulas give although their inputs have values, in the rows of the units that a design reads. */
final class UndefinedValues {
    private final CheckedPanel panel;
    private final List<PanelColumn> formulas;

    UndefinedValues(CheckedPanel panel) {
        this.panel = panel;
        formulas = new ArrayList<>(panel.catalog.fallibleFormulas());
    }

    /** The formulas that have not been found undefined so far. An excerpt must hold them. */
    List<PanelColumn> formulas() {
        return List.copyOf(formulas);
    }

    /** Warns once of each formula. The units are named as in "the exposed units". */
    void warn(UnitExcerpt excerpt, String units) {
        for (PanelColumn formula : formulas()) {
            boolean atBaseline = panel.catalog.isKnownAtBaselineOnly(formula.header());
            PanelRelation rows =
                    atBaseline ? excerpt.at(new Span(-panel.plan.lag(), -panel.plan.lag())) : excerpt.rows();
            List<PanelColumn> inputs =
                    Objects.requireNonNull(panel.catalog.sources().of(formula)).inputs();
            long[] counts = panel.sql.counts(
                    SqlText.of("SELECT count(*) - count({formula}), count(*) FROM {rows} r WHERE {complete}")
                            .with("formula", formula.sql())
                            .with(
                                    "rows",
                                    rows.byPeriod()
                                            .with(Stream.concat(inputs.stream(), Stream.of(formula))
                                                    .toList()))
                            .with(
                                    "complete",
                                    SqlText.all(inputs.stream()
                                            .map(input -> input.sql() + " IS NOT NULL")
                                            .toList())),
                    2);
            if (counts[0] > 0) {
                formulas.remove(formula);
                panel.log.warn(
                        "formula-undefined",
                        "columns." + formula.header() + " is undefined, and so blank, in "
                                + ReadingLog.grouped(counts[0]) + " of the "
                                + ReadingLog.grouped(counts[1]) + (atBaseline ? " baselines of " : " periods of ")
                                + units
                                + ". Look for a division by 0, or for the logarithm of 0 or less: log(1 + x) is defined at 0.");
            }
        }
    }
}
