package org.riskset.inference.stress;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.riskset.inference.Effect;
import org.riskset.inference.StressVerdict;
import org.riskset.inference.cautious.CautiousMean;
import org.riskset.inference.comparison.OutcomeComparison;
import org.riskset.inference.response.OutcomeSeries;
import org.riskset.inference.response.WindowResponses;
import org.riskset.inference.result.ResultNumbers;
import org.riskset.spi.Alternative;
import org.riskset.spi.Citation;
import org.riskset.spi.DesignVariant;
import org.riskset.spi.EffectUnderTest;
import org.riskset.spi.Factory;
import org.riskset.spi.Responses;
import org.riskset.spi.StressMethod;
import org.riskset.spi.StressOutcome;
import org.riskset.spi.StressWording;

/**
 * What if exposure changes who stays in the data? The side that stayed more is trimmed to the other's share, first from
 * one tail and then from the other, which bounds the effect on those who would stay either way (Lee 2009). A unit stays
 * if it has a value in every period of {@code after}. Being censored is not leaving.
 */
public final class RetentionStress implements StressMethod {
    public static final Factory<StressMethod> FACTORY = Factory.of(
            "retention",
            "Bounds the effect where the exposed and their controls leave the data unequally",
            options -> new RetentionStress());

    private static final String RECORDED_ON_LEAVING =
            "The outcome is mostly recorded in the last period of units that leave, as death is, so neither the estimate nor its bounds can be trusted. Name the date of death as data.death, which keeps the dead in the data.";

    private static final String DEAD_STAY =
            "The dead stay in the data while over 5% of the units leave alive, so the risks of death, and their difference, are overstated. Shorten the follow-up.";

    private static final double FEWEST_STAYING = 0.95;

    private static final Citation LEE_2009 = Citation.of(
            "Lee 2009",
            "Lee DS (2009). Training, wages, and sample selection: estimating sharp bounds on treatment effects. Review of Economic Studies 76(3):1071–1102.");

    @Override
    public StressWording wording() {
        return StressWording.of(
                        "Leaving the data",
                        "The exposed and their controls did not stay in the data equally often.",
                        "Allowing for who left",
                        "Report these bounds, or shorten the follow-up (after, under windows).")
                .withClause("under trimming bounds for unequal dropout (Lee 2009)", LEE_2009);
    }

    @Override
    public Optional<DesignVariant> design() {
        return Optional.of(DesignVariant.BLIND_TO_FOLLOW_UP);
    }

    @Override
    public StressOutcome test(EffectUnderTest given) {
        TestedEffect tested = TestedEffect.of(given);
        Optional<String> obstacle = tested.secondDesign().obstacle();
        if (obstacle.isPresent()) {
            return tested.skip(obstacle.get());
        }
        StressedEstimate effect = tested.stressed();
        LinkedDesign blind = effect.outcome().design(DesignVariant.BLIND_TO_FOLLOW_UP);
        StayingShares shares = new StayingShares(
                effect.outcome().in(DesignVariant.BLIND_TO_FOLLOW_UP),
                blind == null ? tested.main().outcome().shared() : blind.clusters(),
                tested.main().after());
        CautiousMean gap = shares.gap();
        if (!gap.hasInterval()) {
            return tested.skip("Too few sets or clusters have the whole window within the data.");
        }
        double trimmed = shares.trimmed();
        double down = 0;
        double up = 0;
        if (trimmed > 0) {
            boolean exposed = shares.exposed() > shares.controls();
            TrimmedResponses stayers = stayers(effect, exposed);
            if (stayers.isEmpty() || trimmed >= 1) {
                return tested.skip(
                        "Among the exposed, or among the controls, nobody is followed to the end of the window.");
            }
            // Trimming the controls' largest responses raises the estimate.
            down = exposed ? stayers.shiftWithoutLargest(trimmed) : -stayers.shiftWithoutSmallest(trimmed);
            up = exposed ? stayers.shiftWithoutSmallest(trimmed) : -stayers.shiftWithoutLargest(trimmed);
        }
        double shift = (up > -down ? up : down) + 0.0;
        StressVerdict verdict = effect.verdict(shift, effect.isReal(gap), isStillSignificant(effect, down, up));
        JudgedOutcome outcome = JudgedOutcome.of(tested.result(verdict, shift, gap.sets(), shares.setsWithLeavers())
                .estimating(
                        null,
                        new Effect.Interval(
                                moved(effect.headline().lower(), down),
                                moved(effect.headline().upper(), up)))
                .staying(shares.exposed(), shares.controls()));
        if (tested.sample()
                        .columnTraits()
                        .countsDeaths(
                                tested.main().outcome().unadjusted().outcome().column())
                && Math.min(shares.exposed(), shares.controls()) < FEWEST_STAYING) {
            return outcome.overruled(StressVerdict.CAUTION, DEAD_STAY);
        }
        // Those who stay say nothing of an outcome that only those who leave can have, so trimming them proves nothing.
        return effect.isReal(gap) && shares.isRecordedOnLeaving()
                ? outcome.overruled(StressVerdict.CAUTION, RECORDED_ON_LEAVING)
                : outcome;
    }

    /** The responses of the stayers on one side of the estimate's own sets, with the weights that they have in it. */
    private static TrimmedResponses stayers(StressedEstimate effect, boolean exposed) {
        OutcomeSeries main = effect.outcome().main();
        WindowResponses changes = effect.settings().censors()
                ? withoutCensoring(effect)
                : effect.comparison().changes();
        Responses responses = changes.sets().responses();
        TrimmedResponses stayers = new TrimmedResponses(responses.units());
        for (int set = 0; set < responses.sets(); set++) {
            int from = responses.first(set) + (exposed ? 0 : 1);
            int to = exposed ? from + 1 : responses.first(set + 1);
            for (int unit = from; unit < to; unit++) {
                if (StayingShares.stays(
                        main.values(),
                        changes.unitInSample()[unit],
                        effect.comparison().after())) {
                    stayers.add(
                            changes.sets().actual(unit),
                            changes.sets().weight(set) * changes.sets().relativeWeight(unit) / (to - from));
                }
            }
        }
        return stayers;
    }

    private static WindowResponses withoutCensoring(StressedEstimate effect) {
        OutcomeComparison outcome = effect.comparison().outcome();
        return effect.comparison()
                .of(effect.outcome().main(), outcome.shared(), outcome.adjustment())
                .changes();
    }

    private static boolean isStillSignificant(StressedEstimate effect, double down, double up) {
        Alternative alternative = effect.settings().alternative();
        if (alternative == Alternative.TWO_SIDED && up > down) {
            Double lower = moved(effect.headline().lower(), down);
            Double upper = moved(effect.headline().upper(), up);
            return (lower != null && lower > 0) || (upper != null && upper < 0);
        }
        // The headline's ends are two-sided, so a one-sided test takes the worst shift to the cautious mean.
        CautiousMean mean = effect.mean();
        return mean.movedTo(mean.estimate() + (alternative == Alternative.GREATER ? down : up), 1)
                .rejects(alternative, effect.settings().alpha());
    }

    private static @Nullable Double moved(@Nullable Double end, double shift) {
        return end == null ? null : ResultNumbers.finite(end + shift);
    }
}
