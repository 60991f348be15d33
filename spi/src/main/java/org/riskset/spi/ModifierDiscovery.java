package org.riskset.spi;

/**
 * Proposes groups whose effects may differ, from the training sets alone. The engine tests every node but the root on
 * the other sets, so the method cannot affect the error rate, only the power.
 */
@FunctionalInterface
public interface ModifierDiscovery {
    /** A tree of splits on the given covariates; {@link Tree#LEAF} if there is nothing to propose. */
    Tree discover(TrainingSets training);
}
