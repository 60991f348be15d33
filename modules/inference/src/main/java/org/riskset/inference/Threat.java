package org.riskset.inference;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The first five {@link StressTest stress tests}. It gains no constant: any other test is known by its name. */
public enum Threat {
    /** Controls who are exposed within the window dilute the effect. */
    LATER_EXPOSURE,
    /** The gap between the exposed and their controls was already moving before exposure. */
    TREND,
    /** Trends are parallel in proportion, and not in the outcome's units. */
    SCALE,
    /** Controls were picked for a passing high or low, and go back to their usual level. */
    LEVEL_MATCHING,
    /** Exposure changes who stays in the data. */
    RETENTION;

    /** The name in the outputs, such as {@code later-exposure}. */
    public String code() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static Optional<Threat> named(String name) {
        return Stream.of(values()).filter(threat -> threat.code().equals(name)).findFirst();
    }
}
