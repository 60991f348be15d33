package org.riskset.report.figure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.riskset.report.figure.LinePlot.Whisker;
import org.riskset.report.figure.Svg.Mark;
import org.riskset.report.json.JsonObject;
import org.riskset.report.view.Answer;
import org.riskset.report.view.Digits;
import org.riskset.report.view.ReportedStudy;

/** One effect's interval as it widens, under hidden bias or under drift. */
public record EffectFigures(ReportedStudy study, JsonObject effect) {
    public String underBias() {
        Answer answer = new Answer(study, effect);
        double value = answer.gammaValue();
        List<JsonObject> biases = effect.children("byGamma");
        Svg svg = captioned(
                "interval under hidden bias",
                (Double.isNaN(value)
                                ? "Not significant even with no bias."
                                : "Significant up to Γ " + Digits.withSign(answer.gamma())
                                        + where(value, biases, "gamma"))
                        + (effect.has("cautious")
                                ? " That is the headline; the band is " + study.mainModelInWords(effect) + "."
                                : ""));
        widening(svg, biases, "gamma", 1, effect.number("estimate"), value).finish("Hidden bias Γ (1 is none)");
        return svg.markup();
    }

    public String underDrift() {
        double value = effect.number("trendBounds.breakdown");
        List<JsonObject> drifts = effect.children("trendBounds.byM");
        Svg svg = captioned(
                "interval under drift",
                (Double.isNaN(value)
                                ? effect.is("trendBounds.masked")
                                        ? "The breakdown value is masked."
                                        : "Not significant even with no drift."
                                : "Significant up to the breakdown value, M "
                                        + Digits.withSign(new Answer(study, effect).breakdown())
                                        + where(value, drifts, "m"))
                        + " It is measured from the last periods before exposure.");
        widening(svg, drifts, "m", 0, effect.number("trendBounds.estimate"), value)
                .finish("Drift M, in multiples of the largest earlier step");
        return svg.markup();
    }

    private Svg captioned(String title, String caption) {
        Svg svg = new Svg(study.name(effect) + ": " + title);
        svg.take(1.5);
        svg.paragraph(caption, Lettering.SMALL);
        svg.take(2.5);
        return svg;
    }

    private static String where(double value, List<JsonObject> rows, String key) {
        return rows.stream().anyMatch(row -> value <= row.number(key)) ? " (dashed line)." : ", beyond this range.";
    }

    /** The rows' intervals along a key that starts at {@code none}, with a divider where significance ends. */
    private LinePlot widening(Svg svg, List<JsonObject> rows, String key, double none, double estimate, double limit) {
        double largest = Arrays.stream(column(rows, key)).max().orElse(none);
        double room = Math.max(largest - none, 0.5) / 20;
        LinePlot plot = new LinePlot(
                svg,
                new Axis(none - room, largest + room, Axis.round(4 * room)),
                withZero(
                        DoubleStream.concat(Arrays.stream(column(rows, "lower", "upper")), DoubleStream.of(estimate))
                                .toArray(),
                        rows.stream().anyMatch(row -> !row.has("lower") || !row.has("upper")),
                        5),
                study.axisName(study.level() + " interval", effect));
        plot.grid();
        List<List<Whisker>> runs = LinePlot.runs(rows, key, "");
        runs.forEach(run -> plot.band(run, Svg.PALE_BLUE));
        plot.zero();
        for (JsonObject row : rows) {
            if (row.has("lower") || row.has("upper") || !row.is("masked")) {
                plot.whisker(new Whisker(row.number(key), row.number("lower"), row.number("upper")));
            }
        }
        if (limit <= largest) {
            plot.divider(limit);
        }
        plot.series(new double[] {none}, new double[] {estimate}, Mark.DISC, Svg.BLUE, false);
        return plot;
    }

    /** An axis that shows zero, with room for arrows if an interval is unbounded. */
    static Axis withZero(double[] values, boolean unbounded, int steps) {
        double low = Arrays.stream(values).filter(Double::isFinite).reduce(0, Math::min);
        double high = Arrays.stream(values).filter(Double::isFinite).reduce(0, Math::max);
        double room = unbounded ? (high - low) / 6 : 0;
        return Axis.over(new double[] {low - room, high + room}, steps, 0);
    }

    static double[] column(List<JsonObject> rows, String... keys) {
        double[] values = new double[rows.size() * keys.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = rows.get(i / keys.length).number(keys[i % keys.length]);
        }
        return values;
    }
}
