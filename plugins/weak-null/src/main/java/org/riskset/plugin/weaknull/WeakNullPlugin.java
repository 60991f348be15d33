package org.riskset.plugin.weaknull;

import java.util.List;
import org.riskset.spi.Citation;
import org.riskset.spi.Factory;
import org.riskset.spi.Plugin;
import org.riskset.spi.SensitivityModel;

/** Offers {@code weak-null}. */
public final class WeakNullPlugin implements Plugin {
    private static final Citation FOGARTY_2023 = Citation.of(
            "Fogarty 2023", "Fogarty CB (2023). Testing weak nulls in matched observational studies. Biometrics.");

    @Override
    public List<Factory<SensitivityModel>> sensitivityModels() {
        Factory<SensitivityModel> factory = Factory.of(
                SensitivityModel.weakNull().name(),
                "Bounds for the average effect, where effects may vary and sets may be clustered",
                options -> SensitivityModel.weakNull().method());
        return List.of(factory.withSentence(
                "The weak-null model (Fogarty 2023) bounded the test of an average of effects that"
                        + " may vary under a hidden bias Γ.",
                FOGARTY_2023));
    }
}
