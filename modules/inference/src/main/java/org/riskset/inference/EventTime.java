package org.riskset.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Span;
import org.riskset.design.Window;
import org.riskset.spi.Alternative;
import org.riskset.spi.InputException;

/** One outcome's effect at each offset, and its placebo. Windows with the same {@code before} share the work. */
final class EventTime {
    private final Series series;
    private final InferenceSettings settings;
    private final Runnable stopIfCancelled;
    private final Map<Offset, Point> points = new ConcurrentHashMap<>();

    EventTime(Series series, InferenceSettings settings, Runnable stopIfCancelled) {
        this.series = series;
        this.settings = settings;
        this.stopIfCancelled = stopIfCancelled;
    }

    List<Effect.AtOffset> of(Window window, Notes notes) {
        List<Effect.AtOffset> effects = new ArrayList<>();
        List<Integer> undefined = new ArrayList<>();
        String why = null;
        for (int offset = window.before().from(); offset <= window.after().to(); offset++) {
            stopIfCancelled.run();
            Point point = points.computeIfAbsent(new Offset(window.before(), offset), this::point);
            effects.add(point.effect);
            if (point.problem != null) {
                undefined.add(offset);
                why = point.problem;
            }
        }
        if (why != null) {
            notes.warn(
                    "statistic-undefined",
                    "Event time has no estimate at the offsets " + Notes.list(undefined) + ". " + why);
        }
        return effects;
    }

    /** The later half of {@code before} against the earlier; null if it has one period. */
    Effect.@Nullable Placebo placebo(Window window, Notes notes) {
        Span before = window.before();
        if (before.length() < 2) {
            return null;
        }
        int later = before.from() + before.length() / 2;
        Sets sets = series.change(new Span(before.from(), later - 1), new Span(later, before.to()))
                .sets();
        try {
            Fit fit = fit(sets);
            Effect.AtGamma test = fit.at(1, Alternative.TWO_SIDED);
            Double estimate = fit.estimate();
            Double p = test.p();
            if (p != null && p <= settings.alpha()) {
                notes.warn(
                        "placebo-rejects",
                        "The exposed and their controls were already drifting apart before exposure, by "
                                + Notes.number(estimate) + " (p = " + Notes.number(p)
                                + "). The effect may be biased. Look at event time, and match on what predicts the"
                                + " trend.");
            }
            return new Effect.Placebo(sets.size(), estimate, test.lower(), test.upper(), p);
        } catch (InputException undefined) {
            notes.warn("statistic-undefined", "There is no placebo test. " + undefined.getMessage());
            return new Effect.Placebo(sets.size(), null, null, null, null);
        }
    }

    private Point point(Offset at) {
        Changes changes = series.change(at.before, new Span(at.offset, at.offset));
        Double estimate = null;
        Effect.Interval interval = new Effect.Interval(null, null);
        String problem = null;
        try {
            Fit fit = fit(changes.sets());
            estimate = fit.estimate();
            interval = fit.interval(1);
        } catch (InputException undefined) {
            estimate = null;
            problem = undefined.getMessage();
        }
        Effect.Means means = changes.means();
        return new Point(
                new Effect.AtOffset(
                        at.offset,
                        changes.sets().size(),
                        means.exposedAfter(),
                        means.controlAfter(),
                        estimate,
                        interval.lower(),
                        interval.upper()),
                problem);
    }

    private Fit fit(Sets sets) {
        return new Fit(new Scores(sets, settings.statistic()), settings.bandsModel(), settings.alpha());
    }

    private record Offset(Span before, int offset) {}

    private record Point(Effect.AtOffset effect, @Nullable String problem) {}
}
