package org.riskset.plugin.causaltree;

import java.util.Optional;
import org.riskset.inference.method.Criterion;
import org.riskset.inference.method.Moments;
import org.riskset.inference.method.Node;
import org.riskset.spi.TrainingSets;

/**
 * The honest criterion of Athey and Imbens (2016), on the sets' differences. They maximise the sum over leaves of
 * n·mean²/N − (1/N + 1/N_test)·variance. The first term is a constant less the leaves' squared deviations over N, so
 * this minimises squares/N + (1/N + 1/N_test)·variance, which is the same and loses no digits to a large mean.
 */
final class HonestError implements Criterion {
    private final TrainingSets training;
    private final int minLeaf;
    private final double[] ranks;

    HonestError(TrainingSets training, int minLeaf) {
        this.training = training;
        this.minLeaf = minLeaf;
        ranks = new double[training.size()];
    }

    /** The cut that lowers the cost most, if any does; of equals, the first. */
    @Override
    public Optional<Cut> cut(Node node, int trainingSets) {
        Moments whole = node.moments();
        if (whole.count() / 2 < minLeaf) {
            return Optional.empty();
        }
        Cut best = null;
        double least = cost(whole, trainingSets);
        for (int covariate = 0; covariate < training.covariates().size(); covariate++) {
            int[] order = node.order(covariate, ranks);
            double sum = 0;
            double squares = 0;
            for (int left = 1; left <= order.length - minLeaf; left++) {
                double deviation = training.difference(order[left - 1]) - whole.mean();
                sum += deviation;
                squares += deviation * deviation;
                if (left >= minLeaf && ranks[order[left - 1]] != ranks[order[left]]) {
                    double cost = cost(side(left, sum, squares), trainingSets)
                            + cost(side(order.length - left, -sum, whole.squares() - squares), trainingSets);
                    if (cost < least) {
                        least = cost;
                        best = new Cut(covariate, left);
                    }
                }
            }
        }
        return Optional.ofNullable(best);
    }

    /** From the sums of the deviations from the node's mean, and of their squares. */
    private static Moments side(int count, double sum, double squares) {
        double mean = sum / count;
        return new Moments(count, mean, squares - sum * mean);
    }

    @Override
    public double cost(Moments leaf, int trainingSets) {
        return leaf.squares() / trainingSets + (1.0 / trainingSets + 1.0 / training.testingSets()) * leaf.variance();
    }

    /** A fold is scored with its own means and variances, and its size as N. */
    @Override
    public double loss(Moments leaf, Moments heldOut, int foldSize) {
        return cost(heldOut, foldSize);
    }
}
