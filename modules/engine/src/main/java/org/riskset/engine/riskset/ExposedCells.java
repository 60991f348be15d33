package org.riskset.engine.riskset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.riskset.design.Reason;
import org.riskset.design.eligibility.Eligibility;
import org.riskset.design.eligibility.PlacedUnits;
import org.riskset.design.stratum.ExactStratum;
import org.riskset.design.stratum.ValueBox;
import org.riskset.engine.riskset.WantedCells.ExposedCell;
import org.riskset.engine.table.PanelColumn;

/** Where the exposed units stand at baseline, going by the exact columns that are cheap to read. No control elsewhere can join a set. */
final class ExposedCells {
    /** A wide choice is so many candidates in its period for each exposed unit, but for those of the rarest strata. */
    private static final int CANDIDATES_EACH = 250;

    /** It is also so many baselines for each control that the sets may take. A unit has several, and can serve once. */
    private static final int BASELINES_FOR_EACH_CONTROL = 80;

    /** Fewer exposed units say too little about the size of their stratum. */
    private static final int FEWEST_TO_JUDGE = 10;

    private final CheckedPanel panel;
    private final PlacedUnits exposed;
    private final int[] eligible;
    private final List<String> exact;
    private final List<String> names;

    /** An exact column that some exposed unit lacks is passed over, as blanks may match. */
    ExposedCells(CheckedPanel panel, PlacedUnits exposed, List<String> exact) {
        this.panel = panel;
        this.exposed = exposed;
        this.exact = exact;
        Eligibility eligibility = new Eligibility(panel.plan);
        eligible = IntStream.range(0, exposed.ids().size())
                .filter(row -> {
                    Reason reason = eligibility.whyNot(
                            exposed.histories().get(row),
                            exposed.periods().get(row),
                            exposed.failedCriterion(row) < 0,
                            panel.plan.matchesBlanks()
                                    || exact.stream()
                                            .noneMatch(
                                                    name -> exposed.column(name).isBlank(row)));
                    return reason == null || reason == Reason.NOT_OBSERVED;
                })
                .toArray();
        names = exact.stream()
                .filter(name -> isCheap(panel.catalog.column(name)))
                .filter(name -> Arrays.stream(eligible).noneMatch(exposed.column(name)::isBlank))
                .toList();
    }

    boolean hasSameColumns(ExposedCells other) {
        return names.equals(other.names);
    }

    /** A guess at the share of all baselines that lie in the cells. It is that of the exposed units who meet another in theirs. */
    double share() {
        long meeting = sizes(this::cell).filter(size -> size > 1).sum();
        return Math.min(1, (meeting + 2.0) / eligible.length);
    }

    /** The eligible baselines that leave a wide choice, if controls are spread over the strata as the exposed units are. */
    double baselinesForWideChoice() {
        long rare = sizes(row -> exact.stream()
                        .map(name -> exposed.column(name).value(row))
                        .toList())
                .sorted()
                .flatMap(size -> LongStream.generate(() -> size).limit(size))
                .skip(eligible.length / 20)
                .findFirst()
                .orElse(0);
        if (rare < FEWEST_TO_JUDGE) {
            return Double.POSITIVE_INFINITY;
        }
        double periods = panel.population.patterns().baselines().cardinality();
        return eligible.length
                * Math.max(
                        CANDIDATES_EACH * periods / rare,
                        (double) BASELINES_FOR_EACH_CONTROL
                                * panel.plan.settings().maxControls());
    }

    private LongStream sizes(IntFunction<?> group) {
        return Arrays.stream(eligible)
                .mapToObj(group)
                .collect(Collectors.groupingBy(key -> key, Collectors.counting()))
                .values()
                .stream()
                .mapToLong(size -> size);
    }

    /** All of them. */
    WantedCells all(MatchColumns match) {
        return WantedCells.whole(
                panel,
                keys(),
                Arrays.stream(eligible).mapToObj(this::cell).distinct().toList(),
                match);
    }

    /** Those of some strata, whose keys are the given match columns'. */
    WantedCells of(List<ExactStratum> strata, MatchColumns match) {
        return WantedCells.whole(
                panel,
                keys(),
                strata.stream().map(stratum -> cell(stratum, match)).distinct().toList(),
                match);
    }

    /** Likewise, but only so far as a shortlist can reach in the columns that need no records or history. */
    WantedCells near(List<ExactStratum> strata, MatchColumns match) {
        Map<ExposedCell, List<ValueBox>> boxes = new LinkedHashMap<>();
        strata.forEach(stratum -> boxes.computeIfAbsent(cell(stratum, match), first -> new ArrayList<>())
                .addAll(stratum.reaches()));
        ValueBox any = strata.get(0).reaches().get(0);
        List<Integer> positions = IntStream.range(0, match.values.size())
                .filter(at -> Double.isFinite(any.lowest(at)) && !panel.catalog.isCostly(match.values.get(at)))
                .boxed()
                .toList();
        return WantedCells.boxed(panel, keys(), boxes, new RangeSql(match, positions));
    }

    private List<PanelColumn> keys() {
        return panel.catalog.columns(names);
    }

    private ExposedCell cell(int row) {
        return new ExposedCell(
                exposed.periods().get(row) - panel.plan.lag(),
                names.stream()
                        .map(name -> Objects.requireNonNull(exposed.column(name).label(row)))
                        .toList());
    }

    private ExposedCell cell(ExactStratum stratum, MatchColumns match) {
        return new ExposedCell(
                stratum.period() - panel.plan.lag(),
                keys().stream()
                        .map(key -> stratum.levels().get(match.exact.indexOf(key)))
                        .toList());
    }

    private boolean isCheap(PanelColumn column) {
        return !panel.catalog.sources().changesByPeriod(column);
    }
}
