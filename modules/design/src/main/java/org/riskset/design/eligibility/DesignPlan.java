package org.riskset.design.eligibility;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.MatchSettings;
import org.riskset.design.Span;
import org.riskset.design.Window;
import org.riskset.spi.Chance;
import org.riskset.spi.DesignVariant;
import org.riskset.spi.InputException;

/**
 * All that a study says about its design.
 *
 * @param settings who may be matched with whom
 * @param windows they decide which rows a unit must have
 * @param seed decides the matching order and ties
 * @param anticipation how many periods before its start the event may act
 * @param cluster the column of clusters
 * @param weighting the weights
 * @param variants the second designs to form, which stress tests read
 * @param episodes null if exposure starts once, and lasts
 * @param censorsEnded whether an exposed unit is blank once its exposure ends
 */
public record DesignPlan(
        MatchSettings settings,
        List<Window> windows,
        long seed,
        int anticipation,
        @Nullable String cluster,
        @Nullable Weighting weighting,
        List<DesignVariant> variants,
        @Nullable Episodes episodes,
        boolean censorsEnded) {
    /** Those that the built-in stress tests ask for. */
    public static final List<DesignVariant> USUAL_VARIANTS =
            List.of(DesignVariant.STEADY_COLUMNS, DesignVariant.BLIND_TO_FOLLOW_UP);

    /** Copies the lists. Episodes imply reuse. */
    public DesignPlan {
        settings = episodes == null ? settings : settings.withReuse(true);
        windows = List.copyOf(windows);
        variants = variants.stream().distinct().toList();
        if (anticipation < 0 || windows.isEmpty()) {
            throw new IllegalArgumentException("Need a window and anticipation >= 0, not " + anticipation);
        }
    }

    /** How many periods before the start of exposure the baseline is read. */
    public int lag() {
        return settings.lag() + anticipation;
    }

    /** The offsets that the windows cover. */
    public Span reach() {
        return Window.reach(windows);
    }

    /** The offsets at which outcomes are read: the reach and the leads. */
    public Span reachWithLeads() {
        return new Span(
                windows.stream()
                        .mapToInt(window -> window.before().from() - window.leads())
                        .min()
                        .orElseThrow(),
                reach().to());
    }

    /** The columns on which a set agrees: the {@code exact} ones, and any history of exposure. */
    public List<String> strata() {
        return episodes != null && episodes.stratifies()
                ? Stream.concat(settings.exact().stream(), Stream.of(Episodes.PAST))
                        .toList()
                : settings.exact();
    }

    /** The column of weights. */
    public @Nullable String weights() {
        return weighting == null ? null : weighting.column();
    }

    /** The same without some {@code exact} columns. */
    public DesignPlan withoutExact(List<String> columns) {
        MatchSettings fewer = settings.withExact(settings.exact().stream()
                .filter(name -> !columns.contains(name))
                .toList());
        return new DesignPlan(fewer, windows, seed, anticipation, cluster, weighting, variants, episodes, censorsEnded);
    }

    /** The same with no column of clusters. */
    public DesignPlan withoutCluster() {
        return new DesignPlan(settings, windows, seed, anticipation, null, weighting, variants, episodes, censorsEnded);
    }

    /** The draws that give each unit its key. Ties between controls go to the lower key. */
    public Chance ties() {
        return Chance.of(seed, "ties");
    }

    /** Whether a blank in a match column matches a blank. */
    public boolean matchesBlanks() {
        return settings.missing() == MatchSettings.Missing.MATCH;
    }

    /** Whether some design takes units that leave the data. */
    public boolean seeksLeavers() {
        return variants.stream().anyMatch(DesignVariant::isBlindToFollowUp);
    }

    /** Refuses a window that has periods on the wrong side of the first in which the event may act. */
    public void checkWindows() {
        for (Window window : windows) {
            if (window.before().to() >= -anticipation || window.after().from() < -anticipation) {
                throw new InputException("windows." + window.name() + ": before must end below " + -anticipation
                        + ", and after must start at " + -anticipation + " or later.");
            }
        }
    }
}
