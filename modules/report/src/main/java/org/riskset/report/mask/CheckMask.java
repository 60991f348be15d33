package org.riskset.report.mask;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.riskset.report.json.JsonObject;
import org.riskset.report.view.ReportedStudy;

/** Clears the checks of one column's effects, which estimate them over again: placebo, stress tests and instrumented. */
final class CheckMask {
    private final JsonObject results;
    private final SetsBehind membership;
    private final People people;
    private final OffsetMask offsets;
    private final Clearance clearance;

    /** For each kind of check, the numbers of sets behind those that are published. */
    private final Map<String, List<Double>> sizes = new HashMap<>();

    private final Populations laterExposed;
    private final Map<String, Populations> inSides = new HashMap<>();

    /** Who stays is much the same for every column, so all columns share the sizes for retention. */
    CheckMask(
            JsonObject results,
            SetsBehind membership,
            People people,
            OffsetMask offsets,
            List<Double> retentionSizes,
            Clearance clearance) {
        this.results = results;
        this.membership = membership;
        this.people = people;
        this.offsets = offsets;
        this.clearance = clearance;
        laterExposed = people.populations();
        sizes.put("retention", retentionSizes);
    }

    /** Takes the collections of sets whose estimates are published. */
    void clear(JsonObject effect, Populations estimates) {
        if (effect.has("placebo") && offsets.isEvenBefore(effect)) {
            clearIfApart(effect.child("placebo"), "placebo");
        }
        // Beside the main estimate, this one counts the controls that were exposed.
        boolean fewChanged = effect.children("stress").stream()
                .anyMatch(test ->
                        test.text("test").equals("later-exposure") && clearance.isSmall(test.number("changedSets")));
        if (effect.has("instrumented")
                && !fewChanged
                && !clearance.isSmall(results.number("design.controlsLaterExposed"))
                && laterExposed.admits(laterExposedIn(effect))) {
            clearance.clearStatistics(effect.child("instrumented"));
        }
        for (JsonObject test : effect.children("stress")) {
            if (isSafe(test, effect, estimates) && isApart(test.number("changedSets"), changedBy(test, effect))) {
                clearIfApart(test, test.text("test"));
            }
        }
    }

    /**
     * Clears the stress tests of a difference between two sides. With the effect's own they give each side's, so those
     * must be published, and each side must hold many of the units that the test turns on.
     */
    void clearWithin(JsonObject difference, List<BitSet> sides, JsonObject effect) {
        for (JsonObject test : difference.children("stress")) {
            boolean ofEffect = effect.children("stress").stream()
                    .anyMatch(own -> own.text("test").equals(test.text("test")) && clearance.isCleared(own, "shift"));
            BitSet affected = test.text("test").equals("later-exposure")
                    ? laterExposedIn(effect)
                    : offsets.unitsWithLeads(effect);
            List<BitSet> bySide = sides.stream().map(people::unitsOf).toList();
            bySide.forEach(units -> units.and(affected));
            if (ofEffect
                    && !clearance.isSmall(test.number("changedSets"))
                    && inSides.computeIfAbsent(test.text("test"), absent -> people.populations())
                            .admitsAll(bySide)) {
                clearance.clearStatistics(test);
            }
        }
    }

    private boolean isSafe(JsonObject test, JsonObject effect, Populations estimates) {
        boolean showsMeans = clearance.isCleared(effect, "means");
        return switch (test.text("test")) {
            case "later-exposure" ->
                laterExposed.admits(laterExposedIn(effect))
                        && estimates.copy().admits(people.setsOf(laterExposedIn(effect)));
            case "retention" -> !fewLeft(test);
            case "trend" -> offsets.admitsTrend(effect);
            case "scale" -> showsMeans;
            case "level-matching", "imbalance", "negative-control" -> true;
            case "baseline" -> offsets.admitsTrend(effect) && offsets.shows(effect, offset -> offset < 0);
            case "onset", "follow-up" -> offsets.showsAfter(effect);
            // Any other test may be made from the means or the offsets, and so give a hidden one away.
            default -> showsMeans && offsets.admitsTrend(effect) && offsets.shows(effect, offset -> true);
        };
    }

    private BitSet laterExposedIn(JsonObject effect) {
        int last = ReportedStudy.of(results).offsets(effect, "after").stream().reduce(0, Math::max);
        return people.exposedBy(last, membership.unitsOf(effect).units());
    }

    /** Whether a share counts a few who left or stayed, or the bounds trim a few. */
    private boolean fewLeft(JsonObject retention) {
        double exposed = retention.number("exposedStaying");
        double controls = retention.number("controlsStaying");
        // A control weighs at most as much as the sets that it serves.
        int uses = people.mostUses();
        return DoubleStream.of(
                        exposed, 1 - exposed, controls / uses, (1 - controls) / uses, Math.abs(exposed - controls))
                .anyMatch(share -> clearance.isSmall(Math.ceil(share * retention.number("sets") - 1e-6)));
    }

    /** A shift is a total over the sets that the test changed, so two shifts in one window can be subtracted. */
    private List<Double> changedBy(JsonObject test, JsonObject effect) {
        return sizes.computeIfAbsent(test.text("test") + " in " + effect.text("window"), absent -> new ArrayList<>());
    }

    private void clearIfApart(JsonObject check, String kind) {
        List<Double> published = sizes.computeIfAbsent(
                kind,
                absent -> new ArrayList<>(offsets.effects().stream()
                        .map(effect -> effect.number("sets"))
                        .toList()));
        if (isApart(check.number("sets"), published)) {
            clearance.clearStatistics(check);
        }
    }

    /** Adds a number of sets to those published, unless it is a few, or a few more or fewer than one of them. */
    private boolean isApart(double sets, List<Double> published) {
        return !clearance.isSmall(sets)
                && published.stream().noneMatch(other -> clearance.isSmall(Math.abs(other - sets)))
                && published.add(sets);
    }
}
