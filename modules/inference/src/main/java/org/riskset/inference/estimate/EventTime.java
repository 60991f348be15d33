package org.riskset.inference.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Sample;
import org.riskset.design.Span;
import org.riskset.design.Window;
import org.riskset.inference.Effect;
import org.riskset.inference.InferenceSettings;
import org.riskset.inference.cautious.CautiousMean;
import org.riskset.inference.cautious.ClusterDeletion;
import org.riskset.inference.cautious.OffsetCovariance;
import org.riskset.inference.cautious.OffsetEstimate;
import org.riskset.inference.cautious.SetTerms;
import org.riskset.inference.comparison.OutcomeComparison;
import org.riskset.inference.comparison.WindowComparison;
import org.riskset.inference.message.EffectWarnings;
import org.riskset.inference.message.MessageText;
import org.riskset.inference.response.OutcomeSeries;
import org.riskset.inference.response.WindowResponses;
import org.riskset.inference.result.NewerFields;
import org.riskset.spi.InputException;

/**
 * One outcome's effect at each offset from one {@code before}, its leads and its placebo. The windows that have those
 * share the work. It is immutable.
 */
public final class EventTime {
    private static final Effect.Interval NO_INTERVAL = new Effect.Interval(null, null);

    private final OutcomeComparison outcome;
    private final Span before;
    private final InferenceSettings settings;

    /** From the earliest lead that some set has. */
    private final List<OffsetEffect> effects = new ArrayList<>();

    private final List<List<@Nullable Double>> covariance;
    private final boolean variesBefore;
    private final @Nullable PlaceboTest placebo;

    /** Estimates the effect at each of some offsets, which start with the leads. */
    public EventTime(
            OutcomeComparison outcome,
            Span before,
            Span offsets,
            InferenceSettings settings,
            Runnable stopIfCancelled) {
        this.outcome = outcome;
        this.before = before;
        this.settings = settings;
        List<OffsetEstimate> estimates = new ArrayList<>();
        for (int offset = offsets.from(); offset <= offsets.to(); offset++) {
            stopIfCancelled.run();
            WindowComparison comparison = outcome.between(before, new Span(offset, offset), 0);
            WindowResponses changes = comparison.changes();
            if (effects.isEmpty() && offset < before.from() && changes.sets().size() == 0) {
                continue;
            }
            CautiousMean cautious = null;
            if (outcome.isCautious()) {
                SetTerms terms = ClusterDeletion.ofResponses(outcome.shared(), changes.sets(), changes.unitInSample());
                OffsetEstimate estimate = new OffsetEstimate(
                        comparison.withFitError(terms, null), changes.setInSample(), outcome.sample());
                estimates.add(estimate);
                cautious = changes.sets().varies()
                        ? estimate.mean()
                        : CautiousMean.withoutInterval(changes.sets().size(), 0);
            }
            effects.add(effect(offset, comparison, cautious));
        }
        covariance = outcome.isCautious()
                ? new OffsetCovariance(
                                outcome.shared(),
                                outcome.series(),
                                before,
                                new Span(before.from() - leads(), offsets.to()),
                                estimates)
                        .rows()
                : List.of();
        variesBefore = variesBefore();
        List<CautiousMean> earlier = effects.subList(0, leads() + before.length()).stream()
                .flatMap(each -> Stream.ofNullable(each.cautious))
                .toList();
        placebo = variesBefore && (before.length() > 1 || (leads() > 0 && outcome.isCautious()))
                ? new PlaceboTest(outcome, before, settings, earlier)
                : null;
    }

    /** How many leads some set has. */
    public int leads() {
        return before.from() - effects.get(0).effect.offset();
    }

    /** False for an outcome such as death, which is the same for everyone throughout {@code before}, and so has no trends. */
    public boolean hasEarlierTrends() {
        return variesBefore;
    }

    /** The estimate at an offset; NaN if there is none. */
    public double estimateAt(int offset) {
        int place = offset - effects.get(0).effect.offset();
        return place < 0 || place >= effects.size()
                ? Double.NaN
                : Objects.requireNonNullElse(effects.get(place).effect.estimate(), Double.NaN);
    }

    /**
     * The leads, and then the effects up to the end of a window.
     *
     * @param means the window's own, from which the paths of the two means start
     */
    public List<Effect.AtOffset> of(Window window, Effect.Means means, EffectWarnings notes) {
        List<OffsetEffect> reached = effects.subList(0, count(window));
        List<OffsetEffect> undefined = reached.stream()
                .skip(leads())
                .filter(each -> each.problem != null)
                .toList();
        if (!undefined.isEmpty()) {
            notes.warn(
                    "statistic-undefined",
                    "Event time has no estimate at the offsets "
                            + MessageText.list(undefined.stream()
                                    .map(each -> each.effect.offset())
                                    .toList()) + ". " + undefined.get(undefined.size() - 1).problem);
        }
        double level = SimultaneousLevel.of(covariance(window), settings.alpha());
        return reached.stream()
                .map(each -> {
                    Effect.AtOffset effect = NewerFields.OfOffset.SIMULTANEOUS.set(
                            each.effect, each.cautious == null ? null : each.cautious.interval(level));
                    effect = NewerFields.OfOffset.EXPOSED_PATH.set(
                            effect, path(means.exposedBefore(), each.means.exposedBefore(), each.means.exposedAfter()));
                    return NewerFields.OfOffset.CONTROL_PATH.set(
                            effect, path(means.controlBefore(), each.means.controlBefore(), each.means.controlAfter()));
                })
                .toList();
    }

    /** Their cautious covariance. */
    public List<List<@Nullable Double>> covariance(Window window) {
        return covariance.stream()
                .limit(count(window))
                .map(row -> row.subList(0, count(window)))
                .toList();
    }

    /** The tests of earlier trends; null if there are none to look at. */
    public @Nullable PlaceboTest placebo() {
        return placebo;
    }

    private int count(Window window) {
        return leads() + window.after().to() - before.from() + 1;
    }

    /** Where sets differ between offsets, plain means would show who is counted. Each set's own change does not. */
    private static @Nullable Double path(
            @Nullable Double start, @Nullable Double ownBefore, @Nullable Double atOffset) {
        return start == null || ownBefore == null || atOffset == null ? null : start + (atOffset - ownBefore);
    }

    private boolean variesBefore() {
        OutcomeSeries series = outcome.unadjusted();
        Sample sample = outcome.sample();
        return IntStream.range(0, sample.sets())
                        .filter(series::includes)
                        .flatMap(set -> IntStream.range(sample.first(set), sample.first(set + 1)))
                        .boxed()
                        .flatMapToDouble(unit -> IntStream.rangeClosed(before.from(), before.to())
                                .mapToDouble(offset -> series.values().at(unit, offset) + 0.0))
                        .filter(value -> !Double.isNaN(value))
                        .distinct()
                        .limit(2)
                        .count()
                > 1;
    }

    private OffsetEffect effect(int offset, WindowComparison comparison, @Nullable CautiousMean cautious) {
        WindowResponses changes = comparison.changes();
        Double estimate;
        Effect.Interval interval = NO_INTERVAL;
        String problem = null;
        try {
            ModelFit fit = ModelRoles.fitBands(changes.sets(), settings);
            estimate = fit.estimate();
            interval = fit.interval(1);
        } catch (InputException undefined) {
            estimate = null;
            problem = undefined.getMessage();
        }
        Effect.Means means = changes.sets().size() == 0
                ? changes.means()
                : comparison.unadjusted().changes().means();
        return new OffsetEffect(
                new Effect.AtOffset(
                        offset,
                        changes.sets().size(),
                        means.exposedAfter(),
                        means.controlAfter(),
                        estimate,
                        interval.lower(),
                        interval.upper(),
                        cautious == null ? null : cautious.interval(settings.alpha())),
                cautious,
                means,
                problem);
    }

    private record OffsetEffect(
            Effect.AtOffset effect,
            @Nullable CautiousMean cautious,
            Effect.Means means,
            @Nullable String problem) {}
}
