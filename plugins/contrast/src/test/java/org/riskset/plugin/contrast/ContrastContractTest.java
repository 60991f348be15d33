package org.riskset.plugin.contrast;

import org.riskset.spi.Factory;
import org.riskset.spi.SubgroupTest;
import org.riskset.testkit.SubgroupTestContract;

class ContrastContractTest extends SubgroupTestContract {
    @Override
    protected Factory<SubgroupTest> factory() {
        return new ContrastPlugin().subgroupTests().get(0);
    }
}
