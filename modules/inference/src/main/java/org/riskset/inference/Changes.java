package org.riskset.inference;

/** The responses for one outcome and one pair of spans, and where in the sample they came from. */
final class Changes {
    private final Sets sets;
    private final int[] setInSample;
    private final int[] unitInSample;
    private final Effect.Means means;
    private final Effect.Dropped dropped;

    Changes(Sets sets, int[] setInSample, int[] unitInSample, Effect.Means means, Effect.Dropped dropped) {
        this.sets = sets;
        this.setInSample = setInSample;
        this.unitInSample = unitInSample;
        this.means = means;
        this.dropped = dropped;
    }

    Sets sets() {
        return sets;
    }

    /** The sample's number for each set. Not to be changed. */
    int[] setInSample() {
        return setInSample;
    }

    /** The sample's number for each unit. Not to be changed. */
    int[] unitInSample() {
        return unitInSample;
    }

    Effect.Means means() {
        return means;
    }

    Effect.Dropped dropped() {
        return dropped;
    }
}
