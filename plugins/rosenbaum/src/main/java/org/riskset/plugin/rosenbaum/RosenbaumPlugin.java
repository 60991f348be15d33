package org.riskset.plugin.rosenbaum;

import java.util.List;
import org.riskset.spi.Factory;
import org.riskset.spi.Plugin;
import org.riskset.spi.SensitivityModel;

/** Offers {@code rosenbaum}. */
public final class RosenbaumPlugin implements Plugin {
    @Override
    public List<Factory<SensitivityModel>> sensitivityModels() {
        return List.of(Factory.of(
                "rosenbaum",
                "Rosenbaum's bounds, for an effect that is the same for every unit",
                options -> new Rosenbaum()));
    }
}
