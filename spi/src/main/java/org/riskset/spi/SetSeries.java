package org.riskset.spi;

import java.util.List;

/** One matched set's outcome over time. The engine implements this, and it may gain methods. */
public interface SetSeries {
    /** The exposed unit less its controls at an offset, less that gap's mean over {@code before}; NaN if there is none. */
    double gap(int offset);

    /** The mean gap over {@code after}, which is the set's difference in differences. */
    double difference();

    /** The exposed unit's mean over {@code before}. */
    double exposedBefore();

    /** The exposed unit's mean over {@code after}. */
    double exposedAfter();

    /** The controls' mean over {@code before}. */
    double controlBefore();

    /** The controls' mean over {@code after}. */
    double controlAfter();

    /** The set's weight in the estimate. Only the ratios between weights have a meaning. */
    double weight();

    /** The mean of the gaps that it has at some offsets; NaN if it has none. */
    default double meanGap(List<Integer> offsets) {
        double sum = 0;
        int count = 0;
        for (int offset : offsets) {
            double gap = gap(offset);
            if (!Double.isNaN(gap)) {
                sum += gap;
                count++;
            }
        }
        return sum / count;
    }
}
