package org.riskset.report.figure;

import java.util.ArrayList;
import java.util.List;
import org.riskset.report.figure.Svg.Anchor;
import org.riskset.report.json.JsonObject;
import org.riskset.report.view.AttritionPhrases;
import org.riskset.report.view.Digits;

/** From the source population to the matched sets, with the exposed on the left and the controls on the right. */
public final class FlowDiagram {
    private static final double FULL = Svg.WIDTH - 2 * Svg.MARGIN;
    private static final double LEFT_WIDTH = 206;
    private static final double RIGHT = Svg.MARGIN + LEFT_WIDTH + 10;
    private static final double RIGHT_WIDTH = Svg.WIDTH - Svg.MARGIN - RIGHT;
    private static final double SPINE = 12;
    private static final double INDENT = 30;
    private static final double GAP = 9;
    private static final double ARROW = 18;

    private final JsonObject design;
    private final Svg svg;

    private FlowDiagram(JsonObject design) {
        this.design = design;
        svg = new Svg("From " + (design.has("data") ? "the source population" : "exposed units") + " to matched sets");
    }

    /** Results without an account of their rows, such as those of release 0.1.0, start from the exposed. */
    public static String of(JsonObject design) {
        return new FlowDiagram(design).draw();
    }

    private String draw() {
        double start = svg.take(6) + 6;
        double foot = design.has("data") ? twoArms(population(start)) : exposedArm(start);
        svg.take(foot - start);
        return svg.markup();
    }

    private double population(double top) {
        JsonObject data = design.child("data");
        double foot = box(Svg.MARGIN, FULL, top, Digits.counted(data.number("units"), "unit") + " in the data", true);
        double unobserved = data.number("units") - data.number("unitsObserved");
        if (!(unobserved > 0)) {
            return foot;
        }
        double next = ARROW + losses(Svg.MARGIN, FULL, foot, List.of(loss(unobserved, "no period left in the study")));
        arrow(Svg.MARGIN, foot, next);
        return box(Svg.MARGIN, FULL, next, Digits.counted(data.number("unitsObserved"), "unit") + " observed", true);
    }

    private double twoArms(double from) {
        double top = from + ARROW;
        arrow(Svg.MARGIN, from, top);
        arrow(RIGHT, from, top);
        double possible = design.number("data.possibleControls");
        double chosen = design.number("controls");
        double exposed = box(Svg.MARGIN, LEFT_WIDTH, top, exposed(), true);
        double controls = box(RIGHT, RIGHT_WIDTH, top, Digits.counted(possible, "possible control"), true);
        List<String> notChosen = possible > chosen
                ? List.of(
                        loss(possible - chosen, design.has("criteria") ? "not eligible, or not chosen" : "not chosen"))
                : List.of();
        double next = ARROW
                + Math.max(
                        losses(Svg.MARGIN, LEFT_WIDTH, exposed, exposedLosses()),
                        losses(RIGHT, RIGHT_WIDTH, controls, notChosen));
        arrow(Svg.MARGIN, exposed, next);
        arrow(RIGHT, controls, next);
        double foot = sets(next) + 4;
        List<String> note = Lettering.SMALL.wrap(
                design.has("episodes")
                        ? "A unit can be a control whenever it is not exposed."
                        : "An exposed unit can be a control before its own exposure.",
                FULL);
        svg.lines(Svg.MARGIN, foot, note, Lettering.SMALL, Anchor.START);
        return foot + note.size() * Lettering.SMALL.lineHeight();
    }

    private double exposedArm(double top) {
        double foot = box(Svg.MARGIN, FULL, top, exposed(), true);
        double next = ARROW + losses(Svg.MARGIN, FULL, foot, exposedLosses());
        arrow(Svg.MARGIN, foot, next);
        return sets(next);
    }

    private String exposed() {
        return Digits.counted(design.number("exposed"), AttritionPhrases.exposed(design))
                + AttritionPhrases.inUnits(design, "units");
    }

    private double sets(double top) {
        String sets = Digits.counted(design.number("sets"), "matched set");
        return box(Svg.MARGIN, FULL, top, sets + AttritionPhrases.withControls(design), true);
    }

    private List<String> exposedLosses() {
        List<String> losses = new ArrayList<>();
        List<JsonObject> attrition = design.children("attrition");
        List<String> criteria = design.children("criteria").stream()
                .map(criterion -> loss(criterion.number("units"), "did not meet “" + criterion.text("name") + "”"))
                .toList();
        // A criterion that kept nobody out has its box too.
        if (attrition.stream().noneMatch(AttritionPhrases::isNotEligible)) {
            losses.addAll(criteria);
        }
        for (JsonObject lost : attrition) {
            losses.addAll(
                    AttritionPhrases.isNotEligible(lost) && !criteria.isEmpty()
                            ? criteria
                            : List.of(loss(lost.number("units"), AttritionPhrases.reason(lost))));
        }
        return losses;
    }

    /** Draws the boxes that branch off an arm, and returns the foot of the last. */
    private double losses(double left, double width, double from, List<String> losses) {
        double foot = from;
        for (String loss : losses) {
            double top = foot + GAP;
            foot = box(left + INDENT, width - INDENT, top, loss, false);
            double middle = (top + foot) / 2;
            svg.line(left + SPINE, middle, left + INDENT - 6, middle, Svg.MUTED, 1.2, false);
            svg.arrowhead(left + INDENT, middle, 1, 0, Svg.MUTED);
        }
        return foot;
    }

    private void arrow(double left, double from, double to) {
        svg.line(left + SPINE, from, left + SPINE, to - 6, Svg.MUTED, 1.2, false);
        svg.arrowhead(left + SPINE, to, 0, 1, Svg.MUTED);
    }

    /** Returns the box's foot. */
    private double box(double left, double width, double top, String text, boolean main) {
        Lettering lettering = main ? Lettering.STRONG : Lettering.PLAIN;
        List<String> lines = lettering.wrap(Character.toUpperCase(text.charAt(0)) + text.substring(1), width - 14);
        double height = lines.size() * lettering.lineHeight() + 12;
        svg.box(left, top, width, height, main ? Svg.PALE_BLUE : Svg.WHITE, main ? Svg.BLUE : Svg.MUTED, 1, false);
        svg.lines(left + 7, top + 6, lines, lettering, Anchor.START);
        return top + height;
    }

    private static String loss(double count, String reason) {
        return Digits.count(count) + ": " + reason;
    }
}
