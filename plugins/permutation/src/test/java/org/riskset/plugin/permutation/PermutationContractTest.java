package org.riskset.plugin.permutation;

import org.riskset.spi.Factory;
import org.riskset.spi.NullDistribution;
import org.riskset.testkit.NullDistributionContract;

class PermutationContractTest extends NullDistributionContract {
    @Override
    protected Factory<NullDistribution> factory() {
        return new PermutationPlugin().distributions().get(0);
    }
}
