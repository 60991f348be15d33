package org.riskset.report.figure;

import static org.riskset.report.figure.EffectFigures.column;
import static org.riskset.report.figure.LinePlot.runs;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.riskset.report.figure.LinePlot.Whisker;
import org.riskset.report.figure.Svg.LegendEntry;
import org.riskset.report.figure.Svg.Mark;
import org.riskset.report.json.JsonObject;
import org.riskset.report.view.Intervals;
import org.riskset.report.view.ReportedStudy;

/** One effect over event time, from its first lead on. */
public record TimeFigures(ReportedStudy study, JsonObject effect) {
    /** With more offsets than this, intervals are drawn as bands. */
    private static final int FEW = 12;

    /** The leads, and then the window's own offsets. */
    public static List<JsonObject> times(JsonObject effect) {
        return Stream.concat(effect.children("leads").stream(), effect.children("eventTime").stream())
                .toList();
    }

    /** Paths follow each set's own change, so they do not jump when sets come and go. Earlier releases have only means. */
    public String means() {
        List<JsonObject> times = times(effect);
        boolean paths = times.stream().anyMatch(time -> time.has("exposedPath"));
        String exposed = paths ? "exposedPath" : "exposedMean";
        String controls = paths ? "controlPath" : "controlMean";
        double[] offsets = column(times, "offset");
        Svg svg = new Svg(study.name(effect) + ": exposed and controls");
        svg.legend(
                new LegendEntry(Mark.DISC, Svg.BLUE, "Exposed"),
                new LegendEntry(Mark.OPEN_SQUARE, Svg.ORANGE, "Matched controls"));
        LinePlot plot = new LinePlot(
                svg,
                timeAxis(offsets),
                Axis.over(column(times, exposed, controls), 5, 0),
                study.axisName("Mean", effect));
        plot.grid();
        plot.divider(-0.5);
        plot.series(offsets, column(times, controls), Mark.OPEN_SQUARE, Svg.ORANGE, true);
        plot.series(offsets, column(times, exposed), Mark.DISC, Svg.BLUE, false);
        plot.finish(timeName());
        return svg.markup();
    }

    public String overTime() {
        List<JsonObject> times = Intervals.leading(times(effect));
        List<JsonObject> leads = effect.children("leads");
        double[] offsets = column(times, "offset");
        boolean bands = times.size() > FEW;
        List<List<Whisker>> simultaneous = runs(times, "offset", "simultaneous.");
        Svg svg = new Svg(study.name(effect) + ": effect over time");
        svg.legend(legend(bands, !leads.isEmpty(), !simultaneous.isEmpty()));
        LinePlot plot = new LinePlot(
                svg,
                timeAxis(offsets),
                EffectFigures.withZero(
                        column(times, "estimate", "lower", "upper", "simultaneous.lower", "simultaneous.upper"),
                        times.stream().anyMatch(time -> time.has("lower") != time.has("upper")),
                        5),
                study.axisName("Effect", effect));
        plot.grid();
        for (List<Whisker> run : simultaneous) {
            if (bands && run.size() > 1) {
                plot.band(run, Svg.PALE_BLUE);
            } else {
                run.forEach(plot::bar);
            }
        }
        for (List<Whisker> run : runs(times, "offset", "")) {
            if (bands && run.size() > 1) {
                plot.band(run, Svg.MID_BLUE);
            } else {
                run.forEach(plot::whisker);
            }
        }
        plot.zero();
        plot.divider(-0.5);
        plot.series(offsets, column(times, "estimate"), Mark.DISC, Svg.BLUE, false);
        plot.marks(column(leads, "offset"), column(leads, "estimate"), Mark.RING, Svg.BLUE, 3.6);
        plot.finish(timeName());
        return svg.markup();
    }

    private LegendEntry[] legend(boolean bands, boolean leads, boolean simultaneous) {
        String interval = study.level() + " interval for one " + study.period();
        List<LegendEntry> entries = new ArrayList<>();
        entries.add(new LegendEntry(Mark.DISC, Svg.BLUE, bands ? "Estimate" : "Estimate and " + interval));
        if (leads) {
            entries.add(new LegendEntry(Mark.RING, Svg.BLUE, "Lead"));
        }
        if (bands) {
            entries.add(new LegendEntry(Mark.SQUARE, Svg.MID_BLUE, interval));
        }
        if (simultaneous) {
            entries.add(new LegendEntry(Mark.SQUARE, Svg.PALE_BLUE, "For all at once"));
        }
        return entries.toArray(LegendEntry[]::new);
    }

    private String timeName() {
        String period = study.period();
        return Character.toUpperCase(period.charAt(0)) + period.substring(1) + "s since exposure";
    }

    private static Axis timeAxis(double[] offsets) {
        double first = offsets[0] - 0.5;
        double last = offsets[offsets.length - 1] + 0.5;
        return new Axis(first, last, Axis.round(Math.max(1, (last - first) / 9)));
    }
}
