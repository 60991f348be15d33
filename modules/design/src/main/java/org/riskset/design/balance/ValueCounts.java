package org.riskset.design.balance;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.riskset.spi.Covariate;

/** The values of a numeric column in some rows, with their repeats and without blanks. */
final class ValueCounts {
    /** A mean and a standard deviation give the count of each value if there are no more than this. */
    private static final int FEW_VALUES = 3;

    private final double[] sorted;

    private ValueCounts(double[] sorted) {
        this.sorted = sorted;
    }

    static ValueCounts of(Covariate column, IntStream rows) {
        double[] values = rows.filter(row -> !column.isBlank(row))
                .mapToDouble(row -> column.value(row) + 0.0)
                .toArray();
        Arrays.sort(values);
        return new ValueCounts(values);
    }

    int size() {
        return sorted.length;
    }

    ValueCounts without(ValueCounts part) {
        double[] rest = new double[sorted.length];
        int size = 0;
        int next = 0;
        for (double value : sorted) {
            while (next < part.sorted.length && part.sorted[next] < value) {
                next++;
            }
            if (next < part.sorted.length && part.sorted[next] == value) {
                next++;
            } else {
                rest[size++] = value;
            }
        }
        return new ValueCounts(Arrays.copyOf(rest, size));
    }

    /** The fewest rows that a mean can single out; see {@code BalanceRow.Fewest}. */
    int fewest() {
        int values = 0;
        int rarest = sorted.length;
        int commonest = 0;
        for (int start = 0, end = 0; start < sorted.length; start = end) {
            while (end < sorted.length && sorted[end] == sorted[start]) {
                end++;
            }
            values++;
            rarest = Math.min(rarest, end - start);
            commonest = Math.max(commonest, end - start);
        }
        return values <= FEW_VALUES ? rarest : sorted.length - commonest;
    }

    /** The same in distinct people, where one person can have many rows. */
    static int fewestPeople(Covariate column, IntStream rows, int[] persons) {
        Map<Double, Set<Integer>> byValue = new HashMap<>();
        rows.filter(row -> !column.isBlank(row))
                .forEach(row -> byValue.computeIfAbsent(column.value(row) + 0.0, absent -> new HashSet<>())
                        .add(persons[row]));
        List<Set<Integer>> people = byValue.values().stream()
                .sorted(Comparator.comparingInt(Set::size))
                .toList();
        if (people.size() <= FEW_VALUES) {
            return people.isEmpty() ? 0 : people.get(0).size();
        }
        return (int) people.stream()
                .limit(people.size() - 1)
                .flatMap(Set::stream)
                .distinct()
                .count();
    }

    /** The least of some counts that is above zero; zero if none is. */
    static int leastPositive(int... counts) {
        return Arrays.stream(counts).filter(count -> count > 0).min().orElse(0);
    }
}
