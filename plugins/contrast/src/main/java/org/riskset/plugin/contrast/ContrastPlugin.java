package org.riskset.plugin.contrast;

import java.util.List;
import org.riskset.spi.Factory;
import org.riskset.spi.Plugin;
import org.riskset.spi.SubgroupTest;

/** Offers {@code contrast}. */
public final class ContrastPlugin implements Plugin {
    @Override
    public List<Factory<SubgroupTest>> subgroupTests() {
        return List.of(Factory.of(
                "contrast",
                "Each group's mean difference against the other sets': more power, but no sensitivity value",
                options -> new Contrast()));
    }
}
