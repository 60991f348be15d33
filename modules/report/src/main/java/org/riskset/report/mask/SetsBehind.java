package org.riskset.report.mask;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Sample;
import org.riskset.inference.SetDifferences;
import org.riskset.inference.result.SetDifferenceValues;
import org.riskset.inference.result.UnitsBehind;
import org.riskset.report.json.JsonObject;

/** Which of the design's sets stand behind each effect, group, tree, node and cohort of a results document. */
final class SetsBehind {
    private final Map<JsonObject, BitSet> sets = new HashMap<>();
    private final Map<JsonObject, UnitsBehind> units = new HashMap<>();
    private final UnitsBehind.Roster roster;

    private SetsBehind(UnitsBehind.Roster roster) {
        this.roster = roster;
    }

    static SetsBehind known(JsonObject results, List<SetDifferences> differences) {
        SetsBehind membership = new SetsBehind(
                ((SetDifferenceValues) differences.get(0)).units().roster());
        List<JsonObject> effects = results.children("effects");
        for (int place = 0; place < effects.size(); place++) {
            JsonObject effect = effects.get(place);
            SetDifferences own = differences.get(place);
            membership.units.put(effect, ((SetDifferenceValues) own).units());
            membership.put(effect, IntStream.range(0, own.size()).map(own::set).toArray());
            effect.children("subgroups.groups").forEach(group -> membership.put(group, own.group(group.text("label"))));
            for (JsonObject tree : effect.children("discovery")) {
                String within = tree.has("within") ? tree.text("within") : null;
                membership.put(tree, own.node(within, ""));
                tree.children("groups").forEach(node -> membership.put(node, own.node(within, node.text("label"))));
            }
            List<JsonObject> cohorts = effect.children("byCohort");
            for (int cohort = 0; cohort < cohorts.size(); cohort++) {
                membership.put(cohorts.get(cohort), own.cohort(cohort));
            }
        }
        return membership;
    }

    private void put(JsonObject result, int[] members) {
        sets.put(result, People.bits(Arrays.stream(members)));
    }

    /**
     * For results that come with counts alone. It takes each effect to lie within any larger one. Counts do not show how
     * two ways of dividing the sets overlap, so it knows only the first way, and only in the fullest effects.
     */
    static SetsBehind assumed(JsonObject results) {
        SetsBehind membership = new SetsBehind(assumedRoster(results.child("design")));
        List<JsonObject> effects = results.children("effects");
        double most = effects.stream()
                .mapToDouble(effect -> effect.number("sets"))
                .max()
                .orElse(0);
        for (JsonObject effect : effects) {
            membership.layOut(List.of(effect), "sets", 0);
            Map<Integer, BitSet> byOffset = new HashMap<>();
            effect.children("eventTime")
                    .forEach(offset -> byOffset.put((int) offset.number("offset"), firstPairs(offset)));
            membership.units.put(effect, new UnitsBehind(membership.roster, firstPairs(effect), byOffset));
            List<JsonObject> groups = effect.children("subgroups.groups");
            if (effect.number("sets") == most && !groups.isEmpty()) {
                membership.layOut(BalanceMask.byColumn(groups).iterator().next(), "sets", 0);
            } else if (effect.number("sets") == most) {
                membership.layOut(effect.children("discovery"), "testingSets", 0);
                effect.children("discovery").forEach(tree -> membership.layOutBelow(tree, "", tree.children("groups")));
            }
        }
        return membership;
    }

    /** Pairs, whose controls are reused in turn if there are too few. */
    private static UnitsBehind.Roster assumedRoster(JsonObject design) {
        int sets = (int) design.number("sets");
        int controls = design.number("controls") > 0 ? (int) design.number("controls") : sets;
        return new UnitsBehind.Roster(
                IntStream.rangeClosed(0, sets).map(set -> 2 * set).toArray(),
                IntStream.range(0, 2 * sets).map(unit -> unit / 2 % controls).toArray(),
                IntStream.range(0, 2 * sets).map(unit -> Sample.NEVER).toArray());
    }

    private static BitSet firstPairs(JsonObject result) {
        return People.bits(IntStream.range(0, 2 * (int) result.number("sets")));
    }

    UnitsBehind.Roster roster() {
        return roster;
    }

    /** Null if it is not known. */
    @Nullable
    BitSet of(JsonObject result) {
        return result.knows("members") && result.get("members") instanceof BitSet own ? own : sets.get(result);
    }

    UnitsBehind unitsOf(JsonObject effect) {
        return Objects.requireNonNull(units.get(effect));
    }

    private void layOutBelow(JsonObject parent, String label, List<JsonObject> nodes) {
        List<JsonObject> children =
                nodes.stream().filter(node -> node.text("parent").equals(label)).toList();
        layOut(
                children,
                "sets",
                Math.max(0, sets.getOrDefault(parent, new BitSet()).nextSetBit(0)));
        children.forEach(child -> layOutBelow(child, child.text("label"), nodes));
    }

    private void layOut(List<JsonObject> parts, String size, int from) {
        int start = from;
        for (JsonObject part : parts) {
            int end = start + (int) part.number(size);
            put(part, IntStream.range(start, end).toArray());
            start = end;
        }
    }
}
