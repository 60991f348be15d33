package org.riskset.inference.stress;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.riskset.inference.Effect;
import org.riskset.inference.Headline;
import org.riskset.inference.InferenceSettings;
import org.riskset.inference.StressVerdict;
import org.riskset.inference.cautious.CautiousMean;
import org.riskset.inference.comparison.WindowComparison;
import org.riskset.inference.estimate.EventTime;
import org.riskset.spi.Alternative;

/**
 * An estimate that stress tests are to judge, with the rule for their verdicts.
 *
 * @param comparison the sets behind it
 * @param mean its cautious mean
 * @param eventTime null for data matched elsewhere
 * @param outcome its outcome, without censoring, in each design
 */
public record StressedEstimate(
        WindowComparison comparison,
        Estimand estimand,
        CautiousMean mean,
        Headline headline,
        @Nullable EventTime eventTime,
        InferenceSettings settings,
        OutcomeInDesigns outcome) {
    /** A shift is real at α over this number. It is fixed, so that no test's level depends on which others are run. */
    private static final int SHARES_OF_ALPHA = 5;

    /** A shift matters if it is over this share of the estimate, and of the headline's half-width. */
    private static final double MATTERS = 0.1;

    /** The same sets, with something else estimated from them, which may have either sign. */
    public StressedEstimate of(WindowComparison sets, Estimand other, CautiousMean otherMean, Headline otherHeadline) {
        return new StressedEstimate(
                sets,
                other,
                otherMean,
                otherHeadline,
                eventTime,
                settings.withAlternative(Alternative.TWO_SIDED),
                outcome);
    }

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
        return isSignificant() && !stillSignificant ? StressVerdict.UNCLEAR : StressVerdict.HOLDS;
    }

    boolean isSignificant() {
        Double p = headline.p();
        return p != null && p <= settings.alpha();
    }
}
