package org.riskset.report.mask;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.riskset.design.field.MaskingClass;
import org.riskset.report.json.JsonObject;
import org.riskset.report.mask.CountDisclosure.Count;

/** Clears the counts of a results document, but for the small ones and any that would give one away by sums and differences. */
final class CountMask {
    /** The order in which counts are published. Within a rank, larger counts go first. */
    private enum Priority {
        SETS,
        EFFECT,
        EXPOSED,
        PART,
        DETAIL,
        ACCOUNT
    }

    private record CountField(JsonObject holder, String key, Count count, Priority rank) {}

    private final CountDisclosure disclosure;
    private final List<CountField> cells = new ArrayList<>();
    private final Map<String, Count> setsInPeriod = new LinkedHashMap<>();
    private final Map<List<String>, Count> inFullestEffect = new HashMap<>();

    private CountMask(int minCell) {
        disclosure = new CountDisclosure(minCell);
    }

    static void clear(JsonObject results, Clearance clearance) {
        CountMask mask = new CountMask(clearance.minCell());
        Count sets = mask.design(results.child("design"));
        List<CountField> ofDesign = List.copyOf(mask.cells);
        List<JsonObject> effects = results.children("effects");
        effects.sort(Comparator.comparingDouble(effect -> -effect.number("sets")));
        effects.forEach(effect -> mask.effect(effect, sets, subset -> clearance.isCleared(subset, "estimate")));

        mask.cells.sort(Comparator.comparing(CountField::rank).thenComparingLong(cell -> -cell.count.value));
        for (CountField cell : mask.cells) {
            if (mask.disclosure.publish(cell.count)) {
                clearance.clear(cell.holder, cell.key);
            }
        }
        // The rows of a table of events, or of matched units, add up the design's counts.
        boolean designWhole = ofDesign.stream().allMatch(cell -> clearance.isCleared(cell.holder, cell.key));
        for (JsonObject input : results.children("provenance.inputs")) {
            if (designWhole && !clearance.isSmall(input.number("rows"))) {
                clearance.clear(input, "rows");
            }
        }
    }

    private Count design(JsonObject design) {
        Count sets = cell(design, "sets", Priority.SETS);
        Count exposed = cell(design, "exposed", Priority.EXPOSED);
        cell(design, "controlsLaterExposed", Priority.DETAIL);
        disclosure.sum(exposed, List.of(cell(design, "notProvenLargest", Priority.DETAIL)));
        Count controls = controls(design, sets);

        List<Count> fates = new ArrayList<>(List.of(sets));
        for (JsonObject lost : design.children("attrition")) {
            Count units = cell(lost, "units", Priority.PART);
            fates.add(units);
            if (lost.text("reason").equals("not-eligible")) {
                disclosure.sum(
                        units,
                        design.children("criteria").stream()
                                .map(criterion -> cell(criterion, "units", Priority.PART))
                                .toList());
            }
        }
        if (design.children("criteria").stream().allMatch(criterion -> criterion.number("units") == 0)) {
            design.children("criteria").forEach(criterion -> cell(criterion, "units", Priority.PART));
        }
        disclosure.sum(exposed, fates);

        List<Count> exposedByPeriod = new ArrayList<>();
        List<Count> setsByPeriod = new ArrayList<>();
        for (JsonObject period : design.children("byPeriod")) {
            Count matched = cell(period, "sets", Priority.PART);
            Count all = cell(period, "exposed", Priority.DETAIL);
            disclosure.sum(all, List.of(matched));
            setsByPeriod.add(matched);
            setsInPeriod.put(period.text("time"), matched);
            exposedByPeriod.add(all);
        }
        disclosure.sum(exposed, exposedByPeriod);
        // With episodes it is onsets that are counted so far, and they may outnumber the units.
        Count exposedUnits = design.has("episodes") ? episodes(design.child("episodes"), exposed, sets) : exposed;
        disclosure.sum(sets, setsByPeriod);
        if (design.has("data")) {
            List<Count> parts =
                    Stream.concat(fates.stream(), exposedByPeriod.stream()).toList();
            List<Count> related = new ArrayList<>(account(design.child("data"), exposedUnits, controls, parts));
            related.addAll(List.of(exposed, sets));
            disclosure.keepApart(related);
        }
        return sets;
    }

    /** Gives the count of the units with an onset. */
    private Count episodes(JsonObject episodes, Count onsets, Count sets) {
        Count units = cell(episodes, "units", Priority.PART);
        Count matched = cell(episodes, "matchedUnits", Priority.PART);
        disclosure.sum(onsets, List.of(units));
        disclosure.sum(units, List.of(matched));
        disclosure.sum(sets, List.of(matched));
        disclosure.sum(sets, List.of(cell(episodes, "exposedAgain", Priority.DETAIL)));
        disclosure.sum(sets, List.of(cell(episodes, "ended", Priority.DETAIL)));
        return units;
    }

    /** The number of controls adds up the sizes of the sets, and so tells how far they fall short of the largest. */
    private Count controls(JsonObject design, Count sets) {
        JsonObject bySize = design.child("setsByControls");
        long largest = bySize.keys().stream().mapToLong(Long::parseLong).max().orElse(0);
        Map<Count, Long> places = new LinkedHashMap<>();
        Map<Count, Long> empty = new LinkedHashMap<>();
        for (String size : bySize.keys()) {
            Count count = cell(bySize, size, Priority.PART);
            places.put(count, Long.parseLong(size));
            empty.put(count, largest - Long.parseLong(size));
        }
        disclosure.sum(sets, List.copyOf(places.keySet()));
        disclosure.combination(empty);
        Count controls = cell(design, "controls", Priority.ACCOUNT);
        disclosure.sum(disclosure.combination(places), List.of(controls));
        return controls;
    }

    /** Gives the counts of the source population and of its tables. */
    private List<Count> account(JsonObject data, Count exposed, Count controls, List<Count> partsOfExposed) {
        Count units = cell(data, "units", Priority.ACCOUNT);
        Count observed = cell(data, "unitsObserved", Priority.ACCOUNT);
        Count possible = cell(data, "possibleControls", Priority.ACCOUNT);
        disclosure.sum(units, List.of(observed));
        disclosure.sum(observed, List.of(exposed));
        disclosure.sum(possible, List.of(controls));
        // Those who could be no control are often just the first to be exposed, or those exposed on entry.
        Count barred = disclosure.count(Math.max(0, observed.value - possible.value));
        disclosure.sum(observed, List.of(possible, barred));
        partsOfExposed.stream()
                .filter(part -> part.value == barred.value)
                .forEach(part -> disclosure.sum(barred, List.of(part)));
        List<Count> related = new ArrayList<>(List.of(units, observed, possible, controls));
        for (JsonObject table : data.children("tables")) {
            Count rows = cell(table, "rows", Priority.ACCOUNT);
            List<Count> fates = table.children("fates").stream()
                    .map(fate -> cell(fate, "rows", Priority.ACCOUNT))
                    .toList();
            disclosure.sum(rows, fates);
            related.add(rows);
        }
        for (JsonObject definition : data.children("definitions")) {
            if (definition.has("records")) {
                related.add(cell(definition, "records", Priority.ACCOUNT));
                related.add(cell(definition, "units", Priority.ACCOUNT));
            }
            for (JsonObject model : definition.objects("model")) {
                related.add(cell(model, "exposed", Priority.ACCOUNT));
                related.add(cell(model, "controls", Priority.ACCOUNT));
            }
        }
        return related;
    }

    private void effect(JsonObject effect, Count designSets, Predicate<JsonObject> shows) {
        Count sets = cell(effect, "sets", Priority.EFFECT);
        compare(sets, "sets");
        JsonObject dropped = effect.child("dropped");
        List<Count> fates = new ArrayList<>(List.of(sets));
        for (String key : List.copyOf(dropped.keys())) {
            Count count = cell(dropped, key, Priority.DETAIL);
            if (key.startsWith("sets")) {
                fates.add(count);
            }
        }
        disclosure.sum(designSets, fates);
        List<Count> subsets = new ArrayList<>();
        for (JsonObject subset : effect.objects(MaskingClass.SUBSET)) {
            // An offset whose estimate is withheld has sets that can be narrowed to a few, and its count would show
            // them.
            if (shows.test(subset) || subset.number("sets") == sets.value) {
                Count size = cell(subset, "sets", Priority.DETAIL);
                disclosure.sum(sets, List.of(size));
                if (size.value != sets.value) {
                    subsets.add(size);
                }
            }
        }
        disclosure.keepApart(subsets);

        Map<String, List<Count>> levels = new HashMap<>();
        for (JsonObject group : effect.children("subgroups.groups")) {
            Count size = cell(group, "sets", Priority.PART);
            compare(size, "named", group.text("label"));
            levels.computeIfAbsent(group.text("covariate"), column -> new ArrayList<>())
                    .add(size);
        }
        levels.values().forEach(groups -> disclosure.sum(sets, groups));

        List<Count> cohorts = new ArrayList<>();
        for (JsonObject cohort : effect.children("byCohort")) {
            Count size = cell(cohort, "sets", Priority.DETAIL);
            compare(size, "cohort", cohort.text("from"), cohort.text("to"));
            // A cohort holds the design's sets of a run of periods, but for those that the effect dropped.
            List<String> times = List.copyOf(setsInPeriod.keySet());
            int from = times.indexOf(cohort.text("from"));
            int to = times.indexOf(cohort.text("to"));
            if (from >= 0 && to >= from) {
                List<Count> run = List.copyOf(setsInPeriod.values()).subList(from, to + 1);
                Count whole = disclosure.count(
                        run.stream().mapToLong(count -> count.value).sum());
                disclosure.sum(whole, run);
                disclosure.sum(whole, List.of(size));
            }
            cohorts.add(size);
        }
        disclosure.sum(sets, cohorts);

        List<Count> splits = new ArrayList<>();
        for (JsonObject tree : effect.children("discovery")) {
            splits.add(tree(tree, cell(tree, "testingSets", Priority.PART), "sets"));
            splits.add(tree(tree, cell(tree, "trainingSets", Priority.DETAIL), "trainingSets"));
        }
        disclosure.sum(sets, splits);
    }

    private Count tree(JsonObject tree, Count root, String key) {
        compare(root, key, tree.text("within"));
        Map<String, Count> nodes = new HashMap<>(Map.of("", root));
        Map<String, List<Count>> children = new HashMap<>();
        for (JsonObject node : tree.children("groups")) {
            Count count = cell(node, key, key.equals("sets") ? Priority.PART : Priority.DETAIL);
            compare(count, key, tree.text("within"), node.text("label"));
            nodes.put(node.text("label"), count);
            children.computeIfAbsent(node.text("parent"), parent -> new ArrayList<>())
                    .add(count);
        }
        children.forEach((parent, parts) -> disclosure.sum(nodes.getOrDefault(parent, root), parts));
        return root;
    }

    /** The same group in two effects differs only by the sets that one of them dropped. */
    private void compare(Count count, String... group) {
        Count fullest = inFullestEffect.putIfAbsent(List.of(group), count);
        if (fullest != null) {
            disclosure.sum(fullest, List.of(count));
        }
    }

    private Count cell(JsonObject holder, String key, Priority rank) {
        Count count = disclosure.count((long) holder.number(key));
        cells.add(new CountField(holder, key, count, rank));
        return count;
    }
}
