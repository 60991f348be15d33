package org.riskset.inference.comparison;

import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Sample;
import org.riskset.design.Span;
import org.riskset.inference.cautious.SharedClusters;
import org.riskset.inference.regression.Adjustment;
import org.riskset.inference.response.Once;
import org.riskset.inference.response.OutcomeSeries;

/** One outcome in one design, adjusted as the study asks for changes from one {@code before}. It may be shared between threads. */
public final class OutcomeComparison {
    private final OutcomeSeries unadjusted;
    private final @Nullable SharedClusters shared;
    private final Adjustment adjustment;
    private final @Nullable Span before;
    private final Span offsets;
    private final Supplier<OutcomeSeries> adjusted;

    /**
     * Prepares the comparisons.
     *
     * @param shared null for a statistic that has no cautious interval
     * @param before null for data matched elsewhere
     * @param offsets all that will be read
     */
    public OutcomeComparison(
            OutcomeSeries unadjusted,
            @Nullable SharedClusters shared,
            Adjustment adjustment,
            @Nullable Span before,
            Span offsets) {
        this.unadjusted = unadjusted;
        this.shared = shared;
        this.adjustment = adjustment;
        this.before = before;
        this.offsets = offsets;
        adjusted = new Once<>(() -> adjustment.isNone()
                ? unadjusted
                : unadjusted.less(new ExpectedOutcomes(unadjusted, adjustment, before, offsets)));
    }

    /** The same spans of another series. */
    public OutcomeComparison of(OutcomeSeries other, SharedClusters clusters, Adjustment otherAdjustment) {
        return new OutcomeComparison(other, clusters, otherAdjustment, before, offsets);
    }

    /** The change from one span to another, with gaps for some leads too. */
    public WindowComparison between(Span from, Span to, int leads) {
        return new WindowComparison(this, from, to, leads, series().change(from, to));
    }

    /** The responses of data matched elsewhere. */
    public WindowComparison asGiven() {
        return new WindowComparison(this, offsets, offsets, 0, series().asGiven());
    }

    public OutcomeSeries series() {
        return adjusted.get();
    }

    public OutcomeSeries unadjusted() {
        return unadjusted;
    }

    public Sample sample() {
        return unadjusted.layout().sample();
    }

    public Adjustment adjustment() {
        return adjustment;
    }

    public boolean hasPeriods() {
        return before != null;
    }

    /** Whether there are cautious intervals, and so {@link #shared} clusters. */
    public boolean isCautious() {
        return shared != null;
    }

    public SharedClusters shared() {
        return Objects.requireNonNull(shared);
    }
}
