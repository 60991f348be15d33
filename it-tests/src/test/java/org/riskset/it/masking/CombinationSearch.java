package org.riskset.it.masking;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.riskset.it.masking.LinearForm.Cell;

/**
 * Looks for a linear combination of any number of forms that rests on a few people. It cancels people one at a time in a
 * random order, by Gaussian elimination. The fewer people a combination rests on, the longer it survives.
 */
final class CombinationSearch {
    private static final int TRIES = 12;
    private static final double ZERO = 1e-9;

    private final List<String> names;
    private final List<Cell> cells;

    /** A form's weights, and then how much of each published number it holds. */
    private final List<double[]> rows = new ArrayList<>();

    CombinationSearch(Map<String, LinearForm> forms) {
        Map<String, LinearForm> distinct = new LinkedHashMap<>();
        forms.forEach((name, form) -> {
            if (!distinct.containsValue(form)) {
                distinct.put(name, form);
            }
        });
        names = List.copyOf(distinct.keySet());
        cells = distinct.values().stream()
                .flatMap(form -> form.weights().keySet().stream())
                .distinct()
                .sorted(Comparator.comparingInt(Cell::person)
                        .thenComparingInt(Cell::year)
                        .thenComparing(Cell::exposed))
                .toList();
        for (LinearForm form : distinct.values()) {
            double[] row = new double[cells.size() + names.size()];
            IntStream.range(0, cells.size())
                    .forEach(cell -> row[cell] = form.weights().getOrDefault(cells.get(cell), 0.0));
            row[cells.size() + rows.size()] = 1;
            rows.add(row);
        }
    }

    /** A combination in words, if one is found that rests on fewer sets or controls than this. */
    Optional<String> find(int minCell) {
        List<List<Integer>> byPerson = new ArrayList<>(IntStream.range(0, cells.size())
                .boxed()
                .collect(Collectors.groupingBy(cell -> cells.get(cell).person()))
                .values());
        Random random = new Random(1);
        for (int attempt = 0; attempt < TRIES; attempt++) {
            List<double[]> left = rows.stream().map(double[]::clone).collect(Collectors.toCollection(ArrayList::new));
            Collections.shuffle(byPerson, random);
            for (List<Integer> person : byPerson) {
                for (int cell : person) {
                    // Each row is looked at just before it is used up, when it has been narrowed the most.
                    Optional<String> found = cancel(left, cell)
                            .filter(row -> restsOnAFew(row, minCell))
                            .map(this::describe);
                    if (found.isPresent()) {
                        return found;
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** Takes a cell out of all rows by means of one of them, which is removed and given. */
    private static Optional<double[]> cancel(List<double[]> left, int cell) {
        Optional<double[]> largest = left.stream()
                .filter(row -> Math.abs(row[cell]) > ZERO)
                .max(Comparator.comparingDouble(row -> Math.abs(row[cell])));
        largest.ifPresent(pivot -> {
            left.remove(pivot);
            for (double[] row : left) {
                double times = row[cell] / pivot[cell];
                for (int i = 0; Math.abs(times) > 0 && i < row.length; i++) {
                    row[i] -= times * pivot[i];
                }
            }
        });
        return largest;
    }

    private boolean restsOnAFew(double[] row, int minCell) {
        long exposed = people(row, true);
        long controls = people(row, false);
        // A few sets are as bad as a few people, and a set has up to two controls.
        return exposed + controls < minCell || (exposed < minCell && controls <= 2 * exposed);
    }

    private long people(double[] row, boolean exposed) {
        return IntStream.range(0, cells.size())
                .filter(cell -> Math.abs(row[cell]) > ZERO && cells.get(cell).exposed() == exposed)
                .map(cell -> cells.get(cell).person())
                .distinct()
                .count();
    }

    private String describe(double[] row) {
        return IntStream.range(0, names.size())
                        .filter(name -> Math.abs(row[cells.size() + name]) > ZERO)
                        .mapToObj(name -> "%+.4f %s".formatted(row[cells.size() + name], names.get(name)))
                        .collect(Collectors.joining(" "))
                + " rests on " + people(row, true) + " exposed and " + people(row, false) + " controls";
    }
}
