package org.riskset.report.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.riskset.report.figure.Svg.Mark;
import org.riskset.report.json.JsonObject;
import org.riskset.report.view.Answer;
import org.riskset.report.view.Digits;
import org.riskset.report.view.Intervals;
import org.riskset.report.view.ReportedStudy;
import org.riskset.report.view.ScanAnswer;
import org.riskset.report.view.Standing;

/** For whom one effect was larger. */
public record ScanFigures(Answer answer) {
    /** The effect in each part of a column, under the overall one. */
    public String along(String column, List<JsonObject> parts) {
        List<JsonObject> rows = new ArrayList<>(List.of(Intervals.leading(answer.effect())));
        rows.addAll(parts);
        List<RowPlot.RowLabel> labels = new ArrayList<>(List.of(new RowPlot.RowLabel("All sets", Lettering.STRONG)));
        String name = study().labels().column(column);
        for (JsonObject part : parts) {
            String label = ScanAnswer.label(study(), part);
            // "age=16 to under 25" reads well without its column, which the title has; "icu=1" does not.
            String level = label.replaceFirst("^" + Pattern.quote(name) + " ?= ?", "");
            labels.add(new RowPlot.RowLabel(level.matches("[-\\d.]*") ? label : level, Lettering.PLAIN));
        }
        Svg svg = new Svg(answer.name() + ": effect by " + name);
        RowPlot plot = RowPlot.ofIntervals(svg, rows, labels, 9);
        for (int i = 0; i < rows.size(); i++) {
            plot.interval(i, rows.get(i), i == 0 ? Mark.DIAMOND : Mark.DISC, i == 0 ? Svg.INK : Svg.BLUE, false);
        }
        plot.finish(study().axisName("Effect and " + study().level() + " interval", answer.effect()));
        return svg.markup();
    }

    /** The splits, each under the side that it divides. */
    public String tree() {
        Svg svg = new Svg(answer.name() + ": the groups that the scan found");
        svg.paragraph(
                study().axisName("Effects with " + study().level() + " intervals", answer.effect()), Lettering.SMALL);
        BoxTree tree = new BoxTree(svg, answer.digits());
        tree.box(0, "All sets", answer.effect(), "sets", "", false);
        divide(tree, "", 1, new ArrayList<>(new ScanAnswer(answer).splits()));
        return svg.markup();
    }

    private void divide(BoxTree tree, String parent, int depth, List<JsonObject> unplaced) {
        JsonObject split = unplaced.stream()
                .filter(each -> each.text("parent").equals(parent))
                .findFirst()
                .orElse(null);
        if (split == null) {
            return;
        }
        unplaced.remove(split);
        for (String key : List.of("inside", "outside")) {
            JsonObject side = split.child(key);
            String label = ScanAnswer.label(study(), side);
            String above = study().labels().group(parent) + " and ";
            tree.box(
                    depth,
                    label.startsWith(above) ? label.substring(above.length()) : label,
                    side,
                    "sets",
                    key.equals("inside") ? contrast(split) : "",
                    true);
            if (side.has("label")) {
                divide(tree, side.text("label"), depth + 1, unplaced);
            }
        }
    }

    private String contrast(JsonObject split) {
        Digits digits = answer.digits();
        return split.has("estimate")
                ? "Against the other side: " + digits.format(split, "estimate") + " (" + digits.interval(split) + "). "
                        + Standing.of(split.text("verdict")).words
                : "The difference is masked";
    }

    private ReportedStudy study() {
        return answer.study();
    }
}
