package org.riskset.report.mask;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.riskset.report.json.JsonObject;

/** Puts one name in place of the levels that few people have, since the name alone can say who is in the study. */
final class RareLevels {
    private static final String POOLED = "(rare levels)";
    private static final Pattern UNSEEN = Pattern.compile("(?s) or unseen \\{(.*)\\}( or blank)?$");

    private final Clearance clearance;
    private final Set<List<String>> commonLevels = new HashSet<>();
    private final Set<String> withdrawn = new HashSet<>();

    private RareLevels(Clearance clearance) {
        this.clearance = clearance;
    }

    /** Gives the labels of groups and trees, and the rules, that are no longer shown. */
    static Set<String> pool(JsonObject results, Clearance clearance) {
        RareLevels levels = new RareLevels(clearance);
        levels.design(results.child("design"));
        results.children("effects").forEach(levels::effect);
        return levels.withdrawn;
    }

    private void design(JsonObject design) {
        List<JsonObject> kept = new ArrayList<>();
        for (List<JsonObject> rows : BalanceMask.byColumn(design.children("balance"))) {
            kept.addAll(
                    pooled(rows, row -> BalanceMask.isRare(row, design, clearance), row -> row.put("level", POOLED)));
        }
        design.put("balance", kept);
        kept.stream()
                .filter(row -> !row.text("level").equals(POOLED))
                .forEach(row -> commonLevels.add(BalanceMask.name(row)));
    }

    private void effect(JsonObject effect) {
        if (effect.has("subgroups")) {
            List<JsonObject> kept = new ArrayList<>();
            for (List<JsonObject> groups : BalanceMask.byColumn(effect.children("subgroups.groups"))) {
                kept.addAll(
                        pooled(groups, group -> isRare(group.number("sets"), group.text("label")), this::poolGroup));
            }
            kept.forEach(this::balanceIn);
            kept.stream()
                    .flatMap(group -> group.objects("difference").stream())
                    .filter(difference -> !clearance.isCleared(difference, "estimate"))
                    .forEach(RareLevels::withdraw);
            effect.child("subgroups").put("groups", kept);
        }
        effect.put(
                "discovery",
                pooled(
                        effect.children("discovery"),
                        tree -> tree.has("within")
                                && isRare(
                                        tree.number("trainingSets") + tree.number("testingSets"), tree.text("within")),
                        tree -> tree.put("within", tree.text("within").replaceFirst("(?s)=.*", "=" + POOLED))
                                .put("groups", List.of())
                                .put("trainingSets", null)
                                .put("testingSets", null)));
        effect.children("discovery").forEach(this::tree);
        effect.objects("modifiers").forEach(this::scan);
    }

    /** A split's rule stands in the labels of all below it, so they go with it. */
    private void scan(JsonObject modifiers) {
        for (JsonObject column : modifiers.children("columns")) {
            column.put(
                    "profile",
                    pooled(column.children("profile"), level -> !clearance.isCleared(level, "estimate"), level -> {}));
        }
        Set<String> shownSides = new HashSet<>(Set.of(""));
        for (JsonObject split : modifiers.children("splits")) {
            if (clearance.isCleared(split, "estimate")
                    && shownSides.contains(split.text("parent"))
                    && split.texts("rule.levels").stream()
                            .allMatch(level -> commonLevels.contains(List.of(split.text("column"), level)))) {
                shownSides.addAll(List.of(split.text("inside.label"), split.text("outside.label")));
            } else {
                withdraw(split);
            }
        }
    }

    /** Leaves only the column of a difference between two sides. */
    private static void withdraw(JsonObject difference) {
        difference.keys().stream().filter(key -> !key.equals("column")).forEach(key -> difference.put(key, null));
        difference.put("stress", List.of()).put("masked", true);
    }

    private boolean isRare(double sets, String label) {
        if (sets < clearance.minCell()) {
            withdrawn.add(label);
        }
        return sets < clearance.minCell();
    }

    private void poolGroup(JsonObject group) {
        group.put("label", group.text("covariate") + "=" + POOLED)
                .put("sets", null)
                .put("balance", List.of());
        withholdVerdict(group);
    }

    /** A group goes untested only if it has one set. */
    private static void withholdVerdict(JsonObject group) {
        group.put("differs", null)
                .put("confirmed", false)
                .put("sensitivityValueCapped", false)
                .put("masked", true);
        group.child("crossCheck").put("differs", null);
    }

    /** A group lists only the levels that it holds, so a small one keeps no rows at all. */
    private void balanceIn(JsonObject group) {
        List<JsonObject> rows = group.children("balance");
        rows.removeIf(row -> !clearance.isCleared(group, "estimate") || !commonLevels.contains(BalanceMask.name(row)));
        group.put("balance", rows);
    }

    private void tree(JsonObject tree) {
        // For each node's label: by covariate, the rule on the way to it and the text that replaces it.
        Map<String, Map<String, List<String>>> rewordings = new HashMap<>();
        Map<String, String> labels = new HashMap<>();
        Set<String> used = new HashSet<>();
        for (JsonObject node : tree.children("groups")) {
            balanceIn(node);
            if (clearance.isSmall(node.number("sets"))) {
                withholdVerdict(node);
            }
            String before = node.text("rule.text");
            Map<String, List<String>> onPath = new HashMap<>(rewordings.getOrDefault(node.text("parent"), Map.of()));
            onPath.put(node.text("covariate"), List.of(before, reword(node, used)));
            String label = node.text("label");
            rewordings.put(label, onPath);
            for (List<String> rule : onPath.values()) {
                node.put("label", node.text("label").replace(rule.get(0), rule.get(1)));
            }
            labels.put(label, node.text("label"));
            node.put("parent", labels.get(node.text("parent")));
        }
    }

    /** Takes the rare levels out of a node's rule, and gives its new text. */
    private String reword(JsonObject node, Set<String> used) {
        JsonObject rule = node.child("rule");
        String text = rule.text("text");
        Predicate<String> common = level -> commonLevels.contains(List.of(node.text("covariate"), level));
        List<String> all = new ArrayList<>(rule.texts("levels"));
        Matcher unseen = UNSEEN.matcher(text);
        if (unseen.find()) {
            all.addAll(List.of(unseen.group(1).split(", ", -1)));
        }
        if (all.stream().allMatch(common)) {
            return text;
        }
        List<String> named = new ArrayList<>(all.stream().filter(common).toList());
        named.add("rare levels");
        String start = node.text("covariate") + " in {" + String.join(", ", named);
        String end = text.endsWith(" or blank") ? "} or blank" : "}";
        String reworded = start + end;
        for (int copy = 2; !used.add(reworded); copy++) {
            reworded = start + " " + copy + end;
        }
        withdrawn.add(text);
        rule.put("text", reworded)
                .put("levels", rule.texts("levels").stream().filter(common).toList())
                .put("masked", true);
        return reworded;
    }

    /** The common items, and then one for all the rare ones, so that neither their number nor their order shows. */
    private static List<JsonObject> pooled(
            List<JsonObject> items, Predicate<JsonObject> isRare, Consumer<JsonObject> rename) {
        Map<Boolean, List<JsonObject>> byRarity = items.stream().collect(Collectors.partitioningBy(isRare));
        List<JsonObject> kept = new ArrayList<>(byRarity.getOrDefault(false, List.of()));
        byRarity.getOrDefault(true, List.of()).stream().findFirst().ifPresent(first -> {
            rename.accept(first);
            kept.add(first.put("masked", true));
        });
        return kept;
    }
}
