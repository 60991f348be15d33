package org.riskset.plugin.permutationalt;

import java.util.List;
import org.riskset.spi.Factory;
import org.riskset.spi.Plugin;
import org.riskset.spi.TestStatistic;

/** Offers {@code permutational-t}. */
public final class PermutationalTPlugin implements Plugin {
    @Override
    public List<Factory<TestStatistic>> statistics() {
        return List.of(Factory.of(
                "permutational-t",
                "The exposed unit's response less the mean of its controls'",
                options -> new PermutationalT()));
    }
}
