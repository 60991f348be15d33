package org.riskset.design.stratum;

import java.util.Arrays;

/** Some controls of a pool as one design sees them. They lie column by column, so that the processor measures several at once. */
final class ControlColumns {
    private final DesignRules design;
    private final ControlPool pool;
    private final int[] controls;
    private final double[][] columns;
    private final double[] distances;

    /** The first {@code size} of the given controls. */
    ControlColumns(DesignRules design, ControlPool pool, int[] controls, int size) {
        this.design = design;
        this.pool = pool;
        this.controls = controls;
        columns = new double[design.columns()][];
        distances = new double[size];
        for (int c = 0; c < columns.length; c++) {
            columns[c] = column(c);
        }
    }

    /** Those in a range of the pool that take part in the design. */
    static ControlColumns admitted(DesignRules design, ControlPool pool, int from, int to) {
        int[] controls = new int[to - from];
        int size = 0;
        for (int control = from; control < to; control++) {
            controls[size] = control;
            size += design.admits(pool.rows(), pool.offset(control)) ? 1 : 0;
        }
        return new ControlColumns(design, pool, controls, size);
    }

    ControlPool pool() {
        return pool;
    }

    /** The number that the pool gives to the control at a place. */
    int control(int place) {
        return controls[place];
    }

    /** The distance of the control at each place, rounded just as a matcher's is. The array is used again. */
    double[] distancesTo(double[] target) {
        Arrays.fill(distances, 0);
        for (int c = 0; c < columns.length; c++) {
            addSquares(distances, columns[c], target[c], design.tolerance(c));
        }
        return distances;
    }

    boolean isWithinCalipers(int place, double[] target) {
        for (int c = 0; c < columns.length; c++) {
            if (Math.abs(columns[c][place] - target[c]) > design.widestGap(c)) {
                return false;
            }
        }
        return true;
    }

    private double[] column(int column) {
        double[] values = new double[distances.length];
        for (int place = 0; place < values.length; place++) {
            values[place] = design.value(pool.rows(), pool.offset(controls[place]), column);
        }
        return values;
    }

    private static void addSquares(double[] sums, double[] values, double origin, double tolerance) {
        for (int place = 0; place < sums.length; place++) {
            double scaled = (values[place] - origin) / tolerance;
            sums[place] += scaled * scaled;
        }
    }
}
