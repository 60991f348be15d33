package org.riskset.report.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.riskset.report.figure.Svg.Mark;
import org.riskset.report.json.JsonObject;
import org.riskset.report.view.Answer;
import org.riskset.report.view.Intervals;
import org.riskset.report.view.ReportedStudy;
import org.riskset.report.view.ThreatWording;

/** One effect's headline above the estimates that it should be compared with. */
public record HeadlineFigures(Answer answer) {
    private record DrawnRow(String label, JsonObject result, Mark mark, String colour, boolean strong) {}

    /** Above the main model, and what each stress test would make of it. */
    public String stress() {
        JsonObject effect = answer.effect();
        List<DrawnRow> rows = new ArrayList<>();
        for (JsonObject test : effect.children("stress")) {
            String verdict = test.text("verdict");
            boolean caution = verdict.equals("caution");
            rows.add(new DrawnRow(
                    ThreatWording.titleOf(test) + ": " + verdict,
                    test,
                    caution ? Mark.SQUARE : verdict.equals("holds") ? Mark.DISC : Mark.RING,
                    caution ? Svg.ORANGE : Svg.BLUE,
                    caution));
        }
        if (answer.spansMainModel()) {
            rows.add(new DrawnRow(answer.study().mainModel(effect), effect, Mark.OPEN_SQUARE, Svg.MUTED, false));
        }
        return draw(answer.name() + ": the headline and its stress tests", rows);
    }

    public String byCohort() {
        ReportedStudy study = answer.study();
        List<DrawnRow> rows = new ArrayList<>();
        for (JsonObject cohort : answer.effect().children("byCohort")) {
            String label = Stream.of("from", "to")
                    .map(end -> study.time(cohort.text(end)))
                    .distinct()
                    .collect(Collectors.joining(" to "));
            rows.add(new DrawnRow(label, Intervals.leading(cohort), Mark.DISC, Svg.BLUE, false));
        }
        return draw(answer.name() + ": by start of exposure", rows);
    }

    private String draw(String title, List<DrawnRow> others) {
        JsonObject headline = Intervals.leading(answer.effect());
        List<DrawnRow> rows = new ArrayList<>(List.of(new DrawnRow("Headline", headline, Mark.DIAMOND, Svg.INK, true)));
        rows.addAll(others);
        Svg svg = new Svg(title);
        RowPlot plot = RowPlot.ofIntervals(
                svg,
                rows.stream().map(DrawnRow::result).toList(),
                rows.stream()
                        .map(row -> new RowPlot.RowLabel(row.label, row.strong ? Lettering.STRONG : Lettering.PLAIN))
                        .toList(),
                7);
        for (int i = 0; i < rows.size(); i++) {
            DrawnRow row = rows.get(i);
            plot.interval(i, row.result, row.mark, row.colour, row.strong);
        }
        plot.finish(answer.study().axisName("Effect and " + answer.study().level() + " interval", answer.effect()));
        return svg.markup();
    }
}
