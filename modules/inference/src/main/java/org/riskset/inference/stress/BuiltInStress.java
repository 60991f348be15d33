package org.riskset.inference.stress;

import java.util.List;
import java.util.Optional;
import org.riskset.spi.Factory;
import org.riskset.spi.Named;
import org.riskset.spi.StressMethod;
import org.riskset.spi.StressWording;

/** The stress tests that need no plugin's jar, in the order in which they are reported. */
public final class BuiltInStress {
    public static final List<Factory<StressMethod>> FACTORIES = List.of(
            LaterExposureStress.FACTORY,
            TrendStress.FACTORY,
            ScaleStress.FACTORY,
            LevelMatchingStress.FACTORY,
            RetentionStress.FACTORY,
            BaselineStress.FACTORY,
            ImbalanceStress.FACTORY,
            OnsetStress.FACTORY,
            FollowUpStress.FACTORY);

    public static final List<Named<StressMethod>> METHODS =
            FACTORIES.stream().map(Factory::create).toList();

    private BuiltInStress() {}

    /** The wording of the built-in test with a name. */
    public static Optional<StressWording> wording(String name) {
        if (name.equals(NegativeControls.NAME)) {
            return Optional.of(NegativeControls.WORDING);
        }
        return METHODS.stream()
                .filter(test -> test.name().equals(name))
                .findFirst()
                .map(test -> test.method().wording());
    }
}
