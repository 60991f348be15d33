package org.riskset.design.stratum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A closed range for each position of a {@link ControlSink}'s row. */
public final class ValueBox {
    private final double[] lowest;
    private final double[] highest;

    private ValueBox(int width, IntToDoubleFunction low, IntToDoubleFunction high) {
        lowest = new double[width];
        highest = new double[width];
        Arrays.setAll(lowest, low);
        Arrays.setAll(highest, high);
    }

    static ValueBox around(ExactStratum stratum, int unit) {
        double[] row = stratum.row(unit);
        IntToDoubleFunction reach = position -> stratum.designs().stream()
                .mapToDouble(design -> design.reach(position))
                .max()
                .orElseThrow();
        return new ValueBox(
                row.length,
                position -> Math.nextDown(row[position] - reach.applyAsDouble(position)),
                position -> Math.nextUp(row[position] + reach.applyAsDouble(position)));
    }

    /** Boxes that cover the given ones, of which no two meet if only some positions are looked at. */
    public static List<ValueBox> apart(List<ValueBox> boxes, List<Integer> positions) {
        List<ValueBox> apart = new ArrayList<>();
        for (ValueBox box : boxes) {
            ValueBox grown = box;
            // A box that has grown may meet one that it had passed.
            for (int met = grown.firstMet(apart, positions); met >= 0; met = grown.firstMet(apart, positions)) {
                grown = grown.with(apart.remove(met));
            }
            apart.add(grown);
        }
        return apart;
    }

    /** Its lower end at a position, which may be infinite. */
    public double lowest(int position) {
        return lowest[position];
    }

    /** Its upper end. */
    public double highest(int position) {
        return highest[position];
    }

    /** The least box that holds both. */
    ValueBox with(ValueBox other) {
        return new ValueBox(
                lowest.length,
                position -> Math.min(lowest[position], other.lowest[position]),
                position -> Math.max(highest[position], other.highest[position]));
    }

    private int firstMet(List<ValueBox> others, List<Integer> positions) {
        return IntStream.range(0, others.size())
                .filter(other -> positions.stream().allMatch(position -> meets(others.get(other), position)))
                .findFirst()
                .orElse(-1);
    }

    private boolean meets(ValueBox other, int position) {
        return lowest[position] <= other.highest[position] && other.lowest[position] <= highest[position];
    }
}
