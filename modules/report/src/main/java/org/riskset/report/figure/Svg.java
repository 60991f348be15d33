package org.riskset.report.figure;

import java.util.List;
import org.riskset.report.view.XmlText;

/**
 * A canvas narrow enough for a phone or a journal's column, filled from the top down. Its two colours differ in
 * lightness as well as hue, and no figure tells things apart by colour alone.
 */
final class Svg {
    static final double WIDTH = 380;
    static final double MARGIN = 6;

    static final String INK = "#1b1f24";
    static final String MUTED = "#525a64";
    static final String GRID = "#e2e5e9";
    static final String BLUE = "#08519c";
    static final String MID_BLUE = "#8fb8de";
    static final String PALE_BLUE = "#cfe1f2";
    static final String PALEST_BLUE = "#e6f0f9";
    static final String ORANGE = "#d97706";
    static final String WHITE = "#fff";

    enum Anchor {
        START,
        MIDDLE,
        END
    }

    enum Mark {
        DISC,
        RING,
        OPEN_SQUARE,
        SQUARE,
        DIAMOND
    }

    /** An entry in a legend. */
    record LegendEntry(Mark mark, String colour, String text) {}

    private final String title;
    private final StringBuilder body = new StringBuilder();
    private double bottom = MARGIN;

    Svg(String title) {
        this.title = title;
        paragraph(title, Lettering.TITLE);
        take(2);
    }

    /** Claims so much height, and returns its top. */
    double take(double height) {
        bottom += height;
        return bottom - height;
    }

    void paragraph(String text, Lettering lettering) {
        paragraph(text, lettering, MARGIN, Anchor.START, WIDTH - 2 * MARGIN);
    }

    void paragraph(String text, Lettering lettering, double x, Anchor anchor, double width) {
        List<String> lines = lettering.wrap(text, width);
        lines(x, take(lines.size() * lettering.lineHeight()), lines, lettering, anchor);
    }

    void legend(LegendEntry... keys) {
        double x = MARGIN;
        double y = take(18) + 9;
        for (LegendEntry key : keys) {
            double width = 14 + Lettering.SMALL.width(key.text);
            if (x + width > WIDTH - MARGIN) {
                x = MARGIN;
                y = take(16) + 7;
            }
            mark(x + 5, y, key.mark, key.colour, 4);
            text(x + 14, y, key.text, Lettering.SMALL, Anchor.START);
            x += width + 12;
        }
    }

    void lines(double x, double top, List<String> lines, Lettering lettering, Anchor anchor) {
        for (int i = 0; i < lines.size(); i++) {
            text(x, top + (i + 0.5) * lettering.lineHeight(), lines.get(i), lettering, anchor);
        }
    }

    /** One line, centred on y. */
    void text(double x, double y, String text, Lettering lettering, Anchor anchor) {
        open("text").number("x", x).number("y", y + 0.35 * lettering.size()).number("font-size", lettering.size());
        attribute("fill", lettering.colour());
        if (lettering.bold()) {
            attribute("font-weight", "bold");
        }
        if (anchor != Anchor.START) {
            attribute("text-anchor", anchor == Anchor.END ? "end" : "middle");
        }
        body.append('>').append(XmlText.escape(text)).append("</text>");
    }

    void line(double x1, double y1, double x2, double y2, String colour, double width, boolean dashed) {
        polyline(new double[] {x1, y1, x2, y2}, colour, width, dashed);
    }

    /** Through points given as x, y, x, y and so on. */
    void polyline(double[] points, String colour, double width, boolean dashed) {
        open("polyline").points(points).attribute("fill", "none").stroke(colour, width, dashed);
    }

    void polygon(double[] points, String colour) {
        open("polygon").points(points).attribute("fill", colour).body.append("/>");
    }

    void rectangle(double x, double y, double width, double height, String fill) {
        polygon(new double[] {x, y, x + width, y, x + width, y + height, x, y + height}, fill);
    }

    void box(
            double x,
            double y,
            double width,
            double height,
            String fill,
            String colour,
            double weight,
            boolean dashed) {
        open("rect").number("x", x).number("y", y).number("width", width).number("height", height);
        attribute("rx", "3").attribute("fill", fill).stroke(colour, weight, dashed);
    }

    void mark(double x, double y, Mark mark, String colour, double radius) {
        double r = mark == Mark.DIAMOND ? 1.3 * radius : mark == Mark.DISC ? radius : 0.88 * radius;
        switch (mark) {
            case DISC, RING -> open("circle").number("cx", x).number("cy", y).number("r", r);
            case SQUARE, OPEN_SQUARE ->
                open("rect")
                        .number("x", x - r)
                        .number("y", y - r)
                        .number("width", 2 * r)
                        .number("height", 2 * r);
            case DIAMOND -> open("polygon").points(new double[] {x - r, y, x, y - r, x + r, y, x, y + r});
        }
        boolean open = mark == Mark.RING || mark == Mark.OPEN_SQUARE;
        attribute("fill", open ? WHITE : colour).stroke(colour, open ? 1.4 : 0, false);
    }

    /** An arrowhead with its tip at the point, along one axis. */
    void arrowhead(double x, double y, int dx, int dy, String colour) {
        polygon(
                new double[] {x, y, x - 8 * dx - 4 * dy, y - 8 * dy - 4 * dx, x - 8 * dx + 4 * dy, y - 8 * dy + 4 * dx},
                colour);
    }

    String markup() {
        long width = Math.round(WIDTH);
        long height = Math.round(bottom + MARGIN);
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 " + width + " " + height + "\" width=\"" + width
                + "\" height=\"" + height
                + "\" role=\"img\" font-family=\"Arial, Helvetica, 'Liberation Sans', sans-serif\">"
                + "<title>" + XmlText.escape(title) + "</title><rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>"
                + body
                + "</svg>";
    }

    private Svg open(String element) {
        body.append('<').append(element);
        return this;
    }

    private void stroke(String colour, double width, boolean dashed) {
        attribute("stroke", colour).number("stroke-width", width);
        body.append(dashed ? " stroke-dasharray=\"4 3\"/>" : "/>");
    }

    private Svg attribute(String name, String value) {
        body.append(' ').append(name).append("=\"").append(value).append('"');
        return this;
    }

    private Svg number(String name, double value) {
        return attribute(name, tenths(value));
    }

    private Svg points(double[] points) {
        StringBuilder list = new StringBuilder();
        for (double coordinate : points) {
            list.append(list.isEmpty() ? "" : " ").append(tenths(coordinate));
        }
        return attribute("points", list.toString());
    }

    private static String tenths(double value) {
        long tenths = Math.round(10 * Math.abs(value));
        return (value < 0 ? "-" : "") + tenths / 10 + (tenths % 10 == 0 ? "" : "." + tenths % 10);
    }
}
