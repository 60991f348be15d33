package org.riskset.plugin.cart;

import org.riskset.spi.Factory;
import org.riskset.spi.ModifierDiscovery;
import org.riskset.testkit.ModifierDiscoveryContract;

class CartContractTest extends ModifierDiscoveryContract {
    @Override
    protected Factory<ModifierDiscovery> factory() {
        return new CartPlugin().discoveryMethods().get(0);
    }
}
