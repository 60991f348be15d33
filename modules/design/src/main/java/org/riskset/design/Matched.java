package org.riskset.design;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.riskset.design.eligibility.Weighting;
import org.riskset.design.matching.SetsFromElsewhere;
import org.riskset.spi.Covariate;

/**
 * The result of matching.
 *
 * @param design who is compared with whom
 * @param sample what inference reads about them
 */
public record Matched(Design design, Sample sample) {
    /**
     * Data matched elsewhere. Units are numbered through the sets in turn, each set's exposed unit first. The design has
     * a summary, and lists no unit.
     *
     * @param sets each set's id
     * @param first each set's exposed unit, and then the number of units
     * @param covariates columns with a row for each unit
     * @param described those of them that the balance table covers
     * @param responses each outcome's response
     */
    public static Matched elsewhere(
            List<String> sets,
            int[] first,
            Map<String, Covariate> covariates,
            List<String> described,
            Map<String, Sample.Series> responses) {
        return elsewhere(sets, first, covariates, described, responses, null, null);
    }

    /**
     * Data matched elsewhere, with clusters or weights.
     *
     * @param cluster the covariate that holds each unit's cluster
     * @param weights the covariate that weighs each set by its exposed unit, and each control within its set
     * @throws org.riskset.spi.InputException if a cluster is blank, or a weight is blank or negative
     */
    public static Matched elsewhere(
            List<String> sets,
            int[] first,
            Map<String, Covariate> covariates,
            List<String> described,
            Map<String, Sample.Series> responses,
            @Nullable String cluster,
            @Nullable String weights) {

        return SetsFromElsewhere.matched(
                List.copyOf(sets),
                first.clone(),
                covariates,
                responses,
                described,
                cluster,
                weights == null ? null : new Weighting(weights, true));
    }
}
