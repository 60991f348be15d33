package org.riskset.plugin.causaltree;

import org.riskset.spi.Factory;
import org.riskset.spi.ModifierDiscovery;
import org.riskset.testkit.ModifierDiscoveryContract;

class CausalTreeContractTest extends ModifierDiscoveryContract {
    @Override
    protected Factory<ModifierDiscovery> factory() {
        return new CausalTreePlugin().discoveryMethods().get(0);
    }
}
