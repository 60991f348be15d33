package org.riskset.inference.response;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Sample;
import org.riskset.inference.Outcome;

/** An outcome as the analysis reads it: scaled, capped, and blank where a unit is censored. */
public final class OutcomeValues {
    private final Sample sample;
    private final Sample.Series stored;
    private final double scale;
    private final double limit;
    private final boolean censored;
    private final double effect;

    /** Whether an exposed unit can be censored. */
    private final boolean mayEnd;

    private final Sample.@Nullable Series fitted;

    OutcomeValues(Sample sample, Outcome outcome) {
        this(sample, sample.outcome(outcome.column()), outcome.scale(), Double.POSITIVE_INFINITY, false, 0, null);
    }

    private OutcomeValues(
            Sample sample,
            Sample.Series stored,
            double scale,
            double limit,
            boolean censored,
            double effect,
            Sample.@Nullable Series fitted) {
        this.fitted = fitted;
        this.sample = sample;
        this.stored = stored;
        this.scale = scale;
        this.limit = limit;
        this.censored = censored;
        this.effect = effect;
        mayEnd = IntStream.range(0, sample.sets())
                .map(sample::first)
                .anyMatch(unit -> sample.censoredFrom(unit) != Sample.NEVER
                        || (censored && sample.exposedAgainFrom(unit) != Sample.NEVER));
    }

    /** The same with each unit blank from its next onset on. */
    OutcomeValues censored() {
        return new OutcomeValues(sample, stored, scale, limit, true, effect, fitted);
    }

    /** The same with no value above a limit. */
    OutcomeValues cappedAt(double most) {
        return new OutcomeValues(sample, stored, scale, most, censored, effect, fitted);
    }

    double limit() {
        return limit;
    }

    /** The same with an effect taken from every unit from its own exposure on. */
    public OutcomeValues lessEffect(double size) {
        return new OutcomeValues(sample, stored, scale, limit, censored, size, fitted);
    }

    /** The same, less what a regression expects of each unit at each offset. */
    OutcomeValues less(Sample.Series expected) {
        return new OutcomeValues(sample, stored, scale, limit, censored, effect, expected);
    }

    /** A control's weight over the mean in its set. */
    public double relativeWeight(int unit) {
        return sample.relativeWeight(unit);
    }

    boolean isCensored() {
        return censored || mayEnd;
    }

    /** Whether the data have a value, censored or not. */
    public boolean isRecorded(int unit, int offset) {
        return !Double.isNaN(stored.value(unit, offset));
    }

    /** A unit's value; NaN for a blank. */
    public double at(int unit, int offset) {
        if (mayEnd && (offset >= sample.censoredFrom(unit) || (censored && offset >= sample.exposedAgainFrom(unit)))) {
            return Double.NaN;
        }
        double value = Math.min(stored.value(unit, offset) * scale, limit);
        if (fitted != null) {
            value -= fitted.value(unit, offset);
        }
        if (censored || effect != 0) {
            int from = sample.exposedFrom(unit);
            if (offset >= from) {
                // Only a control is exposed from an offset above 0.
                return censored && from > 0 ? Double.NaN : value - effect;
            }
        }
        return value;
    }
}
