package org.riskset.spi;

import java.util.List;

/**
 * Proposes the groups that the scan compares with the rest. It never sees an outcome, and the engine owns the contrasts and
 * their error rate, so a proposer cannot affect that rate, only the power.
 */
@FunctionalInterface
public interface GroupProposer {
    /**
     * The groups to try. The engine passes over any that leaves too few sets on a side.
     *
     * @param covariates the exposed units' baseline values, with a row for each of the sets that are being scanned
     */
    List<GroupRule> propose(List<Covariate> covariates);
}
