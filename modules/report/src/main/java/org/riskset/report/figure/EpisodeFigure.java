package org.riskset.report.figure;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.riskset.report.figure.Svg.Anchor;
import org.riskset.report.figure.Svg.LegendEntry;
import org.riskset.report.figure.Svg.Mark;
import org.riskset.report.json.JsonObject;
import org.riskset.report.view.ReportedStudy;

/** Who is exposed when: a row for each unit, and a column for each period. */
public final class EpisodeFigure {
    private static final Pattern RUN = Pattern.compile("1+|0+");
    private static final double TALLEST = 300;

    private EpisodeFigure() {}

    public static String of(ReportedStudy study, JsonObject courses) {
        boolean exchanged = study.file().text("data.exposure.event").equals("end");
        Svg svg = new Svg("Who is exposed when");
        svg.legend(
                new LegendEntry(Mark.SQUARE, Svg.BLUE, "Exposed"),
                new LegendEntry(Mark.SQUARE, Svg.PALE_BLUE, "Not exposed"));
        List<String> units = courses.texts("units");
        double height = Math.min(10, TALLEST / units.size());
        double top = svg.take(height * units.size());
        for (int unit = 0; unit < units.size(); unit++) {
            double width = (Svg.WIDTH - 2 * Svg.MARGIN) / units.get(unit).length();
            for (MatchResult run : RUN.matcher(units.get(unit)).results().toList()) {
                svg.rectangle(
                        Svg.MARGIN + run.start() * width,
                        top + unit * height,
                        run.group().length() * width,
                        0.9 * height,
                        run.group().startsWith("1") != exchanged ? Svg.BLUE : Svg.PALE_BLUE);
            }
        }
        double foot = svg.take(21) + 12;
        svg.text(Svg.MARGIN, foot, study.time(courses.text("from")), Lettering.SMALL, Anchor.START);
        svg.text(Svg.WIDTH - Svg.MARGIN, foot, study.time(courses.text("to")), Lettering.SMALL, Anchor.END);
        Axis.name(svg, Svg.MARGIN, Svg.WIDTH - Svg.MARGIN, "A row for each unit; white where exposure is unknown");
        return svg.markup();
    }
}
