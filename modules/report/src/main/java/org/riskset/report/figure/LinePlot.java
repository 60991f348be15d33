package org.riskset.report.figure;

import java.util.ArrayList;
import java.util.List;
import org.riskset.report.json.JsonObject;

/** A rectangle of the canvas with a vertical axis, whose name stands level above it. */
final class LinePlot {
    private static final double HEIGHT = 150;

    private final Svg svg;
    private final Axis horizontal;
    private final Axis vertical;
    final double left;
    final double right = Svg.WIDTH - 16;
    final double top;
    final double bottom;

    /** A value with its interval. An end that is NaN is unbounded, and with two such there is no interval. */
    record Whisker(double x, double lower, double upper) {
        boolean exists() {
            return !Double.isNaN(lower) || !Double.isNaN(upper);
        }
    }

    LinePlot(Svg svg, Axis horizontal, Axis vertical, String verticalName) {
        this.svg = svg;
        this.horizontal = horizontal;
        this.vertical = vertical;
        svg.paragraph(verticalName, Lettering.SMALL);
        svg.take(12);
        top = svg.take(HEIGHT);
        bottom = top + HEIGHT;
        left = Svg.MARGIN + Math.max(30, vertical.labelWidth() + 6);
    }

    /** The intervals in the fields that start with a prefix, split wherever a row has none. */
    static List<List<Whisker>> runs(List<JsonObject> rows, String key, String prefix) {
        List<List<Whisker>> runs = new ArrayList<>();
        boolean broken = true;
        for (JsonObject row : rows) {
            Whisker interval = new Whisker(row.number(key), row.number(prefix + "lower"), row.number(prefix + "upper"));
            if (interval.exists()) {
                if (broken) {
                    runs.add(new ArrayList<>());
                }
                runs.get(runs.size() - 1).add(interval);
            }
            broken = !interval.exists();
        }
        return runs;
    }

    double x(double value) {
        return horizontal.place(value, left, right);
    }

    double y(double value) {
        return vertical.place(value, bottom, top);
    }

    void grid() {
        for (double tick : vertical.ticks()) {
            svg.line(left, y(tick), right, y(tick), Svg.GRID, 1, false);
            svg.text(left - 5, y(tick), vertical.label(tick), Lettering.SMALL, Svg.Anchor.END);
        }
    }

    void zero() {
        svg.line(left, y(0), right, y(0), Svg.MUTED, 1, false);
    }

    void divider(double value) {
        svg.line(x(value), top, x(value), bottom, Svg.MUTED, 1, true);
    }

    void whisker(Whisker interval) {
        double x = x(interval.x);
        svg.line(x, lowEnd(interval), x, highEnd(interval), Svg.BLUE, 1.6, false);
        end(x, lowEnd(interval), Double.isNaN(interval.lower), 1);
        end(x, highEnd(interval), Double.isNaN(interval.upper), -1);
    }

    /** A broad stroke, to stand behind a whisker. */
    void bar(Whisker interval) {
        double x = x(interval.x);
        svg.line(x, lowEnd(interval), x, highEnd(interval), Svg.PALE_BLUE, 11, false);
    }

    void band(List<Whisker> intervals, String colour) {
        int n = intervals.size();
        double[] outline = new double[4 * n];
        for (int i = 0; i < n; i++) {
            Whisker interval = intervals.get(i);
            outline[2 * i] = x(interval.x);
            outline[2 * i + 1] = highEnd(interval);
            outline[4 * n - 2 * i - 2] = x(interval.x);
            outline[4 * n - 2 * i - 1] = lowEnd(interval);
        }
        svg.polygon(outline, colour);
    }

    /** Points joined by a line, which breaks where a value is missing. */
    void series(double[] xs, double[] ys, Svg.Mark mark, String colour, boolean dashed) {
        for (int start = 0, end; start < xs.length; start = end + 1) {
            end = start;
            while (end < xs.length && !Double.isNaN(ys[end])) {
                end++;
            }
            double[] points = new double[2 * (end - start)];
            for (int i = start; i < end; i++) {
                points[2 * (i - start)] = x(xs[i]);
                points[2 * (i - start) + 1] = y(ys[i]);
            }
            svg.polyline(points, colour, 1.5, dashed);
            for (int i = 0; i < points.length && (xs.length <= 48 || points.length == 2); i += 2) {
                svg.mark(points[i], points[i + 1], mark, colour, xs.length <= 12 ? 3.5 : 2.4);
            }
        }
    }

    void marks(double[] xs, double[] ys, Svg.Mark mark, String colour, double radius) {
        for (int i = 0; i < xs.length; i++) {
            if (!Double.isNaN(ys[i])) {
                svg.mark(x(xs[i]), y(ys[i]), mark, colour, radius);
            }
        }
    }

    void finish(String horizontalName) {
        horizontal.drawUnder(svg, left, right, horizontalName);
    }

    private void end(double x, double y, boolean unbounded, int direction) {
        if (unbounded) {
            svg.arrowhead(x, y, 0, direction, Svg.BLUE);
        } else {
            svg.line(x - 3.5, y, x + 3.5, y, Svg.BLUE, 1.6, false);
        }
    }

    private double lowEnd(Whisker interval) {
        return Double.isNaN(interval.lower) ? bottom : y(interval.lower);
    }

    private double highEnd(Whisker interval) {
        return Double.isNaN(interval.upper) ? top : y(interval.upper);
    }
}
