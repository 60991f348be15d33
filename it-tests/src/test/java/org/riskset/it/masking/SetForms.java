package org.riskset.it.masking;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.riskset.design.Span;

/**
 * What one set adds to an estimate, by the manual's rules for blanks.
 *
 * @param gapBefore the exposed unit's mean over {@code before}, less its controls'
 * @param gaps the gap at each offset that the set has, less that one
 */
record SetForms(
        Span before,
        Span after,
        LinearForm gapBefore,
        Map<Integer, LinearForm> gaps,
        Map<Integer, LinearForm> exposed) {
    /** Takes each unit's values by offset, the exposed unit first. Empty if the set is dropped. */
    static Optional<SetForms> of(List<Map<Integer, LinearForm>> units, Span before, Span after) {
        Map<Integer, LinearForm> exposed = units.get(0);
        List<LinearForm> gapsBefore = new ArrayList<>();
        Map<Integer, List<LinearForm>> byOffset = new TreeMap<>();
        for (Map<Integer, LinearForm> control : units.subList(1, units.size())) {
            Map<Integer, LinearForm> raw = new TreeMap<>();
            control.forEach((offset, value) ->
                    Optional.ofNullable(exposed.get(offset)).ifPresent(own -> raw.put(offset, own.minus(value))));
            if (!within(raw, before).isEmpty() && !within(raw, after).isEmpty()) {
                LinearForm level = LinearForm.mean(within(raw, before));
                gapsBefore.add(level);
                raw.forEach((offset, gap) -> byOffset.computeIfAbsent(offset, absent -> new ArrayList<>())
                        .add(gap.minus(level)));
            }
        }
        Map<Integer, LinearForm> gaps = new TreeMap<>();
        byOffset.forEach((offset, each) -> gaps.put(offset, LinearForm.mean(each)));
        Map<Integer, LinearForm> compared = new TreeMap<>(exposed);
        compared.keySet().retainAll(gaps.keySet());
        return gaps.isEmpty()
                ? Optional.empty()
                : Optional.of(new SetForms(before, after, LinearForm.mean(gapsBefore), gaps, compared));
    }

    static List<LinearForm> within(Map<Integer, LinearForm> byOffset, Span span) {
        return offsets(byOffset, span).mapToObj(byOffset::get).toList();
    }

    private static IntStream offsets(Map<Integer, LinearForm> byOffset, Span span) {
        return IntStream.rangeClosed(span.from(), span.to()).filter(byOffset::containsKey);
    }

    LinearForm difference() {
        return LinearForm.mean(within(gaps, after));
    }

    LinearForm exposedBefore() {
        return LinearForm.mean(within(exposed, before));
    }

    LinearForm exposedAfter() {
        return LinearForm.mean(within(exposed, after));
    }

    LinearForm controlBefore() {
        return exposedBefore().minus(gapBefore);
    }

    LinearForm controlAfter() {
        return exposedAfter().minus(gapBefore).minus(difference());
    }

    boolean has(Span span, int offsets) {
        return offsets(gaps, span).count() >= offsets;
    }

    LinearForm meanGap(Span span) {
        return LinearForm.mean(within(gaps, span));
    }

    /** The difference less what the least-squares line through some earlier gaps would give. */
    LinearForm detrended(Span earlier) {
        double centre = centre(earlier);
        double squares = offsets(gaps, earlier)
                .mapToDouble(offset -> Math.pow(offset - centre, 2))
                .sum();
        LinearForm result = difference();
        for (int offset : offsets(gaps, earlier).toArray()) {
            result = result.plus(
                    -(offset - centre) / squares * (centre(after) - centre(before)), meanGap(new Span(offset, offset)));
        }
        return result;
    }

    private double centre(Span span) {
        return offsets(gaps, span).average().orElseThrow();
    }
}
