package org.riskset.spi;

import java.util.List;

/** A stress test's result, or why it has none. Only an {@link EffectUnderTest} makes one. */
public interface StressOutcome {
    /** The same, with the columns that the wording's {@code {columns}} stands for. */
    StressOutcome naming(List<String> columns);
}
