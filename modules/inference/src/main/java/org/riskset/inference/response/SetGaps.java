package org.riskset.inference.response;

import org.jspecify.annotations.Nullable;
import org.riskset.design.Span;
import org.riskset.spi.SetSeries;

/**
 * One set's gaps, offset by offset, so that blanks never set one period against another. It and its siblings are for one
 * thread.
 *
 * <p>For control j, b is the mean of (exposed − control) over the offsets of {@code before} that both have. At an offset
 * k that both have, g = (exposed − control) − b. The set's gap G at k is the weighted mean g of the controls that have
 * one, and its difference is the mean of the G over {@code after}. Only totals are kept, so a control is taken out again
 * at the cost of reading it once.
 */
public final class SetGaps implements SetSeries {
    private final OutcomeValues values;
    private final OffsetPlaces places;
    private final double[] exposed;

    // At each offset, over the controls that have a g: its weighted sum, their weight and their number.
    private final double[] sums;
    private final double[] weights;
    private final int[] counts;

    private double beforeGaps;
    private double controlWeight;
    private double weight = 1;

    /** The g and the b of the control that was read last. */
    private final double[] ownGaps;

    private double ownBeforeGap;

    public SetGaps(OutcomeValues values, int leads, Span before, Span after) {
        this(values, new OffsetPlaces(leads, before, after), null);
    }

    private SetGaps(OutcomeValues values, OffsetPlaces places, double @Nullable [] scratch) {
        this.values = values;
        this.places = places;
        exposed = new double[places.size()];
        sums = new double[places.size()];
        weights = new double[places.size()];
        counts = new int[places.size()];
        ownGaps = scratch == null ? new double[places.size()] : scratch;
    }

    /** Another for the same outcome and spans. */
    public SetGaps sibling() {
        return new SetGaps(values, places, ownGaps);
    }

    public OffsetPlaces places() {
        return places;
    }

    /** Starts on a set, with no controls yet. */
    public void start(int exposedUnit) {
        for (int place = 0; place < exposed.length; place++) {
            exposed[place] = values.at(exposedUnit, places.offset(place));
            sums[place] = 0;
            weights[place] = 0;
            counts[place] = 0;
        }
        beforeGaps = 0;
        controlWeight = 0;
    }

    /** Starts as a copy of a sibling. */
    public void copy(SetGaps other) {
        System.arraycopy(other.exposed, 0, exposed, 0, exposed.length);
        System.arraycopy(other.sums, 0, sums, 0, exposed.length);
        System.arraycopy(other.weights, 0, weights, 0, exposed.length);
        System.arraycopy(other.counts, 0, counts, 0, exposed.length);
        beforeGaps = other.beforeGaps;
        controlWeight = other.controlWeight;
        weight = other.weight;
    }

    /** Adds a control, unless it has no weight or no g in {@code after}, and says whether it did. */
    public boolean add(int control) {
        return count(control, 1);
    }

    /** Undoes {@link #add}. */
    public void remove(int control) {
        count(control, -1);
    }

    void setWeight(double ofSet) {
        weight = ofSet;
    }

    @Override
    public double weight() {
        return weight;
    }

    /** The total relative weight of the controls that have a g at a place. */
    public double controlWeightAt(int place) {
        return counts[place] == 0 ? 0 : weights[place];
    }

    @Override
    public double gap(int offset) {
        int place = places.of(offset);
        return place < 0 || counts[place] == 0 ? Double.NaN : sums[place] / weights[place];
    }

    @Override
    public double difference() {
        double sum = 0;
        int used = 0;
        for (int place = places.firstAfter(); place < exposed.length; place++) {
            if (counts[place] > 0) {
                sum += sums[place] / weights[place];
                used++;
            }
        }
        return sum / used;
    }

    /** Over the offsets that some control has too. */
    @Override
    public double exposedBefore() {
        return exposedMean(places.firstBefore(), places.firstAfter());
    }

    @Override
    public double exposedAfter() {
        return exposedMean(places.firstAfter(), exposed.length);
    }

    /** The exposed unit's mean less the mean b. */
    @Override
    public double controlBefore() {
        return exposedBefore() - beforeGaps / controlWeight;
    }

    /** The exposed unit's mean less the mean b and the difference. */
    @Override
    public double controlAfter() {
        return exposedAfter() - beforeGaps / controlWeight - difference();
    }

    /** Whether some offset of {@code after} has no G. */
    boolean isShortened() {
        for (int place = places.firstAfter(); place < exposed.length; place++) {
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
        for (int place = places.firstAfter(); place < exposed.length; place++) {
            if (counts[place] > 0) {
                sum += Double.isNaN(ownGaps[place]) ? sums[place] / weights[place] : ownGaps[place];
                used++;
            }
        }
        return sum / used;
    }

    private boolean count(int control, int sign) {
        double signed = sign * values.relativeWeight(control);
        if (signed == 0 || !read(control)) {
            return false;
        }
        for (int place = 0; place < exposed.length; place++) {
            if (!Double.isNaN(ownGaps[place])) {
                sums[place] += signed * ownGaps[place];
                weights[place] += signed;
                counts[place] += sign;
            }
        }
        beforeGaps += signed * ownBeforeGap;
        controlWeight += signed;
        return true;
    }

    /** Works out a control's b and g, and says whether it has a g in {@code after}. */
    private boolean read(int control) {
        double sum = 0;
        int shared = 0;
        boolean followed = false;
        for (int place = 0; place < exposed.length; place++) {
            double gap = exposed[place] - values.at(control, places.offset(place));
            ownGaps[place] = gap;
            if (Double.isNaN(gap) || place < places.firstBefore()) {
                continue;
            }
            if (place < places.firstAfter()) {
                sum += gap;
                shared++;
            } else {
                followed = true;
            }
        }
        ownBeforeGap = sum / shared;
        for (int place = 0; place < exposed.length; place++) {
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
}
