package org.riskset.report;

import static org.riskset.design.field.MaskingClass.OPEN;
import static org.riskset.design.field.MaskingClass.OWN_RULE;

import java.util.List;
import java.util.stream.Stream;
import org.riskset.design.DesignSummary;
import org.riskset.design.field.Published;
import org.riskset.inference.Effect;
import org.riskset.spi.Warning;

/**
 * All that a study found, in aggregate. No count is masked here: a {@link Report} does that.
 *
 * @param provenance what made the results
 * @param design the counts and the balance
 * @param effects one for each outcome and window; none for a design alone
 * @param warnings what a reader should know; the effects' own warnings are added, and each appears once
 */
public record Results(
        @Published(OWN_RULE) Provenance provenance,
        @Published(OWN_RULE) DesignSummary design,
        @Published(OWN_RULE) List<Effect> effects,
        @Published(OPEN) List<Warning> warnings) {
    /** The {@code formatVersion} of {@code results.json}. It rises only when a field is removed or changes meaning. */
    public static final int FORMAT_VERSION = 1;

    /** Copies the lists. */
    public Results {
        effects = List.copyOf(effects);
        warnings = Stream.concat(warnings.stream(), effects.stream().flatMap(effect -> effect.warnings().stream()))
                .distinct()
                .toList();
    }
}
