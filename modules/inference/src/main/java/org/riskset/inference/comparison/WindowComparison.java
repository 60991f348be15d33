package org.riskset.inference.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Span;
import org.riskset.inference.cautious.ClusterDeletion;
import org.riskset.inference.cautious.SetTerms;
import org.riskset.inference.cautious.SharedClusters;
import org.riskset.inference.regression.Adjustment;
import org.riskset.inference.regression.ControlRegression;
import org.riskset.inference.response.Once;
import org.riskset.inference.response.OutcomeSeries;
import org.riskset.inference.response.SetGaps;
import org.riskset.inference.response.WindowResponses;
import org.riskset.spi.SetSeries;

/** The exposed units' change from one span to another, against their controls'. It is for one thread. */
public final class WindowComparison {
    private final OutcomeComparison outcome;
    private final Span before;
    private final Span after;
    private final int leads;
    private final WindowResponses changes;
    private final Supplier<SetTerms> differences = new Once<>(() -> withFitError(bareDifferences(), null));
    private final Supplier<List<SetGaps>> gaps = new Once<>(this::readGaps);
    private final Supplier<ControlResponses> controls = new Once<>(() -> new ControlResponses(this));
    private final Supplier<WindowComparison> unadjusted = new Once<>(this::withoutAdjustment);
    private final Supplier<Double> negativeShare = new Once<>(() -> ProportionalTrends.negativeShare(this));

    WindowComparison(OutcomeComparison outcome, Span before, Span after, int leads, WindowResponses changes) {
        this.outcome = outcome;
        this.before = before;
        this.after = after;
        this.leads = leads;
        this.changes = changes;
    }

    public OutcomeComparison outcome() {
        return outcome;
    }

    public Span before() {
        return before;
    }

    public Span after() {
        return after;
    }

    public int leads() {
        return leads;
    }

    public WindowResponses changes() {
        return changes;
    }

    /** The same window of another series. */
    public WindowComparison of(OutcomeSeries other, SharedClusters clusters, Adjustment adjustment) {
        OutcomeComparison compared = outcome.of(other, clusters, adjustment);
        return outcome.hasPeriods() ? compared.between(before, after, leads) : compared.asGiven();
    }

    /** The same with the outcome as it is. */
    public WindowComparison unadjusted() {
        return unadjusted.get();
    }

    /** Each set's difference. */
    public SetTerms differences() {
        return differences.get();
    }

    /** Any other number for each set; with null, its difference. */
    public SetTerms terms(@Nullable ToDoubleFunction<SetSeries> term) {
        return term == null
                ? differences()
                : withFitError(ClusterDeletion.ofGaps(outcome.shared(), changes, gaps(), term), term);
    }

    /** Each set's gaps, which are read once for all who ask. */
    public List<SetGaps> gaps() {
        return gaps.get();
    }

    /** The controls' side of these sets, for regressions. */
    public ControlResponses controls() {
        return controls.get();
    }

    /** Adds the uncertainty of the adjustment to terms that were made from the adjusted outcome. */
    public SetTerms withFitError(SetTerms terms, @Nullable ToDoubleFunction<SetSeries> term) {
        Adjustment adjustment = outcome.adjustment();
        int[] places = adjustment.isNone() ? new int[0] : terms.withValues(IntStream.range(0, terms.size()));
        if (places.length == 0) {
            return terms;
        }
        ControlRegression regression =
                adjustment.regressors().linear(adjustment.columns(), controls().members(places));
        return terms.restingOn(controls().fit(regression, places, term), outcome.shared(), places);
    }

    /** The share of the outcome's values that are below 0. */
    double negativeShare() {
        return negativeShare.get();
    }

    private SetTerms bareDifferences() {
        return ClusterDeletion.ofDifferences(
                outcome.shared(), changes, outcome.series().gaps(before, after));
    }

    private WindowComparison withoutAdjustment() {
        Adjustment adjustment = outcome.adjustment();
        return adjustment.isNone()
                ? this
                : of(outcome.unadjusted(), outcome.shared(), new Adjustment(adjustment.regressors(), List.of()));
    }

    private List<SetGaps> readGaps() {
        SetGaps room = new SetGaps(outcome.series().values(), leads, before, after);
        List<SetGaps> all = new ArrayList<>();
        for (int set = 0; set < changes.sets().size(); set++) {
            SetGaps own = room.sibling();
            changes.read(set, own);
            all.add(own);
        }
        return all;
    }
}
