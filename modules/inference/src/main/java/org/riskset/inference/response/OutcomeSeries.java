package org.riskset.inference.response;

import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Sample;
import org.riskset.design.Span;
import org.riskset.design.Window;
import org.riskset.inference.Effect;
import org.riskset.inference.Outcome;
import org.riskset.inference.message.EffectWarnings;
import org.riskset.inference.message.MessageText;
import org.riskset.inference.result.UnitsBehind;

/** One outcome of the matched units, from which responses are formed. It may be shared between threads. */
public final class OutcomeSeries {
    /** The share of the sets that may lack offsets without a warning. */
    private static final double MANY_SHORTENED = 0.05;

    private final SampleLayout layout;
    private final Outcome outcome;
    private final OutcomeValues values;
    private final WhereFilter where;
    private final Map<Span, UnitMeans> meansBefore;

    /** For each {@code before}, the units that entered each change to a single offset. */
    private final Map<Span, Map<Integer, BitSet>> unitsAtOffsets = new ConcurrentHashMap<>();

    public OutcomeSeries(SampleLayout layout, Outcome outcome) {
        this(
                layout,
                outcome,
                new OutcomeValues(layout.sample(), outcome),
                new WhereFilter(layout.sample(), outcome),
                new ConcurrentHashMap<>());
    }

    private OutcomeSeries(
            SampleLayout layout,
            Outcome outcome,
            OutcomeValues values,
            WhereFilter where,
            Map<Span, UnitMeans> meansBefore) {
        this.layout = layout;
        this.outcome = outcome;
        this.values = values;
        this.where = where;
        this.meansBefore = meansBefore;
    }

    /** The same with each control blank from its own exposure on, which is always later than {@code before}. */
    public OutcomeSeries censored() {
        return new OutcomeSeries(layout, outcome, values.censored(), where, meansBefore);
    }

    /** The same with no value above a limit. */
    public OutcomeSeries cappedAt(double limit) {
        return new OutcomeSeries(layout, outcome, values.cappedAt(limit), where, new ConcurrentHashMap<>());
    }

    /** The outcome in another design, with the same cap and without censoring. */
    public OutcomeSeries in(SampleLayout other) {
        return new OutcomeSeries(other, outcome).cappedAt(values.limit());
    }

    /** The same, less what a regression expects of each unit at each offset. */
    public OutcomeSeries less(Sample.Series expected) {
        return new OutcomeSeries(layout, outcome, values.less(expected), where, new ConcurrentHashMap<>());
    }

    public SampleLayout layout() {
        return layout;
    }

    public Outcome outcome() {
        return outcome;
    }

    public OutcomeValues values() {
        return values;
    }

    /** Whether a set meets the outcome's {@code where} and has some weight. */
    public boolean includes(int set) {
        return where.keeps(set) && layout.weight(set) > 0;
    }

    /** Each unit's change from {@code before} to {@code after}. */
    public WindowResponses change(Span before, Span after) {
        WindowResponses changes = new ResponseTally(
                        layout,
                        where,
                        meansBefore.computeIfAbsent(before, this::means),
                        means(after),
                        gaps(before, after))
                .responses(true);
        if (after.length() == 1) {
            unitsAtOffsets
                    .computeIfAbsent(before, absent -> new ConcurrentHashMap<>())
                    .put(after.from(), changes.units());
        }
        return changes;
    }

    /** Who stands behind an effect, and behind the offsets that have been estimated against its {@code before}. */
    public UnitsBehind unitsBehind(WindowResponses changes, @Nullable Window window) {
        Map<Integer, BitSet> byOffset =
                window == null ? Map.of() : unitsAtOffsets.getOrDefault(window.before(), Map.of());
        return new UnitsBehind(layout.roster(), changes.units(), Map.copyOf(byOffset));
    }

    /** The responses of data matched elsewhere, which stand at offset 0. */
    public WindowResponses asGiven() {
        Span given = new Span(0, 0);
        return new ResponseTally(layout, where, new UnitMeans(units()), means(given), gaps(given, given))
                .responses(false);
    }

    /** A unit's mean over a {@code before}. */
    public double mean(int unit, Span before) {
        return meansBefore.computeIfAbsent(before, this::means).of(unit);
    }

    /** Room for one set's gaps. */
    public SetGaps gaps(Span before, Span after) {
        return new SetGaps(values, 0, before, after);
    }

    /** Says what was left out, other than by choice. */
    public void explain(WindowResponses changes, EffectWarnings notes) {
        if (!where.unmatched().isEmpty()) {
            notes.warn(
                    "where-unmatched",
                    "No matched exposed unit has " + MessageText.list(where.unmatched())
                            + " at baseline. Check the outcome's where against the data.");
        }
        Effect.Dropped dropped = changes.dropped();
        if (dropped.setsWithoutExposed()
                        + dropped.setsWithoutControls()
                        + dropped.setsOutOfTolerance()
                        + dropped.controls()
                > 0) {
            notes.warn(
                    "responses-missing",
                    (values.isCensored() ? "Censoring or blanks" : "Blanks")
                            + " in the outcome left some sets or controls out; dropped in results.json counts them by"
                            + " cause. The estimate holds for the rest, and is biased if being blank depends on the"
                            + " outcome.");
        }
        if (dropped.setsWithZeroWeight() > 0) {
            notes.warn("zero-weight", "Sets with a weight of 0 are left out; dropped in results.json counts them.");
        }
        if (changes.shortened() > MANY_SHORTENED * changes.sets().size()) {
            notes.warn(
                    "window-shortened",
                    "In "
                            + MessageText.share(
                                    changes.shortened(), changes.sets().size())
                            + " of the sets, some period of after lacks the exposed unit or all its controls. The estimate"
                            + " gives those periods too little weight, which matters if the effect changes over time. Go by"
                            + " the event-time estimates, which stay right. If it is controls that run out, raise"
                            + " match.maxControls.");
        }
    }

    private int units() {
        return layout.sample().first(layout.sample().sets());
    }

    private UnitMeans means(Span span) {
        return new UnitMeans(units(), values, span, outcome.column());
    }
}
