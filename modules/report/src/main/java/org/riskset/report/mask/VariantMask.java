package org.riskset.report.mask;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Design;
import org.riskset.inference.SetDifferences;
import org.riskset.report.json.JsonObject;
import org.riskset.report.view.ReportedStudy;

/**
 * Applies {@code report.minCell} between a study and its variants. A variant keeps only its headlines, and loses any that,
 * less the estimates already shown, would describe a few people.
 */
public final class VariantMask {
    private static final List<String> NAMES = List.of("outcome", "label", "unit", "window", "role");
    private static final List<String> RESULT = List.of(
            "estimate", "lower", "upper", "p", "sensitivityValue", "verdict", "overlappingSets", "unequalWeights");
    private static final List<String> HEADLINE = List.of("lower", "upper", "p", "sensitivityValue");

    /** A set's difference, in its column's own units, and its weight. */
    private record SetTerm(double difference, double weight) {
        boolean isNear(SetTerm other) {
            return weight == other.weight
                    && Math.abs(difference - other.difference) <= 1e-9 * (1 + Math.abs(difference));
        }
    }

    /** An effect before masking, with the places behind it and its parts, and each set's term by the set's places. */
    private record EffectPlaces(
            JsonObject effect, String column, Map<JsonObject, BitSet> parts, Map<List<Integer>, SetTerm> terms) {
        BitSet all() {
            return Objects.requireNonNull(parts.get(effect));
        }
    }

    private final int minCell;
    private final SetPlaces places = new SetPlaces();
    private final List<EffectPlaces> ofStudy;
    private final List<EffectPlaces> ofVariants = new ArrayList<>();

    /** Takes the study's own results before they are masked. They must be masked before any variant is. */
    public VariantMask(JsonObject results, List<SetDifferences> differences, @Nullable Design design) {
        minCell = ReportedStudy.of(results).minCell();
        ofStudy = effects(results, differences, design);
    }

    /** Masks the results of the next variant. */
    public void apply(JsonObject results, List<SetDifferences> differences, @Nullable Design design) {
        List<EffectPlaces> effects = effects(results, differences, design);
        Masking.apply(results, minCell, differences);
        List<JsonObject> kept = new ArrayList<>();
        for (EffectPlaces effect : effects) {
            JsonObject brief = copy(effect.effect, NAMES).put("sets", setsIfKnown(effect));
            if (effect.effect.has("estimate") && isSafe(effect)) {
                ofVariants.add(effect);
                brief.putAll(copy(effect.effect, RESULT));
                effect.effect.objects("headline").forEach(headline -> brief.put("headline", copy(headline, HEADLINE)));
            } else {
                brief.put("estimate", null);
            }
            kept.add(brief.put("masked", true));
        }
        results.put("effects", kept)
                .put("design", new JsonObject().put("masked", true))
                .put("warnings", List.of());
        results.child("provenance").put("inputs", List.of());
    }

    /** Any other count could complete a sum of the study's own. */
    private @Nullable Object setsIfKnown(EffectPlaces effect) {
        return ofStudy.stream()
                .filter(own -> exposed(own).equals(exposed(effect)) && own.effect.has("sets"))
                .findFirst()
                .map(own -> own.effect.get("sets"))
                .orElse(null);
    }

    private static BitSet exposed(EffectPlaces effect) {
        return People.bits(effect.terms.keySet().stream().mapToInt(set -> set.get(0)));
    }

    private boolean isSafe(EffectPlaces effect) {
        List<EffectPlaces> earlier = Stream.concat(ofStudy.stream(), ofVariants.stream())
                .filter(other -> other.effect.has("estimate")
                        && (other.column.equals(effect.column)
                                || other.effect.text("outcome").equals(effect.effect.text("outcome"))))
                .toList();
        List<BitSet> shown = new ArrayList<>(List.of(effect.all()));
        for (EffectPlaces other : earlier) {
            if (ofVariants.stream().anyMatch(variant -> variant.effect.equals(other.effect))) {
                shown.add(other.all());
            } else {
                other.parts.forEach((part, members) -> {
                    if (part.has("estimate")) {
                        shown.add(members);
                    }
                });
            }
        }
        return earlier.stream().noneMatch(other -> fewPeopleChange(effect, other))
                && new Populations(minCell, List.of(places::personAt)).admitsAll(shown);
    }

    /** Whether a few people account for all the shared sets whose terms differ, as they do if a cap or censoring meets a few. */
    private boolean fewPeopleChange(EffectPlaces effect, EffectPlaces other) {
        List<List<Integer>> changed = effect.terms.entrySet().stream()
                .filter(term -> !term.getValue().isNear(other.terms.getOrDefault(term.getKey(), term.getValue())))
                .map(term -> term.getKey().stream().map(places::personAt).toList())
                .collect(Collectors.toCollection(ArrayList::new));
        for (int people = 1; people < minCell && !changed.isEmpty(); people++) {
            Map.Entry<Integer, Long> commonest = changed.stream()
                    .flatMap(List::stream)
                    .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()))
                    .entrySet()
                    .stream()
                    .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                    .orElseThrow();
            if (commonest.getValue() * (minCell - people) < changed.size()) {
                return false;
            }
            changed.removeIf(set -> set.contains(commonest.getKey()));
            if (changed.isEmpty()) {
                return true;
            }
        }
        return false;
    }

    private List<EffectPlaces> effects(JsonObject results, List<SetDifferences> differences, @Nullable Design design) {
        ReportedStudy study = ReportedStudy.of(results);
        SetsBehind membership = SetsBehind.known(results, differences);
        Map<Integer, List<Integer>> bySet = places.of(design, differences);
        List<EffectPlaces> effects = new ArrayList<>();
        for (JsonObject effect : results.children("effects")) {
            SetDifferences rows = differences.get(effects.size());
            double scale =
                    study.outcome(effect).has("scale") ? study.outcome(effect).number("scale") : 1;
            Map<List<Integer>, SetTerm> terms = new HashMap<>();
            for (int row = 0; row < rows.size(); row++) {
                terms.put(
                        bySet.getOrDefault(rows.set(row), List.of()),
                        new SetTerm(rows.difference(row) / scale, rows.weight(row)));
            }
            Map<JsonObject, BitSet> parts = new LinkedHashMap<>();
            within(effect).forEach(part -> {
                BitSet sets = membership.of(part);
                if (sets != null && part.knows("estimate")) {
                    parts.put(part, SetPlaces.within(bySet, sets));
                }
            });
            effects.add(new EffectPlaces(effect, study.column(effect).strip().toLowerCase(Locale.ROOT), parts, terms));
        }
        return effects;
    }

    private static Stream<JsonObject> within(JsonObject result) {
        return Stream.concat(
                Stream.of(result),
                result.keys().stream()
                        .flatMap(key -> result.objects(key).stream())
                        .flatMap(VariantMask::within));
    }

    private static JsonObject copy(JsonObject from, List<String> keys) {
        JsonObject copy = new JsonObject();
        keys.forEach(key -> copy.put(key, from.get(key)));
        return copy;
    }
}
