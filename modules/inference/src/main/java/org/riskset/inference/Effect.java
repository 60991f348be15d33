package org.riskset.inference;

import static org.riskset.design.field.MaskingClass.COUNT;
import static org.riskset.design.field.MaskingClass.LEVEL;
import static org.riskset.design.field.MaskingClass.OPEN;
import static org.riskset.design.field.MaskingClass.OWN_RULE;
import static org.riskset.design.field.MaskingClass.STATISTIC;
import static org.riskset.design.field.MaskingClass.SUBSET;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.riskset.design.AddedFields;
import org.riskset.design.field.AddedField;
import org.riskset.design.field.Published;
import org.riskset.inference.result.NewerFields;
import org.riskset.spi.Warning;

/**
 * Everything inferred about one outcome in one window. Intervals are two-sided at 1 − α.
 *
 * @param outcome the outcome's name
 * @param label the outcome in a reader's words; null if the study gives none
 * @param unit what the outcome is measured in; null if the study gives none
 * @param window the window's name; null for data matched elsewhere
 * @param sets the sets that entered the estimate
 * @param statistic the test statistic's name
 * @param sensitivity the sensitivity model's name
 * @param estimate the effect at which the deviate is 0 with no bias
 * @param lower the interval's lower end with no bias
 * @param upper its upper end
 * @param p the p-value for no effect with no bias, under the chosen alternative
 * @param sensitivityValue the smallest Γ at which p reaches α; null if it is above α with no bias
 * @param sensitivityValueCapped whether p stays below α up to Γ = 1000, which is then the value
 * @param amplification pairs of associations that amount to the sensitivity value, the equal pair first
 * @param assumesIndependentSets whether the sets come in clusters and the sensitivity model ignores that
 * @param byGamma the test and interval at each Γ that was asked for
 * @param crossCheck the same effect under a second model; null without one
 * @param instrumented the effect of the exposure received; null unless a control is exposed within the window
 * @param placebo a test within {@code before}; null unless that has two periods or more
 * @param eventTime the effect at each offset; empty for data matched elsewhere
 * @param bandsSensitivity the name of the model behind the placebo and the event-time intervals
 * @param means the window means behind the estimate
 * @param dropped the sets and controls of the design that did not enter the estimate
 * @param explainedVariation null without discovery covariates
 * @param subgroups the groups named in advance; null without any
 * @param discovery one tree, or one for each level of {@code within}; empty without discovery
 * @param warnings what a reader should know; each message names the outcome and the window
 * @param headline the answer to lead with; an analysis always gives one
 * @param cautious the cautious interval; null for a statistic that is no difference in means
 * @param distribution the name of the distribution behind {@code p}, {@code lower}, {@code upper} and the row at
 *     Γ = 1. All else uses the normal one
 * @param overlappingSets whether controls are reused, which makes every Γ approximate
 * @param stress the stress tests that apply
 * @param stressSkipped the other stress tests, each with its reason
 * @param ratio the effect as a factor; null unless the four means are positive and negative values are rare
 * @param percent whether the study asks to show that factor as a percent change
 * @param byCohort the effect by period of exposure, in at most twelve runs; empty for data matched elsewhere
 * @param eventTimeCovariance the cautious covariance of the estimates in {@code eventTime}, in their order, with null
 *     for an offset that has no variance estimate; empty for a statistic that is no difference in means
 * @param added the fields that have methods of their own
 */
public record Effect(
        @Published(value = OPEN, csv = 1) String outcome,
        @Published(value = OPEN, csv = 2) @Nullable String label,
        @Published(value = OPEN, csv = 2) @Nullable String unit,
        @Published(value = OPEN, csv = 1) @Nullable String window,
        @Published(value = COUNT, csv = 1) int sets,
        @Published(value = OPEN, csv = 1) String statistic,
        @Published(value = OPEN, csv = 1) String sensitivity,
        @Published(value = STATISTIC, csv = 1) @Nullable Double estimate,
        @Published(value = STATISTIC, csv = 1) @Nullable Double lower,
        @Published(value = STATISTIC, csv = 1) @Nullable Double upper,
        @Published(value = STATISTIC, csv = 1) @Nullable Double p,
        @Published(value = STATISTIC, csv = 1) @Nullable Double sensitivityValue,
        @Published(value = OPEN, csv = 1) boolean sensitivityValueCapped,
        @Published(STATISTIC) List<Amplification> amplification,
        @Published(OPEN) boolean assumesIndependentSets,
        @Published(STATISTIC) List<AtGamma> byGamma,
        @Published(value = STATISTIC, csv = 1) @Nullable CrossCheck crossCheck,

        @Published(value = OWN_RULE, csv = 1, omitNull = true) @Nullable
        Instrumented instrumented,

        @Published(value = SUBSET, csv = 1) @Nullable Placebo placebo,
        @Published(SUBSET) List<AtOffset> eventTime,
        @Published(OPEN) String bandsSensitivity,
        @Published(value = LEVEL, csv = 1) Means means,
        @Published(OWN_RULE) Dropped dropped,
        @Published(value = STATISTIC, csv = 1) @Nullable ExplainedVariation explainedVariation,
        @Published(OWN_RULE) @Nullable Subgroups subgroups,
        @Published(OWN_RULE) List<Discovery> discovery,
        @Published(OPEN) List<Warning> warnings,
        @Published(value = STATISTIC, csv = 2) @Nullable Headline headline,
        @Published(value = STATISTIC, csv = 2) @Nullable Interval cautious,
        @Published(value = OPEN, csv = 3) String distribution,
        @Published(value = OPEN, csv = 3) boolean overlappingSets,
        @Published(value = OWN_RULE, from = "stressTests") List<StressTest> stress,

        @Published(value = OPEN, from = "stressTestsSkipped")
        List<SkippedStressTest> stressSkipped,

        @Published(value = LEVEL, csv = 2) @Nullable Ratio ratio,
        @Published(OPEN) boolean percent,
        @Published(OWN_RULE) List<CohortEffect> byCohort,
        @Published(OWN_RULE) List<List<@Nullable Double>> eventTimeCovariance,
        @AddedField.DeclaredIn(NewerFields.OfEffect.class) AddedFields added) {
    // spotless:off: released constructors never change, and would take a line for each argument.
    /** Without {@code added}. */
    public Effect(String outcome, @Nullable String label, @Nullable String unit, @Nullable String window, int sets,
            String statistic, String sensitivity, @Nullable Double estimate, @Nullable Double lower,
            @Nullable Double upper, @Nullable Double p, @Nullable Double sensitivityValue,
            boolean sensitivityValueCapped, List<Amplification> amplification, boolean assumesIndependentSets,
            List<AtGamma> byGamma, @Nullable CrossCheck crossCheck, @Nullable Instrumented instrumented,
            @Nullable Placebo placebo, List<AtOffset> eventTime, String bandsSensitivity, Means means, Dropped dropped,
            @Nullable ExplainedVariation explainedVariation, @Nullable Subgroups subgroups, List<Discovery> discovery,
            List<Warning> warnings, @Nullable Headline headline, @Nullable Interval cautious, String distribution,
            boolean overlappingSets, List<StressTest> stress, List<SkippedStressTest> stressSkipped,
            @Nullable Ratio ratio, boolean percent, List<CohortEffect> byCohort,
            List<List<@Nullable Double>> eventTimeCovariance) {
        this(outcome, label, unit, window, sets, statistic, sensitivity, estimate, lower, upper, p, sensitivityValue,
                sensitivityValueCapped, amplification, assumesIndependentSets, byGamma, crossCheck, instrumented,
                placebo, eventTime, bandsSensitivity, means, dropped, explainedVariation, subgroups, discovery,
                warnings, headline, cautious, distribution, overlappingSets, stress, stressSkipped, ratio, percent,
                byCohort, eventTimeCovariance, AddedField.NONE);
    }

    /** Without the components from {@code headline} on. */
    public Effect(String outcome, @Nullable String label, @Nullable String unit, @Nullable String window, int sets,
            String statistic, String sensitivity, @Nullable Double estimate, @Nullable Double lower,
            @Nullable Double upper, @Nullable Double p, @Nullable Double sensitivityValue,
            boolean sensitivityValueCapped, List<Amplification> amplification, boolean assumesIndependentSets,
            List<AtGamma> byGamma, @Nullable CrossCheck crossCheck, @Nullable Instrumented instrumented,
            @Nullable Placebo placebo, List<AtOffset> eventTime, String bandsSensitivity, Means means, Dropped dropped,
            @Nullable ExplainedVariation explainedVariation, @Nullable Subgroups subgroups, List<Discovery> discovery,
            List<Warning> warnings) {
        this(outcome, label, unit, window, sets, statistic, sensitivity, estimate, lower, upper, p, sensitivityValue,
                sensitivityValueCapped, amplification, assumesIndependentSets, byGamma, crossCheck, instrumented,
                placebo, eventTime, bandsSensitivity, means, dropped, explainedVariation, subgroups, discovery,
                warnings, null, null, "normal", false, List.of(), List.of(), null, false, List.of(), List.of());
    }
    // spotless:on

    /** Copies the lists. */
    public Effect {
        amplification = List.copyOf(amplification);
        byGamma = List.copyOf(byGamma);
        eventTime = List.copyOf(eventTime);
        discovery = List.copyOf(discovery);
        warnings = List.copyOf(warnings);
        stress = List.copyOf(stress);
        stressSkipped = List.copyOf(stressSkipped);
        byCohort = List.copyOf(byCohort);
        eventTimeCovariance = eventTimeCovariance.stream()
                .map(row -> Collections.<@Nullable Double>unmodifiableList(new ArrayList<>(row)))
                .toList();
    }

    /** Every stress test that was run. {@link #stress} has only those that a {@link Threat} names. */
    public List<StressTest> stressTests() {
        return Objects.requireNonNullElse(NewerFields.OfEffect.STRESS_TESTS.in(added), stress);
    }

    /** Every stress test that was not run. {@link #stressSkipped} has only those that a {@link Threat} names. */
    public List<SkippedStressTest> stressTestsSkipped() {
        return Objects.requireNonNullElse(NewerFields.OfEffect.STRESS_TESTS_SKIPPED.in(added), stressSkipped);
    }

    /** What can be said of it; null in results from before release 0.3.0. */
    public @Nullable EffectVerdict verdict() {
        return NewerFields.OfEffect.VERDICT.in(added);
    }

    /** If it is not significant, the effect that the study had 80% power to find. */
    public @Nullable Double detectable() {
        return NewerFields.OfEffect.DETECTABLE.in(added);
    }

    /** {@code negative-control} for an outcome that should show no effect, and is never a finding; otherwise null. */
    public @Nullable String role() {
        return NewerFields.OfEffect.ROLE.in(added);
    }

    /** The columns for which its differences were adjusted. */
    public List<String> adjustedFor() {
        return Objects.requireNonNull(NewerFields.OfEffect.ADJUSTED_FOR.in(added));
    }

    /** The limit on its outcome's values; null without one. */
    public @Nullable OutcomeCap cap() {
        return NewerFields.OfEffect.CAP.in(added);
    }

    /** Whether weights differ within sets. The headline is then the cautious interval alone, and Γ is approximate. */
    public boolean unequalWeights() {
        return Objects.requireNonNull(NewerFields.OfEffect.UNEQUAL_WEIGHTS.in(added));
    }

    /** Whether the outcome has one value throughout {@code before}, which makes this a plain comparison of matched groups. */
    public boolean constantBefore() {
        return Objects.requireNonNull(NewerFields.OfEffect.CONSTANT_BEFORE.in(added));
    }

    /** Whether the placebo finds an effect before exposure; null if earlier trends could not be looked at. */
    public @Nullable Boolean placeboRejects() {
        return NewerFields.OfEffect.PLACEBO_REJECTS.in(added);
    }

    /** The effect at each period ahead of {@code before} that some set has, earliest first. */
    public List<AtOffset> leads() {
        return Objects.requireNonNull(NewerFields.OfEffect.LEADS.in(added));
    }

    /** For each lead, its cautious covariance with each lead and then with each offset of {@link #eventTime}. */
    public List<List<@Nullable Double>> leadCovariance() {
        return Objects.requireNonNull(NewerFields.OfEffect.LEAD_COVARIANCE.in(added));
    }

    /** How much drift would explain it away; null without two blocks of earlier periods. */
    public @Nullable TrendBounds trendBounds() {
        return NewerFields.OfEffect.TREND_BOUNDS.in(added);
    }

    /** For whom it was larger; null for a negative control, or if the study has no discovery covariates. */
    public @Nullable ModifierScan modifiers() {
        return NewerFields.OfEffect.MODIFIERS.in(added);
    }

    Effect withHeadline(Headline adjusted) {
        return AddedField.replace(this, "headline", unadjusted -> adjusted);
    }

    /**
     * A hidden covariate that amounts to Γ = (ΛΔ + 1)/(Λ + Δ) in a matched pair.
     *
     * @param lambda Λ, by which it multiplies the odds of exposure
     * @param delta Δ, by which it multiplies the odds of the higher response
     */
    public record Amplification(
            @Published(STATISTIC) double lambda,
            @Published(STATISTIC) double delta) {
        /** For Γ above 1: the pair with Λ = Δ, then the pairs for the first three whole Λ above Γ. */
        public static List<Amplification> of(double gamma) {
            if (!(gamma > 1)) {
                return List.of();
            }
            double equal = gamma + Math.sqrt(gamma * gamma - 1);
            double whole = Math.floor(gamma) + 1;
            return List.of(
                    new Amplification(equal, equal), at(gamma, whole), at(gamma, whole + 1), at(gamma, whole + 2));
        }

        private static Amplification at(double gamma, double lambda) {
            return new Amplification(lambda, (gamma * lambda - 1) / (lambda - gamma));
        }
    }

    /**
     * The worst case under one size of bias.
     *
     * @param gamma Γ
     * @param deviateGreater the deviate for an effect above 0
     * @param deviateLess the deviate for an effect below 0
     * @param p the largest p-value, under the chosen alternative
     * @param lower the interval's lower end
     * @param upper its upper end
     */
    public record AtGamma(
            @Published(value = OPEN, csv = 1) double gamma,
            @Published(value = STATISTIC, csv = 1) @Nullable Double deviateGreater,
            @Published(value = STATISTIC, csv = 1) @Nullable Double deviateLess,
            @Published(value = STATISTIC, csv = 1) @Nullable Double p,
            @Published(value = STATISTIC, csv = 1) @Nullable Double lower,
            @Published(value = STATISTIC, csv = 1) @Nullable Double upper) {}

    /**
     * The main result under the second model.
     *
     * @param sensitivity that model's name
     * @param lower the interval's lower end
     * @param upper its upper end
     * @param p the p-value with no bias
     * @param sensitivityValue the smallest Γ at which p reaches α
     * @param sensitivityValueCapped whether that is the cap of 1000
     */
    public record CrossCheck(
            @Published(value = OPEN, csv = 1) String sensitivity,
            @Published(value = STATISTIC, csv = 1) @Nullable Double lower,
            @Published(value = STATISTIC, csv = 1) @Nullable Double upper,
            @Published(value = STATISTIC, csv = 1) @Nullable Double p,
            @Published(value = STATISTIC, csv = 1) @Nullable Double sensitivityValue,
            @Published(value = OPEN, csv = 1) boolean sensitivityValueCapped) {}

    /**
     * An interval.
     *
     * @param lower its lower end
     * @param upper its upper end
     */
    public record Interval(
            @Published(value = STATISTIC, csv = 1) @Nullable Double lower,
            @Published(value = STATISTIC, csv = 1) @Nullable Double upper) {}

    /**
     * The effect of being exposed throughout {@code after}, if it does not change with time since exposure.
     *
     * @param estimate null if the controls have as much exposure as the exposed
     * @param lower the interval's lower end; both ends are null unless it is bounded
     * @param upper its upper end
     * @param crossCheck the interval under the second model; null without one
     * @param cautious the cautious interval; null for a statistic that is no difference in means
     */
    public record Instrumented(
            @Published(value = STATISTIC, csv = 1) @Nullable Double estimate,
            @Published(value = STATISTIC, csv = 1) @Nullable Double lower,
            @Published(value = STATISTIC, csv = 1) @Nullable Double upper,
            @Published(value = STATISTIC, csv = 1) @Nullable Interval crossCheck,
            @Published(value = STATISTIC, csv = 3) @Nullable Interval cautious) {
        /** Without the components from {@code cautious} on. */
        public Instrumented(
                @Nullable Double estimate,
                @Nullable Double lower,
                @Nullable Double upper,
                @Nullable Interval crossCheck) {
            this(estimate, lower, upper, crossCheck, null);
        }
    }

    /**
     * The later half of {@code before} against the earlier half, where there should be no effect.
     *
     * @param sets the sets that entered it
     * @param estimate the apparent effect
     * @param lower the interval's lower end
     * @param upper its upper end
     * @param p the two-sided p-value
     * @param cautious the cautious interval; null for a statistic that is no difference in means
     * @param jointP the least cautious p-value among the offsets of {@code before}, times their number
     */
    public record Placebo(
            @Published(COUNT) int sets,
            @Published(value = STATISTIC, csv = 1) @Nullable Double estimate,
            @Published(value = STATISTIC, csv = 1) @Nullable Double lower,
            @Published(value = STATISTIC, csv = 1) @Nullable Double upper,
            @Published(value = STATISTIC, csv = 1) @Nullable Double p,
            @Published(value = STATISTIC, csv = 3) @Nullable Interval cautious,
            @Published(value = OWN_RULE, csv = 3) @Nullable Double jointP) {
        /** Without the components from {@code cautious} on. */
        public Placebo(
                int sets,
                @Nullable Double estimate,
                @Nullable Double lower,
                @Nullable Double upper,
                @Nullable Double p) {
            this(sets, estimate, lower, upper, p, null, null);
        }
    }

    /**
     * The effect with one offset as {@code after}.
     *
     * @param offset periods since exposure
     * @param sets the sets that entered it
     * @param exposedMean the mean outcome of their exposed units
     * @param controlMean that of their controls, weighted 1/J
     * @param estimate the effect
     * @param lower the pointwise interval's lower end
     * @param upper its upper end
     * @param cautious the cautious interval; null for a statistic that is no difference in means
     * @param added the fields that have methods of their own
     */
    public record AtOffset(
            @Published(value = OPEN, csv = 1) int offset,
            @Published(value = COUNT, csv = 1) int sets,
            @Published(value = LEVEL, csv = 1) @Nullable Double exposedMean,
            @Published(value = LEVEL, csv = 1) @Nullable Double controlMean,
            @Published(value = STATISTIC, csv = 1) @Nullable Double estimate,
            @Published(value = STATISTIC, csv = 1) @Nullable Double lower,
            @Published(value = STATISTIC, csv = 1) @Nullable Double upper,
            @Published(value = STATISTIC, csv = 1) @Nullable Interval cautious,

            @AddedField.DeclaredIn(NewerFields.OfOffset.class)
            AddedFields added) {
        /** Without {@code added}. */
        public AtOffset(
                int offset,
                int sets,
                @Nullable Double exposedMean,
                @Nullable Double controlMean,
                @Nullable Double estimate,
                @Nullable Double lower,
                @Nullable Double upper,
                @Nullable Interval cautious) {
            this(offset, sets, exposedMean, controlMean, estimate, lower, upper, cautious, AddedField.NONE);
        }

        /** Without the components from {@code cautious} on. */
        public AtOffset(
                int offset,
                int sets,
                @Nullable Double exposedMean,
                @Nullable Double controlMean,
                @Nullable Double estimate,
                @Nullable Double lower,
                @Nullable Double upper) {
            this(offset, sets, exposedMean, controlMean, estimate, lower, upper, null);
        }

        /** The cautious interval at a level at which those of all the offsets and leads hold together. */
        public @Nullable Interval simultaneous() {
            return NewerFields.OfOffset.SIMULTANEOUS.in(added);
        }

        /** The exposed units' overall mean in {@code before}, plus their mean change from there to this offset. */
        public @Nullable Double exposedPath() {
            return NewerFields.OfOffset.EXPOSED_PATH.in(added);
        }

        /** The same for their controls. */
        public @Nullable Double controlPath() {
            return NewerFields.OfOffset.CONTROL_PATH.in(added);
        }
    }

    /**
     * Mean outcomes, with controls weighted 1/J. For data matched elsewhere the responses stand under {@code after}.
     *
     * @param exposedBefore the exposed, over {@code before}
     * @param exposedAfter the exposed, over {@code after}
     * @param controlBefore the controls, over {@code before}
     * @param controlAfter the controls, over {@code after}
     */
    public record Means(
            @Published(value = STATISTIC, csv = 1) @Nullable Double exposedBefore,
            @Published(value = STATISTIC, csv = 1) @Nullable Double exposedAfter,
            @Published(value = STATISTIC, csv = 1) @Nullable Double controlBefore,
            @Published(value = STATISTIC, csv = 1) @Nullable Double controlAfter) {}

    /**
     * What was left out. A set counts under its first cause, so these sets and the effect's add up to the design's.
     *
     * @param setsOutsideWhere the exposed unit does not meet the outcome's {@code where}
     * @param setsWithoutExposed the exposed unit has no response
     * @param setsWithoutControls no control has one
     * @param setsOutOfTolerance the controls that have one break a tolerance that the whole set met
     * @param controls the controls without a response in the sets that were kept
     * @param setsWithZeroWeight the weight is 0; this cause comes second, after {@code where}
     */
    public record Dropped(
            @Published(COUNT) int setsOutsideWhere,
            @Published(COUNT) int setsWithoutExposed,
            @Published(COUNT) int setsWithoutControls,
            @Published(COUNT) int setsOutOfTolerance,
            @Published(COUNT) int controls,
            @Published(COUNT) int setsWithZeroWeight) {
        /** Without the components from {@code setsWithZeroWeight} on. */
        public Dropped(
                int setsOutsideWhere,
                int setsWithoutExposed,
                int setsWithoutControls,
                int setsOutOfTolerance,
                int controls) {
            this(setsOutsideWhere, setsWithoutExposed, setsWithoutControls, setsOutOfTolerance, controls, 0);
        }
    }

    /**
     * Bounds on the share of the variation in effects that the discovery covariates explain linearly.
     *
     * @param lowerAnyDependence the lower bound with no assumption
     * @param lower the lower bound if a unit's two potential responses are not negatively correlated
     * @param upper the upper bound
     * @param columns the regressors used, besides the constant
     * @param systematicVariance the variance of the fitted effects
     * @param noiseVariance about how much of that variance noise alone would give
     */
    public record ExplainedVariation(
            @Published(value = STATISTIC, csv = 1) @Nullable Double lowerAnyDependence,
            @Published(value = STATISTIC, csv = 1) @Nullable Double lower,
            @Published(value = STATISTIC, csv = 1) @Nullable Double upper,
            @Published(STATISTIC) int columns,
            @Published(STATISTIC) @Nullable Double systematicVariance,
            @Published(STATISTIC) @Nullable Double noiseVariance) {}
}
