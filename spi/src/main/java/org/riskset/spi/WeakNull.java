package org.riskset.spi;

/**
 * Tests the average effect. A set's difference is divided by n times the chance that its exposed unit was the one
 * exposed, taking the chance within the bounds of Γ that makes the result smallest. The variance is the square of that.
 */
final class WeakNull implements SensitivityModel {

    @Override
    public void bound(double[] scores, int size, double gamma, WorstCase worstCase) {
        double difference = scores[0];
        // The smaller product is the first for a positive difference and the second for a negative one.
        double excess = Math.min(
                difference * ((gamma + size - 1) / (size * gamma)), difference * ((1 + gamma * (size - 1)) / size));
        worstCase.set(excess, excess * excess);
    }

    @Override
    public boolean needsDifferenceInMeans() {
        return true;
    }

    @Override
    public boolean allowsClusters() {
        return true;
    }
}
