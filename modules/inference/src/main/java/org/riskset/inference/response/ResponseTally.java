package org.riskset.inference.response;

import java.util.Arrays;
import java.util.BitSet;
import org.riskset.design.Sample;
import org.riskset.inference.Effect;
import org.riskset.inference.result.ResultNumbers;
import org.riskset.spi.Responses;

/**
 * Goes through the sets once, keeping what has a response and counting what has not. A set without blanks compares its
 * units' means. Any other is compared offset by offset, which with no blanks would come to the same.
 */
final class ResponseTally {
    /** Changes that differ by less than this share of the outcome's level differ only by the rounding of their means. */
    private static final double ROUNDING = 1e-14;

    private final SampleLayout layout;
    private final Sample sample;
    private final UnitMeans before;
    private final UnitMeans after;
    private final SetGaps gaps;

    private final int[] first;
    private final int[] setInSample;
    private final int[] unitInSample;
    private final double[] responses;
    private final boolean[] responds;
    private final double[] levelsBefore;
    private final double[] gapsBefore;
    private final BitSet withBlanks = new BitSet();
    private int sets;
    private int shortened;

    private int outsideWhere;
    private int zeroWeight;
    private int withoutExposed;
    private int withoutControls;
    private int outOfTolerance;
    private int controlsDropped;

    private double totalWeight;
    private double exposedBefore;
    private double exposedAfter;
    private double controlBefore;
    private double controlAfter;

    ResponseTally(SampleLayout layout, WhereFilter where, UnitMeans before, UnitMeans after, SetGaps gaps) {
        this.layout = layout;
        this.before = before;
        this.after = after;
        this.gaps = gaps;
        sample = layout.sample();
        first = new int[sample.sets() + 1];
        setInSample = new int[sample.sets()];
        unitInSample = new int[sample.first(sample.sets())];
        responses = new double[unitInSample.length];
        responds = new boolean[unitInSample.length];
        levelsBefore = new double[sample.sets()];
        gapsBefore = new double[sample.sets()];
        for (int set = 0; set < sample.sets(); set++) {
            if (!where.keeps(set)) {
                outsideWhere++;
            } else if (layout.weight(set) == 0) {
                zeroWeight++;
            } else if (Double.isNaN(change(sample.first(set)))) {
                withoutExposed++;
            } else {
                tally(set);
            }
        }
    }

    private double change(int unit) {
        return after.of(unit) - before.of(unit);
    }

    private boolean hasBlanks(int unit) {
        return before.hasBlanks(unit) || after.hasBlanks(unit);
    }

    private void tally(int set) {
        int exposed = sample.first(set);
        int end = sample.first(set + 1);
        boolean blanks = hasBlanks(exposed);
        int weightless = 0;
        int controls = 0;
        for (int unit = exposed + 1; unit < end; unit++) {
            weightless += sample.relativeWeight(unit) > 0 ? 0 : 1;
            responds[unit] = sample.relativeWeight(unit) > 0 && !Double.isNaN(change(unit));
            if (responds[unit]) {
                controls++;
                blanks |= hasBlanks(unit);
            }
        }
        if (blanks) {
            controls = readGaps(exposed, end);
        }
        int lost = end - exposed - 1 - weightless - controls;
        if (controls == 0) {
            withoutControls++;
        } else if (lost > 0 && layout.tolerances().brokenBy(set, unit -> responds[unit])) {
            outOfTolerance++;
        } else {
            controlsDropped += lost;
            setInSample[sets] = set;
            double weight = layout.weight(set);
            totalWeight += weight;
            first[sets + 1] = blanks ? keepGaps(exposed, end, weight) : keepMeans(exposed, end, weight);
            sets++;
        }
    }

    /** Returns the number of controls that share an offset with the exposed unit in each span. */
    private int readGaps(int exposed, int end) {
        gaps.start(exposed);
        int controls = 0;
        for (int unit = exposed + 1; unit < end; unit++) {
            responds[unit] = responds[unit] && gaps.add(unit);
            controls += responds[unit] ? 1 : 0;
        }
        return controls;
    }

    /** Writes the responses of a set without blanks, and returns the place after them. */
    private int keepMeans(int exposed, int end, double weight) {
        double own = change(exposed);
        int next = first[sets];
        unitInSample[next] = exposed;
        responses[next++] = own;
        double sumBefore = 0;
        double sumAfter = 0;
        double controls = 0;
        for (int unit = exposed + 1; unit < end; unit++) {
            if (responds[unit]) {
                unitInSample[next] = unit;
                responses[next++] = isRounding(change(unit) - own, exposed, unit) ? own : change(unit);
                double relative = sample.relativeWeight(unit);
                sumBefore += relative * before.of(unit);
                sumAfter += relative * after.of(unit);
                controls += relative;
            }
        }
        addMeans(weight, before.of(exposed), after.of(exposed), sumBefore / controls, sumAfter / controls);
        return next;
    }

    /** The same for a set with blanks. */
    private int keepGaps(int exposed, int end, double weight) {
        double own = gaps.exposedAfter() - gaps.exposedBefore();
        int next = first[sets];
        unitInSample[next] = exposed;
        responses[next++] = own;
        for (int unit = exposed + 1; unit < end; unit++) {
            if (responds[unit]) {
                double gap = gaps.meanGap(unit);
                unitInSample[next] = unit;
                responses[next++] = isRounding(gap, exposed, unit) ? own : own - gap;
            }
        }
        withBlanks.set(sets);
        shortened += gaps.isShortened() ? 1 : 0;
        addMeans(weight, gaps.exposedBefore(), gaps.exposedAfter(), gaps.controlBefore(), gaps.controlAfter());
        return next;
    }

    private void addMeans(double weight, double ownBefore, double ownAfter, double othersBefore, double othersAfter) {
        levelsBefore[sets] = ownBefore;
        gapsBefore[sets] = ownBefore - othersBefore;
        exposedBefore += weight * ownBefore;
        exposedAfter += weight * ownAfter;
        controlBefore += weight * othersBefore;
        controlAfter += weight * othersAfter;
    }

    private boolean isRounding(double gap, int exposed, int control) {
        return Math.abs(gap) <= ROUNDING * (level(exposed) + level(control));
    }

    private double level(int unit) {
        return Math.abs(before.of(unit)) + Math.abs(after.of(unit));
    }

    /** Each kept unit's weight over the mean of the controls that its set has kept. */
    private double[] relativeWeights() {
        double[] relative = new double[first[sets]];
        Arrays.setAll(relative, unit -> sample.relativeWeight(unitInSample[unit]));
        for (int set = 0; set < sets; set++) {
            double mean = Arrays.stream(relative, first[set] + 1, first[set + 1])
                    .average()
                    .orElse(1);
            for (int unit = first[set] + 1; unit < first[set + 1]; unit++) {
                relative[unit] /= mean;
            }
        }
        return relative;
    }

    WindowResponses responses(boolean hasBefore) {
        int[] kept = Arrays.copyOf(setInSample, sets);
        boolean all = first[sets] == responses.length;
        Responses changes = Responses.ofUnits(
                Arrays.copyOf(first, sets + 1), all ? responses : Arrays.copyOf(responses, first[sets]));
        ClusteredResponses described = layout.describe(changes, kept);
        return new WindowResponses(
                sample.hasUnequalWeights() ? described.withControlWeights(relativeWeights()) : described,
                kept,
                all ? unitInSample : Arrays.copyOf(unitInSample, first[sets]),
                new Effect.Means(
                        hasBefore ? ResultNumbers.finite(exposedBefore / totalWeight) : null,
                        ResultNumbers.finite(exposedAfter / totalWeight),
                        hasBefore ? ResultNumbers.finite(controlBefore / totalWeight) : null,
                        ResultNumbers.finite(controlAfter / totalWeight)),
                new Effect.Dropped(
                        outsideWhere, withoutExposed, withoutControls, outOfTolerance, controlsDropped, zeroWeight),
                levelsBefore,
                gapsBefore,
                withBlanks,
                shortened);
    }
}
