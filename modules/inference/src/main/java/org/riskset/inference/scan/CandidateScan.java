package org.riskset.inference.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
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
    private final List<CandidateCells> cells;
    private final double[] weights;
    private final double[] centred;
    private @Nullable CandidateContrast best;

    /** Works out the contrasts: of all the candidates, or of the leading ones. */
    CandidateScan(SampleScan study, AdjustedSets sets, List<ScanCandidate> candidates, boolean all) {
        int[] places = sets.places();
        SetTerms common = sets.adjustedFor(List.of());
        weights = Arrays.stream(places).mapToDouble(common::weight).toArray();
        centred = centred(common, places);
        cells = study.cells(candidates, sets.setInSample(), weights);
        List<RoughDeviate> ranked = new ArrayList<>();
        for (CandidateCells own : cells) {
            List<String> columns = own.candidates().get(0).columns();
            double[] values = sets.hasCommonFit(columns) ? centred : centred(sets.adjustedFor(columns), places);
            ranked.addAll(roughDeviates(own, values));
        }
        ranked.sort(Comparator.comparingDouble(rough -> -rough.deviate));
        long afforded = all ? ranked.size() : LEADING + BUDGET / sets.cost();
        for (int rank = 0; rank < ranked.size(); rank++) {
            RoughDeviate rough = ranked.get(rank);
            boolean firstOfColumn = !bestOfColumn.keySet().containsAll(rough.candidate.columns());
            if (rank < afforded || (firstOfColumn && rough.deviate > PROMISING)) {
                study.stopIfCancelled.run();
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

    private List<RoughDeviate> roughDeviates(CandidateCells own, double[] values) {
        double[] weighted = new double[weights.length];
        double sum = 0;
        double squares = 0;
        for (int set = 0; set < weighted.length; set++) {
            weighted[set] = weights[set] * values[set];
            sum += weighted[set];
            squares += weighted[set] * weighted[set];
        }
        double[] deviates = new double[own.size()];
        own.deviates(weighted, sum, squares, deviates);
        return IntStream.range(0, own.size())
                .mapToObj(place -> new RoughDeviate(own.candidates().get(place), deviates[place]))
                .toList();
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
}
