package org.riskset.design.matching;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Design;
import org.riskset.design.Reason;
import org.riskset.spi.Covariate;

/**
 * A design as it was written down.
 *
 * @param source the file, for messages
 * @param sets the matched sets
 * @param baseline the saved match columns, with a row for each unit of each set in turn
 * @param reasons why exposed units had no set, as far as that is known
 */
public record SavedSets(
        String source,
        List<Design.MatchedSet> sets,
        List<Covariate> baseline,
        Function<UnitAtTime, @Nullable Reason> reasons) {
    /** An onset, with its period in the data's own terms. */
    public record UnitAtTime(String unit, String time) {}
}
