package org.riskset.inference;

import java.util.List;
import org.riskset.spi.Warning;

/**
 * What an {@link Analysis} found.
 *
 * @param effects by outcome and then by window, in the order given
 * @param warnings every warning: those about the analysis as a whole, then those of each effect in turn
 */
public record Findings(List<Effect> effects, List<Warning> warnings) {
    /** Copies the lists. */
    public Findings {
        effects = List.copyOf(effects);
        warnings = List.copyOf(warnings);
    }
}
