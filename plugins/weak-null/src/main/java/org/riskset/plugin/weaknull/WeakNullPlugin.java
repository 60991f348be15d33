package org.riskset.plugin.weaknull;

import java.util.List;
import org.riskset.spi.Factory;
import org.riskset.spi.Plugin;
import org.riskset.spi.SensitivityModel;

/** Offers {@code weak-null}. */
public final class WeakNullPlugin implements Plugin {
    @Override
    public List<Factory<SensitivityModel>> sensitivityModels() {
        return List.of(Factory.of(
                "weak-null",
                "Bounds for the average effect, where effects may vary and sets may be clustered",
                options -> new WeakNull()));
    }
}
