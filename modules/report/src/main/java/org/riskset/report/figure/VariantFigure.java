package org.riskset.report.figure;

import java.util.List;
import org.riskset.report.figure.Svg.LegendEntry;
import org.riskset.report.figure.Svg.Mark;
import org.riskset.report.json.JsonObject;
import org.riskset.report.view.Intervals;
import org.riskset.report.view.VariantTable;
import org.riskset.report.view.VariantTable.VariantRow;

/** The estimates under each variant, in a panel for each effect. */
public final class VariantFigure {
    private VariantFigure() {}

    public static String of(VariantTable table) {
        Svg svg = new Svg("Estimates and intervals under each variant");
        svg.legend(
                new LegendEntry(Mark.DISC, Svg.BLUE, "Variant"),
                new LegendEntry(Mark.SQUARE, Svg.ORANGE, "Variant with another verdict"));
        for (List<VariantRow> rows : table.comparisons()) {
            List<JsonObject> shown = rows.stream()
                    .map(row -> Intervals.leading(row.answer().effect()))
                    .toList();
            RowPlot plot = RowPlot.ofIntervals(
                    svg,
                    shown,
                    rows.stream()
                            .map(row -> new RowPlot.RowLabel(
                                    row.name(), row.changed() ? Lettering.STRONG : Lettering.PLAIN))
                            .toList(),
                    5);
            for (int i = 0; i < rows.size(); i++) {
                boolean changed = rows.get(i).changed();
                if (rows.get(i).variant().isEmpty()) {
                    plot.interval(i, shown.get(i), Mark.DIAMOND, Svg.INK, true);
                } else {
                    plot.interval(
                            i,
                            shown.get(i),
                            changed ? Mark.SQUARE : Mark.DISC,
                            changed ? Svg.ORANGE : Svg.BLUE,
                            changed);
                }
            }
            plot.finish(table.heading(rows));
            svg.take(10);
        }
        return svg.markup();
    }
}
