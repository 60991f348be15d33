package org.riskset.simulation.power;

/**
 * One cell of the power table.
 *
 * @param scenario how the data were drawn
 * @param tree the discovery method's name
 * @param test the subgroup test's name
 * @param trainFraction the share of the sets that grew the tree
 * @param rejected the share of the replications in which the global test rejected under the main model
 * @param confirmed the share in which some group differed under the main model and the cross-check's
 */
public record Power(
        Scenario scenario, String tree, String test, double trainFraction, double rejected, double confirmed) {}
