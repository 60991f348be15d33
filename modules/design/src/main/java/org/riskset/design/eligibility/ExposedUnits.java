package org.riskset.design.eligibility;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.DesignSummary;
import org.riskset.design.Reason;
import org.riskset.spi.Chance;
import org.riskset.spi.Covariate;

/** The exposed units, by period and then in the seeded matching order. A unit stands here once for each of its onsets. */
public final class ExposedUnits {
    /**
     * One exposed unit.
     *
     * @param place its place in the order
     * @param id its id
     * @param key its id's draw for ties
     * @param period the period of its exposure
     * @param row its row in the columns that were read
     * @param ineligible why it cannot enter its risk set; null if it can
     * @param leaves whether all that it lacks is rows from exposure on
     */
    public record ExposedUnit(
            int place,
            String id,
            long key,
            int period,
            int row,
            @Nullable Reason ineligible,
            boolean leaves) {}

    private final PlacedUnits read;
    private final List<ExposedUnit> units = new ArrayList<>();
    private final List<ExposedUnit> withBaseline = new ArrayList<>();

    /** Orders and screens the exposed units of a panel with this many periods. */
    public ExposedUnits(PlacedUnits read, DesignPlan plan, int periods) {
        this.read = read;
        Eligibility eligibility = new Eligibility(plan);
        long[] draws = read.ids().stream()
                .mapToLong(Chance.of(plan.seed(), "order")::hash)
                .toArray();
        List<Covariate> needed = plan.matchesBlanks()
                ? List.of()
                : plan.settings().columns().stream().map(read::column).toList();
        List<Integer> rows = IntStream.range(0, draws.length)
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(read.periods()::get)
                        .thenComparingLong(row -> draws[row])
                        .thenComparing(read.ids()::get))
                .toList();
        for (int row : rows) {
            UnitHistory history = read.histories().get(row);
            String id = read.ids().get(row);
            int onset = read.periods().get(row);
            Reason reason = eligibility.whyNot(
                    history,
                    onset,
                    read.failedCriterion(row) < 0,
                    needed.stream().noneMatch(column -> column.isBlank(row)));
            boolean leaves = reason == Reason.NOT_OBSERVED && eligibility.leaves(history, onset, periods);
            ExposedUnit unit = new ExposedUnit(units.size(), id, plan.ties().hash(id), onset, row, reason, leaves);
            units.add(unit);
            if (reason == null || reason == Reason.NOT_OBSERVED) {
                withBaseline.add(unit);
            }
        }
    }

    /** Every exposed unit. */
    public List<ExposedUnit> all() {
        return units;
    }

    /** Those with a complete baseline, matched or not: the reference for standard deviations. */
    public List<ExposedUnit> withBaseline() {
        return withBaseline;
    }

    /** For each unit, why it cannot enter its risk set; null if it can. */
    public @Nullable Reason[] reasons() {
        return units.stream().map(ExposedUnit::ineligible).toArray(Reason[]::new);
    }

    /** Each criterion, with the units that it is the first to keep out. */
    public List<DesignSummary.CriterionLoss> failedCriteria() {
        int[] counts = new int[read.criteria().size()];
        units.stream()
                .filter(unit -> unit.ineligible() == Reason.NOT_ELIGIBLE)
                .forEach(unit -> counts[read.failedCriterion(unit.row())]++);
        return IntStream.range(0, counts.length)
                .mapToObj(place -> new DesignSummary.CriterionLoss(
                        read.criteria().get(place).name(), counts[place]))
                .toList();
    }

    /** Whether the study sets controls any condition on their columns. */
    boolean hasConditions() {
        return !read.criteria().isEmpty() || read.controlsHave() != null;
    }

    /** Those of the columns that keep some unit out by being blank at its baseline. */
    List<String> blankColumns(List<String> names) {
        return names.stream()
                .filter(name -> units.stream()
                        .anyMatch(unit -> unit.ineligible() == Reason.MISSING_COVARIATE
                                && column(name).isBlank(unit.row())))
                .toList();
    }

    /** Whether some period between their first row and their last has no row of any of them. */
    boolean shareAGap() {
        BitSet observed = new BitSet();
        read.histories().forEach(history -> history.addObservedTo(observed));
        return !observed.isEmpty() && observed.nextClearBit(observed.nextSetBit(0)) < observed.length();
    }

    /** A column at baseline, to be read by {@link ExposedUnit#row}. */
    public Covariate column(String name) {
        return read.column(name);
    }

    /** A column's values for {@link #withBaseline}. */
    public Covariate reference(String name) {
        return column(name)
                .select(withBaseline.stream().mapToInt(ExposedUnit::row).toArray());
    }
}
