package org.riskset.engine.warehouse;

import java.util.List;
import org.riskset.design.stratum.ExactStratum;

/**
 * Candidates so many, and so costly to work out, that it pays to ask for few. Each request takes a pass over the data. Its
 * answer lists every stratum, and those that were not asked for have no candidate.
 */
public interface CostlyCandidates {
    /** The strata, by period and index. */
    List<ExactStratum> strata();

    /** A rough guess at the number of a stratum's candidates. */
    int guess(ExactStratum stratum);

    /** At least those of some strata that can be on a shortlist. They are gone once {@link #all} is called. */
    StratumCandidates near(List<ExactStratum> some);

    /** All those of some strata. */
    StratumCandidates all(List<ExactStratum> some);
}
