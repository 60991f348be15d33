package org.riskset.report.mask;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riskset.design.field.MaskingClass;
import org.riskset.report.json.JsonObject;
import org.riskset.report.view.ReportedStudy;

/**
 * Clears what the effects of one column say about single periods: event time, and the means of each side.
 *
 * <p>Two kinds of subtraction are stopped. An offset's two means less its estimate give the gap before exposure, which is
 * the same quantity at every offset, so all means must rest on people who agree or differ by many. And the offsets of a
 * span add up to its own result, but for the sets that lack some. If those can be narrowed to a few, the span is uneven,
 * and one of its offsets is withheld so that the sum cannot be formed.
 */
final class OffsetMask {
    private record OffsetOnUnits(int offset, BitSet units) {}

    private final ReportedStudy study;
    private final SetsBehind membership;
    private final People people;
    private final Clearance clearance;
    private final Populations levels;
    private final Set<JsonObject> unevenBefore = new HashSet<>();
    private final Set<JsonObject> unevenWithLeads = new HashSet<>();
    private final Set<JsonObject> unevenAfter = new HashSet<>();
    private final List<JsonObject> shown;
    private final Map<String, Populations> beyondShorterWindows = new HashMap<>();

    /** Takes the effects that have enough sets, the fullest first. */
    OffsetMask(
            List<JsonObject> effects, ReportedStudy study, SetsBehind membership, People people, Clearance clearance) {
        this.study = study;
        this.membership = membership;
        this.people = people;
        this.clearance = clearance;
        levels = people.populations();
        BlankPatterns before = new BlankPatterns(people);
        BlankPatterns withLeads = new BlankPatterns(people);
        Populations after = people.populations();
        for (JsonObject effect : effects) {
            if (!before.admits(unitsOver(effect, "before"))) {
                unevenBefore.add(effect);
            }
            List<BitSet> earlier = offsets(effect).stream()
                    .map(row -> at(effect, (int) row.number("offset")))
                    .filter(own -> own.offset < 0)
                    .map(OffsetOnUnits::units)
                    .toList();
            if (offsets(effect).size() > effect.children("eventTime").size() && !withLeads.admits(earlier)) {
                unevenWithLeads.add(effect);
            }
            List<BitSet> later = unitsOver(effect, "after");
            later.add(membership.unitsOf(effect).units());
            later.replaceAll(units -> people.unitsOf(people.setsOf(units)));
            if (study.offsets(effect, "after").size() > 1 && !after.admitsAll(later)) {
                unevenAfter.add(effect);
            }
        }
        shown = new ArrayList<>(effects);
        // Shorter windows can stand in for offsets. Where they leave none to withhold, the longer window has to go.
        shown.removeIf(effect -> unevenAfter.contains(effect)
                && !usable(effect, study.offsets(effect, "after")).isEmpty()
                && usable(effect, ownAfter(effect, effects)).isEmpty());
        shown.retainAll(shown.stream()
                .filter(effect -> admitsPart(effect, new BitSet()))
                .toList());
    }

    /** The effects that can be shown. */
    List<JsonObject> effects() {
        return shown;
    }

    BitSet unitsWithLeads(JsonObject effect) {
        return People.union(effect.children("leads").stream()
                .map(lead -> at(effect, (int) lead.number("offset")).units)
                .toList());
    }

    boolean isEvenBefore(JsonObject effect) {
        return !unevenBefore.contains(effect);
    }

    /** Whether the effect may be estimated again from its earlier gaps, beside those that {@link #clear} has published. */
    boolean admitsTrend(JsonObject effect) {
        return isEvenBefore(effect)
                && !unevenWithLeads.contains(effect)
                && !unevenAfter.contains(effect)
                && offsets(effect).stream()
                        .filter(row -> row.number("offset") < 0 && isShown(row))
                        .allMatch(
                                row -> clearance.isCleared(row, "controlMean") && clearance.isCleared(effect, "means"));
    }

    /**
     * Whether an effect, and a part of it, can stand beside the same in shorter windows. The two differ only through the
     * sets that go on beyond those windows or, if they cover it, through the sets that lack an offset.
     */
    boolean admitsPart(JsonObject effect, BitSet part) {
        List<Integer> after = study.offsets(effect, "after");
        List<Integer> own = ownAfter(effect, shown);
        if (own.size() == after.size()) {
            return true;
        }
        BitSet all = people.setsOf(membership.unitsOf(effect).units());
        BitSet differing = new BitSet();
        for (int offset : own.isEmpty() ? after : own) {
            BitSet sets = people.setsOf(at(effect, offset).units);
            if (own.isEmpty()) {
                sets.xor(all);
            }
            differing.or(sets);
        }
        BitSet inPart = (BitSet) part.clone();
        inPart.and(differing);
        return beyondShorterWindows
                .computeIfAbsent(effect.text("window"), absent -> people.setPopulations())
                .admitsAll(List.of(differing, inPart));
    }

    /** Whether the offsets that an effect shows from exposure on may be averaged in any way. */
    boolean showsAfter(JsonObject effect) {
        return !unevenAfter.contains(effect) && shows(effect, offset -> offset >= 0);
    }

    boolean shows(JsonObject effect, DoublePredicate offsets) {
        return offsets(effect).stream()
                .filter(row -> offsets.test(row.number("offset")))
                .allMatch(this::isShown);
    }

    /** Takes the collections of sets whose estimates are published. */
    void clear(Populations estimates) {
        Map<Integer, Populations> atOffset = new HashMap<>();
        Set<OffsetOnUnits> withheld = new HashSet<>();
        for (JsonObject effect : shown) {
            for (JsonObject row : offsets(effect)) {
                OffsetOnUnits own = at(effect, (int) row.number("offset"));
                Populations published = atOffset.computeIfAbsent(own.offset, absent -> estimates.copy());
                if (own.units.isEmpty() != (row.number("sets") == 0)
                        || people.areFew(own.units)
                        || !published.admits(people.setsOf(own.units))) {
                    withheld.add(own);
                }
            }
        }
        for (JsonObject effect : shown) {
            if (unevenBefore.contains(effect)) {
                withholdOne(usable(effect, study.offsets(effect, "before")), withheld);
            }
            if (unevenAfter.contains(effect)) {
                withholdOne(usable(effect, ownAfter(effect, shown)), withheld);
            }
            clearLevels(effect, membership.unitsOf(effect).units());
        }
        for (JsonObject effect : shown) {
            for (JsonObject row : offsets(effect)) {
                OffsetOnUnits own = at(effect, (int) row.number("offset"));
                if (!withheld.contains(own)) {
                    clearance.clearStatistics(row);
                    // The paths start from the effect's own means.
                    if (clearance.isCleared(effect, "means")) {
                        clearLevels(row, own.units);
                    }
                }
            }
            clearAcrossOffsets(effect);
        }
    }

    /** Whether the design's means of this column's earlier values can stand beside what {@link #clear} has published. */
    boolean admitsHistory() {
        List<BitSet> holders = new ArrayList<>(List.of(people.unitsOf(People.bits(IntStream.range(0, people.sets())))));
        // A history skips those who have no earlier value.
        shown.forEach(effect -> holders.add(People.union(unitsOver(effect, "before"))));
        return unevenBefore.isEmpty() && unevenWithLeads.isEmpty() && levels.admitsAll(holders);
    }

    private void clearLevels(JsonObject result, BitSet units) {
        if (levels.admits(units)) {
            clearance.clear(result, MaskingClass.LEVEL);
        }
    }

    private void clearAcrossOffsets(JsonObject effect) {
        if (shows(effect, offset -> true)) {
            clearance.clear(effect, MaskingClass.ACROSS_OFFSETS);
        }
        if (shows(effect, offset -> offset < 0)) {
            clearance.clear(effect, "placebo.jointP");
        }
        List<JsonObject> later = effect.children("eventTime");
        clearCovariance(effect, "eventTimeCovariance", later);
        clearCovariance(
                effect,
                "leadCovariance",
                Stream.concat(effect.children("leads").stream(), later.stream()).toList());
    }

    private void clearCovariance(JsonObject effect, String key, List<JsonObject> rows) {
        List<?> matrix = effect.list(key);
        for (int i = 0; i < matrix.size(); i++) {
            List<?> line = (List<?>) matrix.get(i);
            for (int j = 0; j < line.size(); j++) {
                if (!isShown(rows.get(i)) || !isShown(rows.get(j))) {
                    line.set(j, null);
                }
            }
        }
        clearance.clear(effect, key);
    }

    /** The one with the fewest units, and of those the farthest from exposure, unless one is withheld already. */
    private static void withholdOne(List<OffsetOnUnits> offsets, Set<OffsetOnUnits> withheld) {
        if (offsets.stream().noneMatch(withheld::contains)) {
            offsets.stream()
                    .min(Comparator.comparingInt((OffsetOnUnits each) -> each.units.cardinality())
                            .thenComparingInt(each -> -Math.abs(each.offset)))
                    .ifPresent(withheld::add);
        }
    }

    /** Those that rest on many people. To withhold another would hide only the few behind it. */
    private List<OffsetOnUnits> usable(JsonObject effect, List<Integer> offsets) {
        return offsets.stream()
                .map(offset -> at(effect, offset))
                .filter(own -> !own.units.isEmpty() && !people.areFew(own.units))
                .toList();
    }

    /** The offsets of an effect's {@code after} that no shorter window holds. */
    private List<Integer> ownAfter(JsonObject effect, List<JsonObject> effects) {
        List<Integer> after = study.offsets(effect, "after");
        List<Integer> own = new ArrayList<>(after);
        effects.stream()
                .map(other -> study.offsets(other, "after"))
                .filter(other -> other.size() < after.size())
                .forEach(own::removeAll);
        return own;
    }

    private List<BitSet> unitsOver(JsonObject effect, String span) {
        List<BitSet> units = new ArrayList<>();
        study.offsets(effect, span).forEach(offset -> units.add(at(effect, offset).units));
        return units;
    }

    private OffsetOnUnits at(JsonObject effect, int offset) {
        return new OffsetOnUnits(offset, membership.unitsOf(effect).byOffset().getOrDefault(offset, new BitSet()));
    }

    private boolean isShown(JsonObject offset) {
        return clearance.isCleared(offset, "estimate");
    }

    private static List<JsonObject> offsets(JsonObject effect) {
        return effect.objects(MaskingClass.SUBSET).stream()
                .filter(row -> row.knows("offset"))
                .toList();
    }
}
