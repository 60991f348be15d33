package org.riskset.spi;

import java.util.Optional;

/**
 * A stress test: it supposes that one assumption fails, and estimates the effect again. The method says what to compute
 * for each set. The engine gives the interval and the verdict, by one rule and at one level for every test.
 */
public interface StressMethod {
    /** How the terminal and the report explain it. */
    StressWording wording();

    /** Tests one effect. The answer must come from one of that effect's own methods. */
    StressOutcome test(EffectUnderTest effect);

    /** The second design that {@link EffectUnderTest#estimateInSecondDesign} uses. It is matched along with the main one. */
    default Optional<DesignVariant> design() {
        return Optional.empty();
    }

    /** Whether it also judges each difference between groups that is found, with its terms in place of the sets' differences. */
    default boolean testsDifferences() {
        return false;
    }
}
