package org.riskset.inference.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.inference.cautious.SetTerms;

/**
 * Compares some candidates with the rest of some sets, and allows for the search among them.
 *
 * <p>A candidate's own contrast takes a regression of its own. So candidates are first ranked by a rough deviate, which lacks
 * their indicator, and in a large study only the leading ones get their own. That can only cost power.
 */
final class CandidateScan {
    /** The steps that may go into contrasts beyond the leading ones. A study of a thousand units tries them all. */
    private static final long BUDGET = 2_000_000;

    private static final int LEADING = 4;

    /** Each column's best candidate gets its own contrast if its rough deviate is above this. */
    private static final double PROMISING = 3;

    private final IdentityHashMap<ScanCandidate, CandidateContrast> contrasts = new IdentityHashMap<>();
    private final Map<String, Double> bestOfColumn = new HashMap<>();
    private final List<CandidateCells> cells = new ArrayList<>();
    private final double[] weights;
    private final double[] centred;
    private @Nullable CandidateContrast best;

    /** Works out the contrasts: of all the candidates, or of the leading ones. */
    CandidateScan(
            AdjustedSets sets,
            int[] setInSample,
            List<ScanCandidate> candidates,
            boolean all,
            Runnable stopIfCancelled) {
        int[] places = sets.places();
        SetTerms common = sets.adjustedFor(List.of());
        weights = Arrays.stream(places).mapToDouble(common::weight).toArray();
        centred = centred(common, places);
        List<RoughDeviate> ranked = new ArrayList<>();
        candidates.stream()
                .collect(Collectors.groupingBy(ScanCandidate::columns, LinkedHashMap::new, Collectors.toList()))
                .forEach((columns, some) -> {
                    CandidateCells own = new CandidateCells(
                            some.stream()
                                    .map(candidate -> holds(candidate, places, setInSample))
                                    .toList(),
                            weights);
                    cells.add(own);
                    double[] values = sets.hasCommonFit(columns) ? centred : centred(sets.adjustedFor(columns), places);
                    double[] weighted = IntStream.range(0, places.length)
                            .mapToDouble(set -> weights[set] * values[set])
                            .toArray();
                    double[] deviates = new double[some.size()];
                    own.deviates(
                            weighted,
                            Arrays.stream(weighted).sum(),
                            Arrays.stream(weighted).map(value -> value * value).sum(),
                            deviates);
                    IntStream.range(0, some.size())
                            .forEach(place -> ranked.add(new RoughDeviate(some.get(place), deviates[place])));
                });
        ranked.sort(Comparator.comparingDouble(rough -> -rough.deviate));
        long afforded = all ? ranked.size() : LEADING + BUDGET / sets.cost();
        for (int rank = 0; rank < ranked.size(); rank++) {
            RoughDeviate rough = ranked.get(rank);
            boolean firstOfColumn = !bestOfColumn.keySet().containsAll(rough.candidate.columns());
            if (rank < afforded || (firstOfColumn && rough.deviate > PROMISING)) {
                stopIfCancelled.run();
                add(CandidateContrast.of(rough.candidate, sets));
            } else if (firstOfColumn) {
                rough.candidate
                        .columns()
                        .forEach(column -> bestOfColumn.putIfAbsent(
                                column, Math.min(rough.deviate, best == null ? 0 : best.deviate())));
            }
        }
    }

    private record RoughDeviate(ScanCandidate candidate, double deviate) {}

    /** Null if no candidate has a contrast. */
    @Nullable
    CandidateContrast best() {
        return best;
    }

    @Nullable
    CandidateContrast contrast(ScanCandidate candidate) {
        return contrasts.get(candidate);
    }

    /** The deviate of a column's best candidate; null if it has none. */
    @Nullable
    Double bestDeviate(String column) {
        return bestOfColumn.get(column);
    }

    ShuffledMaxima shuffle(
            double level, ShuffledMaxima.DrawsFor purpose, SplittableRandom random, Runnable stopIfCancelled) {
        return new ShuffledMaxima(
                cells,
                weights,
                centred,
                Objects.requireNonNull(best).deviate(),
                level,
                purpose,
                random,
                stopIfCancelled);
    }

    /** The skewness of the adjusted differences. */
    double skewness() {
        double squares =
                Arrays.stream(centred).map(value -> value * value).average().orElse(0);
        return Arrays.stream(centred)
                        .map(value -> value * value * value)
                        .average()
                        .orElse(0)
                / (squares * Math.sqrt(squares));
    }

    private void add(@Nullable CandidateContrast contrast) {
        if (contrast != null) {
            contrasts.put(contrast.candidate(), contrast);
            double deviate = contrast.deviate();
            contrast.candidate().columns().forEach(column -> bestOfColumn.merge(column, deviate, Math::max));
            best = best == null || deviate > best.deviate() ? contrast : best;
        }
    }

    private static double[] centred(SetTerms terms, int[] places) {
        double mean = Arrays.stream(places)
                        .mapToDouble(set -> terms.weight(set) * terms.value(set))
                        .sum()
                / Arrays.stream(places).mapToDouble(terms::weight).sum();
        return Arrays.stream(places).mapToDouble(set -> terms.value(set) - mean).toArray();
    }

    private static BitSet holds(ScanCandidate candidate, int[] places, int[] setInSample) {
        long[] words = new long[places.length / Long.SIZE + 1];
        for (int set = 0; set < places.length; set++) {
            words[set / Long.SIZE] |= (candidate.sets().test(setInSample[places[set]]) ? 1L : 0) << set;
        }
        return BitSet.valueOf(words);
    }
}
