package org.riskset.plugin.profile;

import org.riskset.spi.Factory;
import org.riskset.spi.Matcher;
import org.riskset.testkit.MatcherContract;

class ProfileContractTest extends MatcherContract {
    @Override
    protected Factory<Matcher> factory() {
        return new ProfilePlugin().matchers().get(0);
    }
}
