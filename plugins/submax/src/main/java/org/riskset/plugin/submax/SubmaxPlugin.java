package org.riskset.plugin.submax;

import java.util.List;
import org.riskset.spi.Factory;
import org.riskset.spi.Plugin;
import org.riskset.spi.SubgroupTest;

/** Offers {@code submax}. */
public final class SubmaxPlugin implements Plugin {
    @Override
    public List<Factory<SubgroupTest>> subgroupTests() {
        return List.of(Factory.of(
                "submax",
                "The largest of the groups' deviates, with closed testing and a sensitivity value for each group",
                options -> (sets, question) -> new Submax(sets, question).verdicts()));
    }
}
