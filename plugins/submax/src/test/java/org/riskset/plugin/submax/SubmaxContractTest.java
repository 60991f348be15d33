package org.riskset.plugin.submax;

import org.riskset.spi.Factory;
import org.riskset.spi.SubgroupTest;
import org.riskset.testkit.SubgroupTestContract;

class SubmaxContractTest extends SubgroupTestContract {
    @Override
    protected Factory<SubgroupTest> factory() {
        return new SubmaxPlugin().subgroupTests().get(0);
    }
}
