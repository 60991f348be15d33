package org.riskset.report.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.riskset.report.figure.Svg.Anchor;
import org.riskset.report.figure.Svg.LegendEntry;
import org.riskset.report.figure.Svg.Mark;
import org.riskset.report.json.JsonObject;
import org.riskset.report.view.BalanceRows;
import org.riskset.report.view.Digits;
import org.riskset.report.view.ReportedStudy;

/** Who was matched, when, and how well. */
public record DesignFigures(ReportedStudy study, JsonObject design) {
    private static final String PALE_ORANGE = "#f6c98a";

    /** For a bar whose matched part is masked. */
    private static final String GREY = "#9aa1aa";

    public String setSizes() {
        JsonObject sizes = design.child("setsByControls");
        List<String> labels = List.copyOf(sizes.keys());
        double[] sets = labels.stream().mapToDouble(sizes::number).toArray();
        return bars(new Svg("Sizes of the matched sets"), labels, sets, sets, "Matched sets", "Controls in the set");
    }

    public String byPeriod() {
        List<JsonObject> periods = design.children("byPeriod");
        Svg svg = new Svg("Exposures by " + study.period());
        svg.legend(
                new LegendEntry(Mark.SQUARE, Svg.BLUE, "Matched"),
                new LegendEntry(Mark.SQUARE, PALE_ORANGE, "Not matched"));
        return bars(
                svg,
                periods.stream().map(period -> study.time(period.text("time"))).toList(),
                EffectFigures.column(periods, "sets"),
                EffectFigures.column(periods, "exposed"),
                design.has("episodes") ? "Onsets" : "Exposed units",
                "Start of exposure (only " + study.period() + "s that have one)");
    }

    public String balance() {
        List<JsonObject> rows = BalanceRows.shown(study.labels(), design.children("balance"));
        boolean hasBefore = rows.stream().anyMatch(row -> row.has("before.difference"));
        Svg svg = new Svg("Covariate balance " + (hasBefore ? "before and after" : "after") + " matching");
        if (hasBefore) {
            svg.legend(
                    new LegendEntry(Mark.OPEN_SQUARE, Svg.ORANGE, "Before matching" + BalanceRows.sampled(design)),
                    new LegendEntry(Mark.DISC, Svg.BLUE, "After matching"));
        }
        double[] values = DoubleStream.concat(
                        Arrays.stream(EffectFigures.column(rows, "before.difference", "after.difference")),
                        DoubleStream.of(-1.2 * BalanceRows.LIMIT, 1.2 * BalanceRows.LIMIT))
                .toArray();
        RowPlot plot = new RowPlot(
                svg,
                Axis.over(values, 7, 0),
                rows.stream()
                        .map(row -> new RowPlot.RowLabel(study.labels().covariate(row), Lettering.PLAIN))
                        .toList(),
                3);
        plot.guides();
        plot.reference(0, false);
        plot.reference(-BalanceRows.LIMIT, true);
        plot.reference(BalanceRows.LIMIT, true);
        for (int i = 0; i < rows.size(); i++) {
            JsonObject row = rows.get(i);
            if (row.has("before.difference")) {
                svg.mark(plot.x(row.number("before.difference")), plot.y(i), Mark.OPEN_SQUARE, Svg.ORANGE, 4.4);
            }
            if (row.has("after.difference")) {
                svg.mark(plot.x(row.number("after.difference")), plot.y(i), Mark.DISC, Svg.BLUE, 3.4);
            }
        }
        plot.finish("Standardised difference (dashed at ±0.1)");
        return svg.markup();
    }

    /** Each bar is a part in front of its whole. */
    private static String bars(
            Svg svg, List<String> labels, double[] parts, double[] wholes, String counted, String name) {
        int n = labels.size();
        double tallest = DoubleStream.concat(Arrays.stream(parts), Arrays.stream(wholes))
                .filter(Double::isFinite)
                .reduce(1, Math::max);
        LinePlot plot = new LinePlot(
                svg, new Axis(-0.5, n - 0.5, 1), Axis.over(new double[] {0, 1.1 * tallest}, 5, 1), counted);
        plot.grid();
        double slot = (plot.right - plot.left) / n;
        double width = Math.min(0.8 * slot, 56);
        boolean roomForCounts = Lettering.SMALL.width(Digits.count(tallest)) + 4 < slot;
        boolean masked = false;
        for (int i = 0; i < n; i++) {
            double top = plot.bottom;
            for (boolean whole : new boolean[] {true, false}) {
                double count = whole ? wholes[i] : parts[i];
                if (count > 0 && !(whole && count == parts[i])) {
                    svg.rectangle(
                            plot.x(i) - width / 2,
                            plot.y(count),
                            width,
                            plot.bottom - plot.y(count),
                            Double.isNaN(parts[i]) ? GREY : whole ? PALE_ORANGE : Svg.BLUE);
                    top = Math.min(top, plot.y(count));
                }
            }
            if (Double.isNaN(wholes[i] + parts[i])) {
                masked = true;
                svg.mark(plot.x(i), top - 7, Mark.RING, Svg.MUTED, Math.min(3, slot / 2));
            } else if (roomForCounts) {
                svg.text(plot.x(i), top - 7, Digits.count(wholes[i]), Lettering.SMALL, Anchor.MIDDLE);
            }
        }
        categories(svg, plot, labels, slot);
        Axis.name(svg, plot.left, plot.right, name);
        if (masked) {
            LegendEntry ring = new LegendEntry(Mark.RING, Svg.MUTED, "A count is masked");
            if (IntStream.range(0, n).anyMatch(i -> wholes[i] > 0 && Double.isNaN(parts[i]))) {
                svg.legend(ring, new LegendEntry(Mark.SQUARE, GREY, "Only the total is shown"));
            } else {
                svg.legend(ring);
            }
        }
        return svg.markup();
    }

    private static void categories(Svg svg, LinePlot plot, List<String> labels, double slot) {
        double y = svg.take(21);
        svg.line(plot.left, y, plot.right, y, Svg.MUTED, 1, false);
        double widest =
                labels.stream().mapToDouble(Lettering.SMALL::width).max().orElse(0);
        List<Integer> strides = new ArrayList<>(List.of(1, 2, 3, 4, 6));
        int least = (int) Math.ceil((widest + 8) / slot);
        strides.add(12 * ((least + 11) / 12));
        int stride = strides.stream().filter(step -> step >= least).findFirst().orElseThrow();
        for (int i = 0; i < labels.size(); i += stride) {
            double x = plot.x(i);
            if (x + widest / 2 < Svg.WIDTH && x > widest / 2) {
                svg.line(x, y, x, y + 4, Svg.MUTED, 1, false);
                svg.text(x, y + 12, labels.get(i), Lettering.SMALL, Anchor.MIDDLE);
            }
        }
    }
}
