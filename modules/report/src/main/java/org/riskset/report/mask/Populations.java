package org.riskset.report.mask;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The collections of sets over which one quantity, such as an outcome, has been published. A mean times its count is a
 * total, and totals can be added and subtracted. So a collection is admitted only if no such combination is left
 * describing a few sets.
 *
 * <p>Sets that lie in the same collections cannot be told apart, and form a cell. The collections are then the rows of a
 * matrix over the cells, and Gaussian elimination gives the combinations that avoid as many cells as can be.
 *
 * <p>The members may also be units. Each side is then searched on its own, and its distinct people are counted.
 */
final class Populations {
    /** Arithmetic modulo a large prime is exact, and the combinations' coefficients are far smaller. */
    private static final long PRIME = Integer.MAX_VALUE;

    private static final int ELIMINATIONS = 12;

    private final int minCell;
    private final Set<BitSet> admitted = new LinkedHashSet<>();

    /** Each gives a member's person, or -1 for a member of another side. */
    private final List<IntUnaryOperator> sides;

    Populations(int minCell) {
        this(minCell, List.of(set -> set));
    }

    Populations(int minCell, List<IntUnaryOperator> sides) {
        this.minCell = minCell;
        this.sides = sides;
    }

    Populations copy() {
        Populations copy = new Populations(minCell, sides);
        copy.admitted.addAll(admitted);
        return copy;
    }

    /** Admits all of some collections, or none. */
    boolean admitsAll(List<BitSet> candidates) {
        Set<BitSet> together = new LinkedHashSet<>(admitted);
        boolean safe = !together.addAll(candidates)
                || sides.stream().noneMatch(side -> singlesOutAFew(List.copyOf(together), side));
        if (safe) {
            admitted.addAll(candidates);
        }
        return safe;
    }

    boolean admits(BitSet candidate) {
        return admitsAll(List.of(candidate));
    }

    /** Admits what it can of some collections, preferring the earlier ones. */
    void admit(List<BitSet> candidates) {
        admitInHalves(candidates.stream()
                .filter(sets -> !admitted.contains(sets) && (sets.isEmpty() || sets.cardinality() >= minCell))
                .distinct()
                .toList());
    }

    boolean isAdmitted(@Nullable BitSet sets) {
        return admitted.contains(sets);
    }

    /** Most lists are safe as a whole, and need one test. */
    private void admitInHalves(List<BitSet> candidates) {
        if (!admitsAll(candidates) && candidates.size() > 1) {
            admitInHalves(candidates.subList(0, candidates.size() / 2));
            admitInHalves(candidates.subList(candidates.size() / 2, candidates.size()));
        }
    }

    private boolean singlesOutAFew(List<BitSet> collections, IntUnaryOperator side) {
        List<Cell> cells = cells(collections, side);
        int[] sizes = cells.stream().mapToInt(cell -> cell.people.size()).toArray();
        List<long[]> rows = new ArrayList<>();
        collections.forEach(collection -> rows.add(cells.stream()
                .mapToLong(cell -> collection.get(cell.member) ? 1 : 0)
                .toArray()));
        // A combination that touches a large cell describes many, so only the others remain.
        List<Integer> small = new ArrayList<>();
        for (int cell = 0; cell < sizes.length; cell++) {
            if (sizes[cell] < minCell) {
                small.add(cell);
            } else {
                eliminate(rows, 0, cell).ifPresent(rows::remove);
            }
        }
        // A combination shows as a row when just one of its cells is a pivot, so the cells take turns as pivots.
        int[] turns = new int[sizes.length];
        Random random = new Random(1);
        for (int round = 0; round < ELIMINATIONS && !rows.isEmpty(); round++) {
            Collections.shuffle(small, random);
            small.sort(Comparator.comparingDouble(cell -> (turns[cell] + 0.5) / sizes[cell]));
            int pivots = 0;
            for (int cell : small) {
                if (eliminate(rows, pivots, cell).isPresent()) {
                    turns[cell]++;
                    pivots++;
                }
            }
            rows.subList(pivots, rows.size()).clear();
            if (rows.stream().anyMatch(row -> describesAFew(row, cells))) {
                return true;
            }
        }
        return false;
    }

    /** Members that lie in the same collections: one of them, and their people up to the number that is enough. */
    private record Cell(int member, Set<Integer> people) {}

    private List<Cell> cells(List<BitSet> collections, IntUnaryOperator side) {
        // Each collection in turn splits the cells so far, by giving its own members new numbers.
        int[] numbers =
                new int[collections.stream().mapToInt(BitSet::length).max().orElse(0)];
        int count = 1;
        for (BitSet collection : collections) {
            int[] renumbered = new int[count];
            for (int member = collection.nextSetBit(0); member >= 0; member = collection.nextSetBit(member + 1)) {
                if (renumbered[numbers[member]] == 0) {
                    renumbered[numbers[member]] = count++;
                }
                numbers[member] = renumbered[numbers[member]];
            }
        }
        Cell[] byNumber = new Cell[count];
        List<Cell> cells = new ArrayList<>();
        for (int member = 0; member < numbers.length; member++) {
            int person = side.applyAsInt(member);
            if (person >= 0 && byNumber[numbers[member]] == null) {
                byNumber[numbers[member]] = new Cell(member, new HashSet<>());
                cells.add(byNumber[numbers[member]]);
            }
            if (person >= 0 && byNumber[numbers[member]].people.size() < minCell) {
                byNumber[numbers[member]].people.add(person);
            }
        }
        return cells;
    }

    /** Moves a row that has the cell to the given place, from there or below, and takes the cell out of all others. */
    private static Optional<long[]> eliminate(List<long[]> rows, int place, int cell) {
        int found = place;
        while (found < rows.size() && rows.get(found)[cell] == 0) {
            found++;
        }
        if (found == rows.size()) {
            return Optional.empty();
        }
        Collections.swap(rows, place, found);
        long[] pivot = rows.get(place);
        for (int other = 0; other < rows.size(); other++) {
            long[] row = rows.get(other);
            long times = PRIME - row[cell];
            for (int i = 0; other != place && times != PRIME && i < row.length; i++) {
                row[i] = (row[i] * pivot[cell] + times * pivot[i]) % PRIME;
            }
        }
        return Optional.of(pivot);
    }

    private boolean describesAFew(long[] combination, List<Cell> cells) {
        Set<Integer> people = new HashSet<>();
        for (int cell = 0; cell < combination.length && people.size() < minCell; cell++) {
            if (combination[cell] != 0) {
                people.addAll(cells.get(cell).people);
            }
        }
        return people.size() < minCell;
    }
}
