package org.riskset.inference.scan;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The candidates that share their columns, as unions of cells of sets. The nineteen cuts of a number make twenty cells, so
 * one pass over the sets gives all their contrasts. It is immutable, so effects with the same sets can share it.
 */
final class CandidateCells {
    private final List<ScanCandidate> candidates;

    /** The sets, cell by cell, but for the largest cell, which follows from the totals. It is cell 0. */
    private final int[] sets;

    private final int[] cellEnds;

    /** For each candidate, the cells on the side that does not hold cell 0, and the weights of the two sides. */
    private final int[][] cells;

    private final double[] ownWeight;
    private final double[] otherWeight;

    private CandidateCells(List<ScanCandidate> candidates, int[] setInSample, double[] weights) {
        this.candidates = candidates;
        List<BitSet> held = candidates.stream()
                .map(candidate -> holds(candidate, setInSample))
                .toList();
        int[] cellOf = new int[weights.length];
        int count = 1;
        for (BitSet candidate : held) {
            int[] refined = new int[2 * count];
            count = 0;
            for (int set = 0; set < cellOf.length; set++) {
                int part = 2 * cellOf[set] + (candidate.get(set) ? 1 : 0);
                refined[part] = refined[part] == 0 ? ++count : refined[part];
                cellOf[set] = refined[part] - 1;
            }
        }
        List<IntStream.Builder> byCell =
                Stream.generate(IntStream::builder).limit(count).toList();
        for (int set = 0; set < cellOf.length; set++) {
            byCell.get(cellOf[set]).add(set);
        }
        List<int[]> members = byCell.stream()
                .map(cell -> cell.build().toArray())
                .sorted(Comparator.comparingInt(cell -> -cell.length))
                .toList();
        sets = members.stream().skip(1).flatMapToInt(Arrays::stream).toArray();
        cellEnds = new int[count];
        for (int cell = 1; cell < count; cell++) {
            cellEnds[cell] = cellEnds[cell - 1] + members.get(cell).length;
        }
        cells = held.stream()
                .map(candidate -> IntStream.range(1, members.size())
                        .filter(cell -> candidate.get(members.get(cell)[0]) != candidate.get(members.get(0)[0]))
                        .toArray())
                .toArray(int[][]::new);
        double[] sums = new double[count];
        total(weights, sums, new double[count]);
        double all = Arrays.stream(weights).sum();
        ownWeight = Arrays.stream(cells)
                .mapToDouble(own ->
                        Arrays.stream(own).mapToDouble(cell -> sums[cell]).sum())
                .toArray();
        otherWeight = Arrays.stream(ownWeight).map(own -> all - own).toArray();
    }

    /** The cells of each list of columns that the candidates have, over some of the sample's sets. */
    static List<CandidateCells> byColumns(List<ScanCandidate> candidates, int[] setInSample, double[] weights) {
        return candidates.stream()
                .collect(Collectors.groupingBy(ScanCandidate::columns, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(some -> new CandidateCells(some, setInSample, weights))
                .toList();
    }

    List<ScanCandidate> candidates() {
        return candidates;
    }

    /** Writes each candidate's |Σ aᵢrᵢ| / √Σ(aᵢrᵢ)², given each set's weight times its r, and the totals of those and their squares. */
    void deviates(double[] weighted, double sum, double sumOfSquares, double[] into) {
        double[] sums = new double[cellEnds.length];
        double[] squares = new double[cellEnds.length];
        total(weighted, sums, squares);
        for (int candidate = 0; candidate < cells.length; candidate++) {
            double own = 0;
            double ownSquares = 0;
            for (int cell : cells[candidate]) {
                own += sums[cell];
                ownSquares += squares[cell];
            }
            double one = ownWeight[candidate];
            double other = otherWeight[candidate];
            double variance = ownSquares / (one * one) + Math.max(0, sumOfSquares - ownSquares) / (other * other);
            into[candidate] = variance > 0 ? Math.abs(own / one - (sum - own) / other) / Math.sqrt(variance) : 0;
        }
    }

    int size() {
        return cells.length;
    }

    private static BitSet holds(ScanCandidate candidate, int[] setInSample) {
        long[] words = new long[setInSample.length / Long.SIZE + 1];
        for (int set = 0; set < setInSample.length; set++) {
            words[set / Long.SIZE] |= (candidate.sets().test(setInSample[set]) ? 1L : 0) << set;
        }
        return BitSet.valueOf(words);
    }

    private void total(double[] values, double[] sums, double[] squares) {
        for (int cell = 1; cell < cellEnds.length; cell++) {
            double sum = 0;
            double sumOfSquares = 0;
            int place = cellEnds[cell - 1];
            // Four at a time, since each addition to a sum must wait for the last.
            for (int end = cellEnds[cell] - 3; place < end; place += 4) {
                double a = values[sets[place]];
                double b = values[sets[place + 1]];
                double c = values[sets[place + 2]];
                double d = values[sets[place + 3]];
                sum += (a + b) + (c + d);
                sumOfSquares += (a * a + b * b) + (c * c + d * d);
            }
            for (; place < cellEnds[cell]; place++) {
                double value = values[sets[place]];
                sum += value;
                sumOfSquares += value * value;
            }
            sums[cell] = sum;
            squares[cell] = sumOfSquares;
        }
    }
}
