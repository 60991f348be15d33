package org.riskset.report.mask;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riskset.design.field.MaskingClass;
import org.riskset.report.json.JsonObject;
import org.riskset.report.view.ReportedStudy;

/** Clears the statistics of the effects and their parts, unless a sum or difference of them would describe a few people. */
final class StatisticMask {
    private final JsonObject results;
    private final ReportedStudy study;
    private final SetsBehind membership;
    private final People people;
    private final Clearance clearance;
    private final List<JsonObject> effects;
    private final List<Double> retentionSizes = new ArrayList<>();
    private final List<JsonObject> shownParts = new ArrayList<>();
    private final Map<JsonObject, JsonObject> effectOfPart = new HashMap<>();
    private final Set<String> withoutHistory = new HashSet<>();

    StatisticMask(JsonObject results, SetsBehind membership, Clearance clearance) {
        this.results = results;
        this.membership = membership;
        this.clearance = clearance;
        study = ReportedStudy.of(results);
        people = new People(membership.roster(), clearance.minCell());
        effects = results.children("effects");
        effects.sort(Comparator.comparingDouble(effect -> -effect.number("sets")));
    }

    void clearEffects() {
        effects.stream()
                .collect(Collectors.groupingBy(
                        effect -> study.column(effect).strip().toLowerCase(Locale.ROOT)))
                .forEach(this::ofOneColumn);
        blurBorrowedP(study.alpha());
    }

    /** Whether a balance column may hold an outcome's earlier values, which its published means would narrow to a few. */
    boolean barsBalanceOf(String covariate) {
        ColumnAncestry sources = new ColumnAncestry(study.file().child("columns"));
        return withoutHistory.stream().anyMatch(outcome -> sources.overlap(covariate, outcome));
    }

    /** The main estimates go first, then the named groups, the trees, the cohorts, any other parts, and the offsets. */
    private void ofOneColumn(String column, List<JsonObject> ofColumn) {
        Populations populations = people.setPopulations();
        // Results with and without a cap differ by the few values above it. So do a capped mean and a history of the
        // column.
        List<JsonObject> enough = ofColumn.stream()
                .filter(effect -> capOf(effect) == capOf(ofColumn.get(0)))
                .filter(effect -> !people.areFew(membership.unitsOf(effect).units()))
                .toList();
        OffsetMask offsets = new OffsetMask(admit(populations, enough), study, membership, people, clearance);
        List<JsonObject> shown = offsets.effects();
        shown.forEach(clearance::clearStatistics);
        UnaryOperator<List<JsonObject>> safeOf = parts -> admit(populations, eligible(parts, offsets));
        List<JsonObject> groups = safeOf.apply(parts(shown, "subgroups.groups"));
        List<JsonObject> trees = safeOf.apply(parts(shown, "discovery"));
        List<JsonObject> nodes = safeOf.apply(parts(trees, "groups"));
        List<JsonObject> cohorts = safeOf.apply(parts(shown, "byCohort"));
        Stream.of(groups, trees, nodes, cohorts).flatMap(List::stream).forEach(clearance::clearStatistics);
        List<JsonObject> declared = Stream.of(shown, groups)
                .flatMap(List::stream)
                .flatMap(this::declaredParts)
                .toList();
        // Those parts are adjusted by a regression, so they cancel against no offset and no check.
        Populations unadjusted = populations.copy();
        Set<JsonObject> admitted = Set.copyOf(safeOf.apply(declared));

        offsets.clear(unadjusted);
        CheckMask checks = new CheckMask(results, membership, people, offsets, retentionSizes, clearance);
        shown.forEach(effect -> checks.clear(effect, unadjusted));
        for (JsonObject part : declared) {
            if (isSafe(part, admitted)) {
                shownParts.add(part);
                clearance.clearStatistics(part);
                if (part.knows("stress")) {
                    checks.clearWithin(
                            part, declaredParts(part).map(this::setsOf).toList(), effectOf(part));
                }
            }
        }
        // The deviate that decided a test is that of one of its groups.
        for (JsonObject test : Stream.concat(parts(shown, "subgroups").stream(), trees.stream())
                .toList()) {
            if (test.children("groups").stream().allMatch(group -> clearance.isCleared(group, "estimate"))) {
                clearance.clear(test, "deviate critical");
            }
        }
        if (!shown.isEmpty() && (!offsets.admitsHistory() || shown.get(0).has("cap.limit"))) {
            withoutHistory.add(column);
        }
    }

    /** The limit in the column's own units, to compare outcomes of any scale. */
    private float capOf(JsonObject effect) {
        JsonObject outcome = study.outcome(effect);
        return effect.has("cap.limit")
                ? (float) (effect.number("cap.limit") / (outcome.has("scale") ? outcome.number("scale") : 1))
                : Float.POSITIVE_INFINITY;
    }

    /** The values that are declared as parts within a result, at any depth. */
    private Stream<JsonObject> declaredParts(JsonObject result) {
        List<JsonObject> own = result.objects(MaskingClass.PART);
        List<JsonObject> holders = Stream.concat(own.stream(), result.objects(MaskingClass.STATISTIC).stream())
                .toList();
        holders.forEach(holder -> effectOfPart.put(holder, effectOf(result)));
        return Stream.concat(own.stream(), holders.stream().flatMap(this::declaredParts));
    }

    private boolean isSafe(JsonObject part, Set<JsonObject> admitted) {
        List<JsonObject> within = declaredParts(part).toList();
        return membership.of(part) != null
                ? admitted.contains(part)
                : !within.isEmpty() && within.stream().allMatch(inner -> isSafe(inner, admitted));
    }

    /** Holm's method can hand an effect the adjusted p-value of a masked one. It then gets a round bound on that instead. */
    private void blurBorrowedP(double alpha) {
        Set<Double> secret = effects.stream()
                .filter(effect -> !clearance.isCleared(effect, "estimate"))
                .map(effect -> effect.number("headline.adjustedP"))
                .filter(p -> p > 0 && p < 1)
                .collect(Collectors.toSet());
        for (JsonObject headline : parts(effects, "headline")) {
            double p = headline.number("adjustedP");
            if (secret.contains(p)) {
                headline.put("adjustedP", p > alpha ? 1 : p > 0.001 ? alpha : Math.min(alpha, 0.001))
                        .put("masked", true);
            }
        }
    }

    /**
     * Clears what the parts of all effects share with the design: covariates and counts. Means stay masked, as they would
     * count the rare values. Call it after the design's balance is cleared.
     */
    void clearAgainstDesign() {
        Populations populations = people.setPopulations();
        BitSet all = People.bits(IntStream.range(0, people.sets()));
        populations.admits(all);
        List<JsonObject> groups = parts(effects, "subgroups.groups");
        groups.addAll(parts(parts(effects, "discovery"), "groups"));
        groups.removeIf(group -> !clearance.isCleared(group, "estimate"));
        Set<List<String>> comparable = results.children("design.balance").stream()
                .filter(row -> clearance.isCleared(row.child("after"), "difference"))
                .map(BalanceMask::name)
                .collect(Collectors.toSet());
        Populations oddSizes = people.populations();
        boolean pooled = oddSizes.admits(controlsOfOddSizes(all));
        for (JsonObject group : admit(populations, groups)) {
            boolean ownPooled = pooled && oddSizes.admits(controlsOfOddSizes(setsOf(group)));
            group.children("balance").stream()
                    .filter(row -> comparable.contains(BalanceMask.name(row)))
                    .forEach(row -> clearance.clear(
                            row, ownPooled ? "after.difference afterPooled.difference" : "after.difference"));
        }
        if (!shownParts.isEmpty()) {
            admit(populations, effects);
            admit(populations, parts(effects, "byCohort"));
            admit(populations, shownParts).stream()
                    .filter(part -> part.knows("sets"))
                    .forEach(part -> clearance.clear(part, "sets"));
        }
    }

    /** The pooled mean of the controls differs from the weighted one only through the sets that are not of the usual size. */
    private BitSet controlsOfOddSizes(BitSet sets) {
        int[] bySize = new int[sets.stream().map(people::controls).max().orElse(0) + 1];
        sets.stream().forEach(set -> bySize[people.controls(set)]++);
        int usual =
                IntStream.range(0, bySize.length).reduce(0, (one, other) -> bySize[other] > bySize[one] ? other : one);
        return people.controlsAmong(
                people.unitsOf(People.bits(sets.stream().filter(set -> people.controls(set) != usual))));
    }

    /** Those of some parts that have enough people on each side, and that their effect's windows allow. Larger go first. */
    private List<JsonObject> eligible(List<JsonObject> parts, OffsetMask offsets) {
        return parts.stream()
                .filter(part -> membership.of(part) != null)
                .sorted(Comparator.comparingInt(part -> -setsOf(part).cardinality()))
                .filter(part -> !people.areFew(people.unitsOf(setsOf(part)))
                        && offsets.admitsPart(effectOf(part), setsOf(part)))
                .toList();
    }

    private BitSet setsOf(JsonObject part) {
        return Objects.requireNonNull(membership.of(part));
    }

    private JsonObject effectOf(JsonObject result) {
        return effectOfPart.getOrDefault(result, result);
    }

    /** Those of the results that the populations can take, offered largest first. */
    private List<JsonObject> admit(Populations populations, List<JsonObject> candidates) {
        populations.admit(candidates.stream()
                .map(membership::of)
                .filter(Objects::nonNull)
                .sorted(Comparator.comparingInt(BitSet::cardinality).reversed())
                .toList());
        return candidates.stream()
                .filter(result -> populations.isAdmitted(membership.of(result)))
                .toList();
    }

    private List<JsonObject> parts(List<JsonObject> wholes, String key) {
        List<JsonObject> parts = new ArrayList<>();
        for (JsonObject whole : wholes) {
            parts.addAll(whole.objects(key));
            whole.objects(key).forEach(part -> effectOfPart.put(part, effectOf(whole)));
        }
        return parts;
    }
}
