package org.riskset.report.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.riskset.report.figure.Svg.LegendEntry;
import org.riskset.report.figure.Svg.Mark;
import org.riskset.report.json.JsonObject;
import org.riskset.report.view.BalanceRows;
import org.riskset.report.view.Digits;
import org.riskset.report.view.GroupRows;
import org.riskset.report.view.Intervals;
import org.riskset.report.view.ReportedStudy;

/** One effect's named groups and trees. */
public record GroupFigures(ReportedStudy study, JsonObject effect) {
    public String forest() {
        List<JsonObject> rows = effect.children("subgroups.groups");
        rows.add(0, effect);
        Svg svg = new Svg(study.name(effect) + ": named groups");
        svg.legend(
                new LegendEntry(
                        Mark.DISC,
                        Svg.BLUE,
                        "Confirmed to differ from " + GroupRows.reference(effect.child("subgroups"))),
                new LegendEntry(Mark.RING, Svg.MUTED, "Not confirmed"));
        List<RowPlot.RowLabel> labels = new ArrayList<>(List.of(new RowPlot.RowLabel("All sets", Lettering.PLAIN)));
        rows.stream()
                .skip(1)
                .forEach(group -> labels.add(new RowPlot.RowLabel(
                        study.labels().group(group.text("label")),
                        group.is("confirmed") ? Lettering.STRONG : Lettering.PLAIN)));
        List<JsonObject> shown = Intervals.leading(rows);
        RowPlot plot = RowPlot.ofIntervals(svg, shown, labels, 9);
        plot.interval(0, shown.get(0), Mark.DIAMOND, Svg.INK, false);
        for (int i = 1; i < shown.size(); i++) {
            boolean confirmed = shown.get(i).is("confirmed");
            plot.interval(
                    i, shown.get(i), confirmed ? Mark.DISC : Mark.RING, confirmed ? Svg.BLUE : Svg.MUTED, confirmed);
        }
        plot.finish(study.axisName("Effect and " + study.level() + " interval", effect));
        return svg.markup();
    }

    public String tree(JsonObject tree) {
        Svg svg = new Svg(name(tree) + ": tree");
        svg.paragraph(study.axisName("Effects with " + study.level() + " intervals", effect), Lettering.SMALL);
        BoxTree boxes = new BoxTree(svg, Digits.of(effect));
        boxes.box(0, "All testing sets", tree, "testingSets", "", false);
        for (GroupRows.PlacedNode branch : GroupRows.branches(tree)) {
            JsonObject node = branch.node();
            String verdict = node.is("confirmed")
                    ? "Confirmed to differ from " + GroupRows.reference(tree)
                            + (node.has("sensitivityValue") ? ", Γ " + Digits.withSign(Digits.gamma(node)) : "")
                    : "Proposed, but " + GroupRows.verdict(node);
            boxes.box(
                    branch.depth(),
                    study.labels().group(node.text("rule.text")),
                    node,
                    "sets",
                    verdict,
                    node.is("confirmed"));
        }
        return svg.markup();
    }

    /** A dot for each covariate, or level of one, in each leaf. */
    public String leafBalance(JsonObject tree) {
        List<JsonObject> leaves = GroupRows.branches(tree).stream()
                .filter(GroupRows.PlacedNode::leaf)
                .map(GroupRows.PlacedNode::node)
                .toList();
        Set<String> matchedOn = study.matchColumns();
        Svg svg = new Svg(name(tree) + ": balance at the leaves");
        svg.legend(
                new LegendEntry(Mark.DISC, Svg.BLUE, "A matched covariate"),
                new LegendEntry(Mark.OPEN_SQUARE, Svg.ORANGE, "Another covariate"));
        double largest = leaves.stream()
                .mapToDouble(leaf -> BalanceRows.size(BalanceRows.worst(leaf.children("balance"))))
                .filter(Double::isFinite)
                .reduce(1.2 * BalanceRows.LIMIT, Math::max);
        RowPlot plot = new RowPlot(
                svg,
                Axis.over(new double[] {0, largest}, 4, 0),
                leaves.stream()
                        .map(leaf -> new RowPlot.RowLabel(
                                study.labels().group(leaf.text("label")),
                                leaf.is("confirmed") ? Lettering.STRONG : Lettering.PLAIN))
                        .toList(),
                12);
        plot.guides();
        plot.reference(BalanceRows.LIMIT, true);
        for (int i = 0; i < leaves.size(); i++) {
            double y = plot.y(i);
            leaves.get(i).children("balance").stream()
                    .filter(row -> row.has("after.difference"))
                    // Hundreds of exactly matched levels all lie at zero, and one dot shows them.
                    .map(row -> new Dot(
                            matchedOn.contains(row.text("covariate")), Math.round(plot.x(BalanceRows.size(row)))))
                    .distinct()
                    .sorted((a, b) -> Boolean.compare(a.matched, b.matched))
                    .forEach(dot -> svg.mark(
                            (double) dot.x,
                            y,
                            dot.matched ? Mark.DISC : Mark.OPEN_SQUARE,
                            dot.matched ? Svg.BLUE : Svg.ORANGE,
                            dot.matched ? 3 : 4.2));
        }
        plot.finish("Absolute standardised difference (dashed at 0.1)");
        return svg.markup();
    }

    private record Dot(boolean matched, long x) {}

    private String name(JsonObject tree) {
        return study.name(effect) + (tree.has("within") ? ", " + study.labels().group(tree.text("within")) : "");
    }
}
