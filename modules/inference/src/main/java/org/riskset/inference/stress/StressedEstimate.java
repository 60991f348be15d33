package org.riskset.inference.stress;

import java.util.Objects;
import org.riskset.inference.Effect;
import org.riskset.inference.Headline;
import org.riskset.inference.InferenceSettings;
import org.riskset.inference.StressVerdict;
import org.riskset.inference.cautious.CautiousMean;
import org.riskset.inference.comparison.WindowComparison;

/**
 * An estimate that stress tests are to judge, with the rule for their verdicts.
 *
 * @param comparison the sets behind it
 * @param mean its cautious mean
 * @param outcome its outcome, without censoring, in each design
 */
public record StressedEstimate(
        WindowComparison comparison,
        CautiousMean mean,
        Headline headline,
        InferenceSettings settings,
        OutcomeInDesigns outcome) {
    /** A shift is real at α over this number. It is fixed, so that no test's level depends on which others are run. */
    private static final int SHARES_OF_ALPHA = 5;

    /** A shift matters if it is over this share of the estimate, and of the headline's half-width. */
    private static final double MATTERS = 0.1;

    /** Whether a shift is beyond chance. */
    boolean isReal(CautiousMean shift) {
        return shift.excludesZero(settings.alpha() / SHARES_OF_ALPHA);
    }

    /** The verdict on a shift, given whether it is beyond chance and whether the effect is still significant after it. */
    StressVerdict verdict(double shift, boolean real, boolean stillSignificant) {
        Double lower = headline.lower();
        Double upper = headline.upper();
        // Where the main model leaves the headline unbounded, the cautious interval gives the scale.
        Effect.Interval interval =
                lower == null || upper == null ? mean.interval(settings.alpha()) : new Effect.Interval(lower, upper);
        double halfWidth = (Objects.requireNonNull(interval.upper()) - Objects.requireNonNull(interval.lower())) / 2;
        if (real && Math.abs(shift) > MATTERS * Math.max(Math.abs(mean.estimate()), halfWidth)) {
            return StressVerdict.CAUTION;
        }
        Double p = headline.p();
        return p != null && p <= settings.alpha() && !stillSignificant ? StressVerdict.UNCLEAR : StressVerdict.HOLDS;
    }
}
