package org.riskset.inference.estimate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.inference.Effect;
import org.riskset.inference.InferenceSettings;
import org.riskset.inference.cautious.CautiousMean;
import org.riskset.inference.message.EffectWarnings;
import org.riskset.inference.result.HeadlineValues;
import org.riskset.inference.result.ResultNumbers;

/** Joins the main model with the cautious interval, and adjusts the effects of a run for their number. */
public final class HeadlineRule {
    /** Beyond this skew the cautious interval may still be too short. */
    private static final double SKEWED = 0.3;

    private HeadlineRule() {}

    /** The headline before Holm's adjustment. The cautious mean is null for a statistic that has none. Where the units of a set are not exchangeable, it stands alone. */
    public static HeadlineValues of(
            MainEffect main, @Nullable CautiousMean cautious, InferenceSettings settings, boolean exchangeable) {
        Effect.Interval interval = main.interval();
        if (cautious == null) {
            return new HeadlineValues(
                    interval.lower(), interval.upper(), main.p(), null, null, null, main.sensitivityValue());
        }
        Effect.Interval other = cautious.interval(settings.alpha());
        Double p = cautious.p(settings.alternative());
        if (exchangeable || main.p() == null) {
            p = both(main.p(), p, Math::max);
        } else {
            interval = other;
        }
        return new HeadlineValues(
                both(interval.lower(), other.lower(), Math::min),
                both(interval.upper(), other.upper(), Math::max),
                p,
                null,
                ResultNumbers.finite(cautious.standardError()),
                ResultNumbers.finite(cautious.degreesOfFreedom()),
                p != null && p <= settings.alpha() ? Double.valueOf(sensitivityValue(main)) : null);
    }

    /** Says why there is no cautious interval, or why it may be too short. */
    public static void explain(CautiousMean cautious, EffectWarnings notes) {
        if (!cautious.hasInterval() && cautious.sets() > 1) {
            notes.warn(
                    "no-cautious-interval",
                    "One cluster holds all the exposed units or all the controls, or no set would be left without it. An"
                            + " effect cannot then be told from that cluster's own ups and downs, so the headline has no"
                            + " interval or p-value. The study needs exposed units and controls from several clusters.");
        } else if (Math.abs(cautious.skew()) > SKEWED) {
            notes.warn(
                    "skewed-outcome",
                    "A few sets or clusters carry much of the estimate, so the headline's interval may still be too short "
                            + (cautious.skew() > 0 ? "above" : "below")
                            + ". Look at set-differences.csv, and consider the outcome's logarithm, or cap: 0.99 on it.");
        }
    }

    /** Holm's step-down adjustment. A null enters as 1, and stays null. */
    public static List<HeadlineValues> adjust(List<HeadlineValues> headlines) {
        double[] raw = headlines.stream()
                .mapToDouble(headline -> Objects.requireNonNullElse(headline.p(), 1.0))
                .toArray();
        List<Integer> ascending = IntStream.range(0, raw.length)
                .boxed()
                .sorted(Comparator.comparingDouble(place -> raw[place]))
                .toList();
        List<HeadlineValues> adjusted = new ArrayList<>(headlines);
        double least = 0;
        for (int rank = 0; rank < raw.length; rank++) {
            int place = ascending.get(rank);
            least = Math.max(least, Math.min(1, (raw.length - rank) * raw[place]));
            if (headlines.get(place).p() != null) {
                adjusted.set(place, headlines.get(place).withAdjustedP(least));
            }
        }
        return adjusted;
    }

    private static double sensitivityValue(MainEffect main) {
        double value = Objects.requireNonNullElse(main.sensitivityValue(), 1.0);
        Effect.CrossCheck crossCheck = main.crossCheck();
        return crossCheck == null
                ? value
                : Math.min(value, Objects.requireNonNullElse(crossCheck.sensitivityValue(), 1.0));
    }

    private static @Nullable Double both(@Nullable Double one, @Nullable Double other, DoubleBinaryOperator outer) {
        return one == null || other == null ? null : outer.applyAsDouble(one, other);
    }
}
