package org.riskset.engine.riskset;

import java.util.List;
import java.util.Locale;
import org.riskset.design.MatchSettings;
import org.riskset.design.eligibility.DesignPlan;
import org.riskset.design.stratum.PeriodMatcher;
import org.riskset.design.stratum.StratumAnswer;
import org.riskset.engine.column.RequiredColumns;
import org.riskset.engine.warehouse.StratumCandidates;
import org.riskset.spi.InputException;

/** Stops a study whose pairs of an exposed unit and a control cannot fit in memory, before any is read. */
final class PairLimit {
    /** A pair's key, period, id and history. */
    private static final int BYTES_BESIDE_VALUES = 48;

    private final MatchSettings settings;
    private final String where;
    private final long most;
    private long chosen;

    /** The size of a pair is taken at its least, so no study is stopped that could have run. */
    PairLimit(DesignPlan plan, RequiredColumns required, String where) {
        this.where = where;
        settings = plan.settings();
        long values = required.baseline().size()
                + (long) required.outcomes().size() * plan.reachWithLeads().length();
        most = Math.min(
                Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / (BYTES_BESIDE_VALUES + Double.BYTES * values));
    }

    /** Counts the pairs beforehand, if the matcher has no bound that could make them fewer. */
    void foresee(StratumCandidates candidates) {
        if (settings.reuse() && settings.numericColumns().isEmpty()) {
            check(
                    candidates.strata().stream()
                            .mapToLong(stratum -> (long) stratum.exposedCount()
                                    * Math.min(settings.maxControls(), candidates.count(stratum)))
                            .sum(),
                    "about");
        }
    }

    /** The same matching, which counts the pairs as they are chosen. */
    PeriodMatcher counting(PeriodMatcher matching) {
        return (strata, matcher, used) -> {
            List<StratumAnswer> answers = matching.match(strata, matcher, used);
            chosen += answers.stream()
                    .mapToLong(answer -> answer.byDesign().get(0).pairs())
                    .sum();
            check(chosen, "over");
            return answers;
        };
    }

    private void check(long pairs, String roughly) {
        if (pairs > most) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s: the sets would hold %s %,d pairs of an exposed unit and a control, and memory has room for at most"
                            + " %,d. Lower match.maxControls, or raise --memory. Beyond about 20 controls in a set, more add"
                            + " little precision.",
                    where,
                    roughly,
                    pairs,
                    most));
        }
    }
}
