package org.riskset.report.mask;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Design;
import org.riskset.inference.SetDifferences;

/** Numbers people, and their places in sets, alike in every design. A control has a new place if its share changes. */
final class SetPlaces {
    private record PlaceInSet(String time, String exposed, String unit, double share) {}

    private final Map<PlaceInSet, Integer> places = new HashMap<>();
    private final Map<String, Integer> people = new HashMap<>();
    private final List<Integer> personAt = new ArrayList<>();

    /** The places of each of a design's sets, the exposed unit's first. A set matched elsewhere is one place. */
    Map<Integer, List<Integer>> of(@Nullable Design design, List<SetDifferences> effects) {
        Map<Integer, List<Integer>> bySet = new HashMap<>();
        for (SetDifferences effect : effects) {
            for (int row = 0; row < effect.size(); row++) {
                String key = effect.key(row);
                bySet.computeIfAbsent(
                        effect.set(row),
                        set -> places(
                                design == null
                                        ? new Design.MatchedSet("", List.of(key))
                                        : design.sets().get(set)));
            }
        }
        return bySet;
    }

    int personAt(int place) {
        return personAt.get(place);
    }

    static BitSet within(Map<Integer, List<Integer>> bySet, BitSet sets) {
        return People.bits(sets.stream()
                .flatMap(set -> bySet.getOrDefault(set, List.of()).stream().mapToInt(place -> place)));
    }

    private List<Integer> places(Design.MatchedSet set) {
        return IntStream.range(0, set.units().size())
                .mapToObj(unit -> places.computeIfAbsent(
                        new PlaceInSet(
                                set.time(), set.units().get(0), set.units().get(unit), set.weight(unit)),
                        this::add))
                .toList();
    }

    private int add(PlaceInSet place) {
        personAt.add(people.computeIfAbsent(place.unit, id -> people.size()));
        return personAt.size() - 1;
    }
}
