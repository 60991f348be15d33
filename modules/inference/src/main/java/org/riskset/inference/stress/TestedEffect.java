package org.riskset.inference.stress;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.riskset.design.Sample;
import org.riskset.design.SecondDesign;
import org.riskset.design.Span;
import org.riskset.inference.InferenceSettings;
import org.riskset.inference.StressVerdict;
import org.riskset.inference.cautious.CautiousMean;
import org.riskset.inference.cautious.SetTerms;
import org.riskset.inference.cautious.SharedClusters;
import org.riskset.inference.comparison.OutcomeComparison;
import org.riskset.inference.comparison.WindowComparison;
import org.riskset.inference.regression.Adjustment;
import org.riskset.inference.response.OutcomeSeries;
import org.riskset.inference.result.ResultNumbers;
import org.riskset.inference.result.StressTestValues;
import org.riskset.spi.DesignVariant;
import org.riskset.spi.EffectUnderTest;
import org.riskset.spi.Named;
import org.riskset.spi.PluginException;
import org.riskset.spi.SetSeries;
import org.riskset.spi.StressMethod;

/** An estimate as one stress test sees it. The built-in tests may also reach what lies behind it. */
final class TestedEffect implements EffectUnderTest {
    /** Differences that agree to this share of their size are the same but for rounding. */
    private static final double ROUNDING = 1e-12;

    private final Named<StressMethod> test;
    private final StressedEstimate estimate;
    private final WindowComparison main;

    TestedEffect(Named<StressMethod> test, StressedEstimate estimate) {
        this.test = test;
        this.estimate = estimate;
        main = estimate.comparison();
    }

    /** The engine makes no other kind. */
    static TestedEffect of(EffectUnderTest effect) {
        return (TestedEffect) effect;
    }

    @Override
    public List<Integer> leads() {
        return IntStream.range(
                        main.before().from() - main.leads(), main.before().from())
                .boxed()
                .toList();
    }

    @Override
    public List<Integer> before() {
        return offsets(main.before());
    }

    @Override
    public List<Integer> after() {
        return offsets(main.after());
    }

    @Override
    public boolean variesBefore() {
        return Objects.requireNonNull(estimate.eventTime()).hasEarlierTrends();
    }

    @Override
    public double estimateAt(int offset) {
        return Objects.requireNonNull(estimate.eventTime()).estimateAt(offset);
    }

    @Override
    public List<SetSeries> sets() {
        return Collections.unmodifiableList(main.gaps());
    }

    @Override
    public JudgedOutcome estimate(ToDoubleFunction<SetSeries> term) {
        return estimateFrom(estimate.estimand().terms(main, set -> {
            double value = term.applyAsDouble(set);
            if (Double.isInfinite(value)) {
                throw new PluginException(test.name(), "gave a set the term " + value);
            }
            return value;
        }));
    }

    @Override
    public JudgedOutcome estimateInSecondDesign() {
        Optional<String> obstacle = secondDesign().obstacle();
        if (obstacle.isPresent()) {
            return skip(obstacle.get());
        }
        return secondDesign().sample().isPresent() || !droppedFromAdjustment().isEmpty()
                ? estimateIn(inSecondDesign())
                : skip("Its second design would be the same as the main one.");
    }

    @Override
    public JudgedOutcome skip(String reason) {
        return JudgedOutcome.skipped(test, reason);
    }

    StressedEstimate stressed() {
        return estimate;
    }

    WindowComparison main() {
        return main;
    }

    Sample sample() {
        return main.outcome().sample();
    }

    SecondDesign secondDesign() {
        return sample().secondDesign(variant());
    }

    /**
     * Another comparison of the same exposed units.
     *
     * @param main the main comparison, with its clusters numbered as the other's
     * @param partners for each of the other's sets, its place in the main one, or −1
     */
    @SuppressWarnings("ArrayRecordComponent")
    record PairedComparison(WindowComparison other, WindowComparison main, int[] partners) {}

    /** The columns of {@code inference.adjust} that the test's second design does without. */
    List<String> droppedFromAdjustment() {
        return main.outcome().adjustment().columns().stream()
                .filter(column -> variant().dropsUnsteadyColumns()
                        && !sample().columnTraits().isSteady(column))
                .toList();
    }

    /** The comparison in the test's second design, which must not be unavailable. */
    PairedComparison inSecondDesign() {
        OutcomeComparison outcome = main.outcome();
        Adjustment adjustment = outcome.adjustment();
        LinkedDesign design = estimate.outcome().design(variant());
        if (design == null) {
            return paired(
                    main.of(
                            outcome.unadjusted(),
                            outcome.shared(),
                            adjustment.in(adjustment.regressors(), droppedFromAdjustment())),
                    main,
                    set -> set);
        }
        OutcomeSeries series = estimate.outcome().in(variant());
        List<SharedClusters> clusters = design.commonClusters();
        return paired(
                main.of(
                        estimate.settings().censors() ? series.censored() : series,
                        clusters.get(1),
                        adjustment.in(design.regressors(), droppedFromAdjustment())),
                main.of(outcome.unadjusted(), clusters.get(0), adjustment),
                design::mainSet);
    }

    /** The main design, with each control blank from its own exposure on. */
    PairedComparison censored() {
        OutcomeComparison outcome = main.outcome();
        return paired(
                main.of(outcome.unadjusted().censored(), outcome.shared(), outcome.adjustment()), main, set -> set);
    }

    JudgedOutcome estimateIn(PairedComparison pair) {
        return judge(estimate.estimand().terms(pair.other(), null), pair);
    }

    /** Judges other numbers for the very same sets. */
    JudgedOutcome estimateFrom(SetTerms terms) {
        return judge(terms, paired(main, main, set -> set));
    }

    /** A result with only its verdict and counts. */
    StressTestValues result(StressVerdict verdict, double shift, int sets, int changedSets) {
        return StressTestValues.of(
                test.name(), StressResults.wordingToStore(test), verdict, shift + 0.0, sets, changedSets);
    }

    private JudgedOutcome judge(SetTerms terms, PairedComparison pair) {
        Estimand estimand = estimate.estimand();
        SetTerms shifts = terms.less(estimand.terms(pair.main(), null), pair.partners());
        CautiousMean other = estimand.of(terms, pair.other());
        CautiousMean shift = estimand.of(shifts, pair.other());
        if (!other.hasInterval() || !shift.hasInterval()) {
            return skip("Too few sets or clusters are left for it to have an interval.");
        }
        InferenceSettings settings = estimate.settings();
        double rounding = ROUNDING
                * (Math.abs(estimate.mean().estimate()) + estimate.mean().standardError());
        long unchanged = IntStream.range(0, shifts.size())
                .filter(set -> Math.abs(shifts.value(set)) <= rounding)
                .count();
        boolean real = Math.abs(shift.estimate()) > rounding && estimate.isReal(shift);
        StressVerdict verdict =
                estimate.verdict(shift.estimate(), real, other.rejects(settings.alternative(), settings.alpha()));
        return JudgedOutcome.of(
                result(verdict, shift.estimate(), other.sets(), estimate.mean().sets() - (int) unchanged)
                        .estimating(ResultNumbers.finite(other.estimate()), other.interval(settings.alpha())));
    }

    private static PairedComparison paired(WindowComparison other, WindowComparison main, IntUnaryOperator mainSet) {
        return new PairedComparison(
                other,
                main,
                Arrays.stream(other.changes().setInSample())
                        .map(set -> Math.max(
                                -1, Arrays.binarySearch(main.changes().setInSample(), mainSet.applyAsInt(set))))
                        .toArray());
    }

    private DesignVariant variant() {
        return test.call(StressMethod::design)
                .orElseThrow(() -> new PluginException(test.name(), "uses a second design, but asks for none"));
    }

    private static List<Integer> offsets(Span span) {
        return IntStream.rangeClosed(span.from(), span.to()).boxed().toList();
    }
}
