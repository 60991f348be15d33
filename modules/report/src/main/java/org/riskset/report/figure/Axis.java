package org.riskset.report.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.riskset.report.view.Digits;

/** A range of values with round ticks: multiples of 1, 2 or 5 times a power of ten. */
record Axis(double low, double high, double step) {
    /** Covers the finite values and ends on ticks, with about so many steps. */
    static Axis over(double[] values, int steps, double leastStep) {
        double low = Arrays.stream(values).filter(Double::isFinite).min().orElse(0);
        double high = Arrays.stream(values).filter(Double::isFinite).max().orElse(0);
        if (high - low <= 1e-9 * Math.abs(high)) {
            double room = low == 0 ? 1 : Math.abs(low) / 10;
            low -= room;
            high += room;
        }
        double step = round(Math.max(leastStep, (high - low) / steps));
        return new Axis(step * Math.floor(low / step + 1e-9), step * Math.ceil(high / step - 1e-9), step);
    }

    /** The least round number that reaches the given one. */
    static double round(double atLeast) {
        double power = StrictMath.pow(10, Math.floor(StrictMath.log10(atLeast)));
        double leading = atLeast / power - 1e-9;
        return power * (leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10);
    }

    /** The same range with fewer ticks, if their labels would crowd a horizontal axis of this length. */
    Axis fitting(double length) {
        Axis axis = this;
        while (axis.ticks().size() > 2 && axis.labelWidth() + 8 > length * axis.step / (high - low)) {
            axis = new Axis(low, high, round(1.5 * axis.step));
        }
        return axis;
    }

    List<Double> ticks() {
        List<Double> ticks = new ArrayList<>();
        double first = Math.ceil(low / step - 1e-6);
        for (int i = 0; i < 50 && (first + i) * step <= high + 1e-6 * step; i++) {
            ticks.add((first + i) * step);
        }
        return ticks;
    }

    String label(double tick) {
        return tick == 0 ? "0" : Digits.showing(1.001 * step, 1).format(tick);
    }

    double labelWidth() {
        return ticks().stream()
                .mapToDouble(tick -> Lettering.SMALL.width(label(tick)))
                .max()
                .orElse(0);
    }

    /** Where a value lies between two coordinates; at the nearer one if it is out of range. */
    double place(double value, double from, double to) {
        return from + (to - from) * Math.max(0, Math.min(1, (value - low) / (high - low)));
    }

    /** Draws the axis along the foot of the canvas, with its name under it. */
    void drawUnder(Svg svg, double left, double right, String name) {
        double y = svg.take(21);
        svg.line(left, y, right, y, Svg.MUTED, 1, false);
        Axis fitted = fitting(right - left);
        for (double tick : fitted.ticks()) {
            double x = place(tick, left, right);
            svg.line(x, y, x, y + 4, Svg.MUTED, 1, false);
            svg.text(x, y + 12, fitted.label(tick), Lettering.SMALL, Svg.Anchor.MIDDLE);
        }
        name(svg, left, right, name);
    }

    static void name(Svg svg, double left, double right, String name) {
        double middle = (left + right) / 2;
        svg.paragraph(name, Lettering.SMALL, middle, Svg.Anchor.MIDDLE, 2 * (Svg.WIDTH - Svg.MARGIN - middle));
    }
}
