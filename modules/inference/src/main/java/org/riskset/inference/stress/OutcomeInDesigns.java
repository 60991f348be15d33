package org.riskset.inference.stress;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.riskset.inference.response.OutcomeSeries;
import org.riskset.spi.DesignVariant;

/** One outcome, without censoring, in the main design and in each second one. It may be shared between threads. */
public final class OutcomeInDesigns {
    private final OutcomeSeries main;
    private final Map<DesignVariant, LinkedDesign> designs;
    private final Map<DesignVariant, OutcomeSeries> series = new HashMap<>();

    /** Fetches the outcome's columns, so it is made on the caller's thread. */
    public OutcomeInDesigns(OutcomeSeries main, Map<DesignVariant, LinkedDesign> designs) {
        this.main = main;
        this.designs = designs;
        designs.forEach((variant, design) -> series.put(variant, main.in(design.layout())));
    }

    OutcomeSeries main() {
        return main;
    }

    /** The design of a variant; null unless it was formed. */
    @Nullable
    LinkedDesign design(DesignVariant variant) {
        return designs.get(variant);
    }

    /** The outcome in a variant that is not unavailable. */
    OutcomeSeries in(DesignVariant variant) {
        return series.getOrDefault(variant, main);
    }
}
