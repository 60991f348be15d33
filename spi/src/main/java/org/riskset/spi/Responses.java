package org.riskset.spi;

import java.util.Arrays;

/**
 * The immutable, finite responses of some matched sets. Units are numbered through the sets in turn, each set's exposed
 * unit first, so set {@code i} holds the units from {@code first(i)} up to but not including {@code first(i + 1)}.
 */
public final class Responses {
    private final int[] first;
    private final double[] values;

    private Responses(int[] first, double[] values) {
        if (first.length == 0 || first[0] != 0 || first[first.length - 1] != values.length) {
            throw new IllegalArgumentException("The sets must cover the " + values.length + " responses");
        }
        for (int set = 0; set + 1 < first.length; set++) {
            if (first[set + 1] - first[set] < 2) {
                throw new IllegalArgumentException("Set " + set + " needs an exposed unit and a control");
            }
        }
        for (double value : values) {
            if (!Double.isFinite(value)) {
                throw new IllegalArgumentException("A response must be finite, not " + value);
            }
        }
        this.first = first;
        this.values = values;
    }

    /** From one array for each set: the exposed unit's response, then those of its controls. */
    public static Responses of(double[]... sets) {
        int[] first = new int[sets.length + 1];
        for (int set = 0; set < sets.length; set++) {
            first[set + 1] = first[set] + sets[set].length;
        }
        return new Responses(
                first, Arrays.stream(sets).flatMapToDouble(Arrays::stream).toArray());
    }

    /** From each set's first unit followed by the number of units, and every unit's response. */
    public static Responses ofUnits(int[] first, double[] values) {
        return new Responses(first.clone(), values.clone());
    }

    /** The number of sets. */
    public int sets() {
        return first.length - 1;
    }

    /** The number of units in all sets. */
    public int units() {
        return values.length;
    }

    /** A set's exposed unit; {@code first(sets())} is the number of units. */
    public int first(int set) {
        return first[set];
    }

    /** The number of units in a set, at least 2. */
    public int size(int set) {
        return first[set + 1] - first[set];
    }

    /** A unit's response. */
    public double value(int unit) {
        return values[unit];
    }

    /** The exposed unit's response less the mean of its controls'; exactly 0 if they are all equal. */
    public double difference(int set) {
        double sum = 0;
        for (int unit = first[set] + 1; unit < first[set + 1]; unit++) {
            sum += values[first[set]] - values[unit];
        }
        return sum / (size(set) - 1);
    }
}
