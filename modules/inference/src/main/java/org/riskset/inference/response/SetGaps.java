package org.riskset.inference.response;

import java.util.Arrays;
import org.riskset.design.Span;
import org.riskset.spi.SetSeries;

/**
 * One set's gaps, offset by offset, so that blanks never set one period against another. It is for one thread, and is
 * filled again for each set.
 *
 * <p>For control j, b is the mean of (exposed − control) over the offsets of {@code before} that both have. At an offset
 * k that both have, g = (exposed − control) − b. The set's gap G at k is the mean g of the controls that have one, and
 * its difference is the mean of the G over {@code after}. Only totals are kept, so a control is taken out again at the
 * cost of reading it once.
 */
public final class SetGaps implements SetSeries {
    private final OutcomeValues values;
    private final Span before;
    private final Span after;

    /** The arrays have a place for each offset of {@code before}, and from this one on for each of {@code after}. */
    private final int firstAfter;

    private final int[] offsets;
    private final double[] exposed;
    private final double[] sums;
    private final int[] counts;
    private double beforeGaps;
    private int controls;
    private double weight = 1;

    /** The g and the b of the control that was read last. */
    private final double[] ownGaps;

    private double ownBeforeGap;

    public SetGaps(OutcomeValues values, Span before, Span after) {
        this.values = values;
        this.before = before;
        this.after = after;
        firstAfter = before.length();
        offsets = new int[firstAfter + after.length()];
        Arrays.setAll(offsets, place -> place < firstAfter ? before.from() + place : after.from() + place - firstAfter);
        exposed = new double[offsets.length];
        sums = new double[offsets.length];
        counts = new int[offsets.length];
        ownGaps = new double[offsets.length];
    }

    /** Another for the same outcome and spans. */
    public SetGaps sibling() {
        return new SetGaps(values, before, after);
    }

    /** Starts on a set, with no controls yet. */
    public void start(int exposedUnit) {
        for (int place = 0; place < offsets.length; place++) {
            exposed[place] = values.at(exposedUnit, offsets[place]);
            sums[place] = 0;
            counts[place] = 0;
        }
        beforeGaps = 0;
        controls = 0;
    }

    /** Starts as a copy of a sibling. */
    public void copy(SetGaps other) {
        System.arraycopy(other.exposed, 0, exposed, 0, offsets.length);
        System.arraycopy(other.sums, 0, sums, 0, offsets.length);
        System.arraycopy(other.counts, 0, counts, 0, offsets.length);
        beforeGaps = other.beforeGaps;
        controls = other.controls;
        weight = other.weight;
    }

    void setWeight(double ofSet) {
        weight = ofSet;
    }

    @Override
    public double weight() {
        return weight;
    }

    /** Adds a control, unless it has no g in {@code after}, and says whether it did. */
    public boolean add(int control) {
        return count(control, 1);
    }

    /** Undoes {@link #add}. */
    public void remove(int control) {
        count(control, -1);
    }

    @Override
    public double gap(int offset) {
        int place = offset >= after.from()
                ? firstAfter + offset - after.from()
                : offset <= before.to() ? offset - before.from() : -1;
        return place < 0 || place >= offsets.length || counts[place] == 0 ? Double.NaN : sums[place] / counts[place];
    }

    /** The mean G over {@code after}; NaN with no controls. */
    @Override
    public double difference() {
        double sum = 0;
        int used = 0;
        for (int place = firstAfter; place < offsets.length; place++) {
            if (counts[place] > 0) {
                sum += sums[place] / counts[place];
                used++;
            }
        }
        return sum / used;
    }

    /** The exposed unit's mean over the offsets of {@code before} that some control has too. */
    @Override
    public double exposedBefore() {
        return exposedMean(0, firstAfter);
    }

    /** The same over {@code after}. */
    @Override
    public double exposedAfter() {
        return exposedMean(firstAfter, offsets.length);
    }

    /** The exposed unit's mean less the mean b. */
    @Override
    public double controlBefore() {
        return exposedBefore() - beforeGaps / controls;
    }

    /** The exposed unit's mean less the mean b and the difference. */
    @Override
    public double controlAfter() {
        return exposedAfter() - beforeGaps / controls - difference();
    }

    /**
     * How much of the difference the earlier trend would give: the least-squares slope of G over {@code before}, times
     * the distance between the centres of the offsets used. NaN if {@code before} has under two G.
     */
    public double drift() {
        double centre = centre(0, firstAfter);
        double products = 0;
        double squares = 0;
        for (int place = 0; place < firstAfter; place++) {
            if (counts[place] > 0) {
                double distance = offsets[place] - centre;
                products += distance * sums[place] / counts[place];
                squares += distance * distance;
            }
        }
        return products / squares * (centre(firstAfter, offsets.length) - centre);
    }

    /** Whether some offset of {@code after} has no G. */
    boolean isShortened() {
        for (int place = firstAfter; place < offsets.length; place++) {
            if (counts[place] == 0) {
                return true;
            }
        }
        return false;
    }

    /** A control's mean g over the offsets of {@code after} that have a G, with G in place of any that it lacks. */
    double meanGap(int control) {
        read(control);
        double sum = 0;
        int used = 0;
        for (int place = firstAfter; place < offsets.length; place++) {
            if (counts[place] > 0) {
                sum += Double.isNaN(ownGaps[place]) ? sums[place] / counts[place] : ownGaps[place];
                used++;
            }
        }
        return sum / used;
    }

    private boolean count(int control, int sign) {
        if (!read(control)) {
            return false;
        }
        for (int place = 0; place < offsets.length; place++) {
            if (!Double.isNaN(ownGaps[place])) {
                sums[place] += sign * ownGaps[place];
                counts[place] += sign;
            }
        }
        beforeGaps += sign * ownBeforeGap;
        controls += sign;
        return true;
    }

    /** Works out a control's b and g, and says whether it has a g in {@code after}. */
    private boolean read(int control) {
        double sum = 0;
        int shared = 0;
        boolean followed = false;
        for (int place = 0; place < offsets.length; place++) {
            double gap = exposed[place] - values.at(control, offsets[place]);
            ownGaps[place] = gap;
            if (Double.isNaN(gap)) {
                continue;
            }
            if (place < firstAfter) {
                sum += gap;
                shared++;
            } else {
                followed = true;
            }
        }
        ownBeforeGap = sum / shared;
        for (int place = 0; place < offsets.length; place++) {
            ownGaps[place] -= ownBeforeGap;
        }
        return shared > 0 && followed;
    }

    private double exposedMean(int from, int to) {
        double sum = 0;
        int used = 0;
        for (int place = from; place < to; place++) {
            if (counts[place] > 0) {
                sum += exposed[place];
                used++;
            }
        }
        return sum / used;
    }

    private double centre(int from, int to) {
        double sum = 0;
        int used = 0;
        for (int place = from; place < to; place++) {
            if (counts[place] > 0) {
                sum += offsets[place];
                used++;
            }
        }
        return sum / used;
    }
}
