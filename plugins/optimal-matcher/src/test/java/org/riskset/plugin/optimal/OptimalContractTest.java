package org.riskset.plugin.optimal;

import org.riskset.spi.Factory;
import org.riskset.spi.Matcher;
import org.riskset.testkit.MatcherContract;

class OptimalContractTest extends MatcherContract {
    @Override
    protected Factory<Matcher> factory() {
        return new OptimalPlugin().matchers().get(0);
    }
}
