package org.riskset.report.figure;

import java.util.ArrayList;
import java.util.List;
import org.riskset.report.figure.Svg.Anchor;
import org.riskset.report.json.JsonObject;
import org.riskset.report.view.Digits;
import org.riskset.report.view.Intervals;

/** A tree of groups. It grows downwards and is indented, so that it is as wide with sixteen leaves as with two. */
final class BoxTree {
    private static final double INDENT = 20;

    private final Svg svg;
    private final Digits digits;
    /** The foot of the latest box at each depth. */
    private final List<Double> feet = new ArrayList<>();

    BoxTree(Svg svg, Digits digits) {
        this.svg = svg;
        this.digits = digits;
    }

    /**
     * Hangs a group from the latest box one level up.
     *
     * @param sets the key of its size
     */
    void box(int depth, String rule, JsonObject group, String sets, String verdict, boolean found) {
        double left = left(depth);
        double width = Svg.WIDTH - Svg.MARGIN - left;
        Lettering verdictLettering = found ? new Lettering(11, true, Svg.BLUE) : Lettering.SMALL;
        List<String> rules = Lettering.STRONG.wrap(rule, width - 16);
        List<String> numbers = Lettering.PLAIN.wrap(facts(group, sets), width - 16);
        List<String> verdicts = verdict.isEmpty() ? List.of() : verdictLettering.wrap(verdict, width - 16);
        double line = Lettering.PLAIN.lineHeight();
        double height = (rules.size() + numbers.size() + verdicts.size()) * line + 9;
        double top = svg.take(height + 7) + 7;
        svg.box(
                left,
                top,
                width,
                height,
                found ? Svg.PALEST_BLUE : Svg.WHITE,
                found ? Svg.BLUE : Svg.MUTED,
                found ? 2 : 1,
                depth > 0 && !found);
        svg.lines(left + 8, top + 5, rules, Lettering.STRONG, Anchor.START);
        svg.lines(left + 8, top + 5 + rules.size() * line, numbers, Lettering.PLAIN, Anchor.START);
        svg.lines(left + 8, top + 5 + (rules.size() + numbers.size()) * line, verdicts, verdictLettering, Anchor.START);
        if (depth > 0) {
            double x = left(depth - 1) + INDENT / 2;
            svg.polyline(new double[] {x, feet.get(depth - 1), x, top + 13, left, top + 13}, Svg.MUTED, 1.2, false);
        }
        feet.subList(depth, feet.size()).clear();
        feet.add(top + height);
    }

    private String facts(JsonObject group, String sets) {
        String size = group.has(sets) ? Digits.counted(group.number(sets), "set") : "Size masked";
        return group.has("estimate")
                ? size + ": " + digits.format(group, "estimate") + " (" + digits.interval(Intervals.leading(group))
                        + ")"
                : size;
    }

    private static double left(int depth) {
        return Svg.MARGIN + INDENT * Math.min(depth, 10);
    }
}
