package org.riskset.inference;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Window;
import org.riskset.inference.cautious.CautiousMean;
import org.riskset.inference.estimate.DriftBounds;
import org.riskset.inference.estimate.EventTime;
import org.riskset.inference.estimate.PlaceboTest;
import org.riskset.inference.message.EffectWarnings;
import org.riskset.inference.result.NewerFields;

/**
 * What one window reports of its outcome's {@link EventTime}.
 *
 * @param leads how many of the offsets, from the first, are leads
 */
record EffectOverTime(
        int leads,
        List<Effect.AtOffset> offsets,
        List<List<@Nullable Double>> covariance,
        Effect.@Nullable Placebo placebo,
        @Nullable Boolean placeboRejects,
        boolean constantBefore,
        @Nullable TrendBounds bounds) {
    /** For data matched elsewhere. */
    static final EffectOverTime NONE = new EffectOverTime(0, List.of(), List.of(), null, null, false, null);

    static EffectOverTime of(
            EventTime eventTime,
            Window window,
            Effect.Means means,
            @Nullable CautiousMean cautious,
            double alpha,
            EffectWarnings notes) {
        PlaceboTest test = eventTime.placebo();
        Effect.Placebo placebo = test == null ? null : test.report(notes);
        List<Effect.AtOffset> offsets = eventTime.of(window, means, notes);
        List<List<@Nullable Double>> covariance = eventTime.covariance(window);
        return new EffectOverTime(
                eventTime.leads(),
                offsets,
                covariance,
                placebo,
                test == null ? null : test.rejects(),
                !eventTime.hasEarlierTrends(),
                cautious == null || !eventTime.hasEarlierTrends()
                        ? null
                        : DriftBounds.of(window, offsets, covariance, cautious, alpha));
    }

    List<Effect.AtOffset> eventTime() {
        return offsets.subList(leads, offsets.size());
    }

    List<List<@Nullable Double>> eventTimeCovariance() {
        return covariance.stream()
                .skip(leads)
                .map(row -> row.subList(leads, row.size()))
                .toList();
    }

    /** Adds the fields that an effect's constructor does not take. */
    Effect addTo(Effect effect) {
        Effect more = NewerFields.OfEffect.LEADS.set(effect, List.copyOf(offsets.subList(0, leads)));
        more = NewerFields.OfEffect.LEAD_COVARIANCE.set(
                more,
                covariance.stream()
                        .limit(leads)
                        .map(row -> Collections.<@Nullable Double>unmodifiableList(row))
                        .toList());
        more = NewerFields.OfEffect.PLACEBO_REJECTS.set(more, placeboRejects);
        more = NewerFields.OfEffect.CONSTANT_BEFORE.set(more, constantBefore);
        return NewerFields.OfEffect.TREND_BOUNDS.set(more, bounds);
    }
}
