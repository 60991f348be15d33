package org.riskset.inference.method;

import java.util.Optional;

/** What a kind of tree minimises. Costs and losses add up over the leaves. */
public interface Criterion {
    /** The best way to divide a node, if there is one, in a tree that is grown on the given number of sets. */
    Optional<Cut> cut(Node node, int trainingSets);

    /** A leaf's cost in such a tree. Costs must be comparable between trees grown on different numbers of sets. */
    double cost(Moments leaf, int trainingSets);

    /** The loss on a leaf's share of a fold that was held out. That share may be empty. */
    double loss(Moments leaf, Moments heldOut, int foldSize);

    /**
     * A division of a node between two different ranks.
     *
     * @param covariate the covariate's place among the training sets' covariates
     * @param leftSize how many sets, from the start of the node's {@link Node#order}, go left
     */
    record Cut(int covariate, int leftSize) {}
}
