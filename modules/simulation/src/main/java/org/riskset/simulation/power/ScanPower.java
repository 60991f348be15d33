package org.riskset.simulation.power;

/**
 * How the scan did in one scenario, as shares of the replications.
 *
 * @param scenario how the data were drawn
 * @param found it reported some difference
 * @param named its first split was on a covariate that modifies the effect
 * @param misnamed some split was on a covariate that does not
 */
public record ScanPower(Scenario scenario, double found, double named, double misnamed) {}
