package org.riskset.design.memory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Sample;
import org.riskset.design.balance.EligibleTotals;
import org.riskset.design.eligibility.DesignPlan;
import org.riskset.design.eligibility.Eligibility;
import org.riskset.design.eligibility.Episodes;
import org.riskset.design.eligibility.PlacedUnits;
import org.riskset.design.eligibility.UnitHistory;
import org.riskset.design.matching.ColumnSteadiness;
import org.riskset.design.matching.PanelSource;
import org.riskset.design.matching.RiskSetMatching;
import org.riskset.design.stratum.ControlPool;
import org.riskset.design.stratum.ExactStratum;
import org.riskset.design.stratum.PeriodMatcher;
import org.riskset.spi.Covariate;
import org.riskset.spi.InputException;

/** The engine for rows in memory. */
public final class RowTablePanel implements PanelSource {
    private final RowTable rows;
    private final DesignPlan plan;
    private final Eligibility eligibility;
    private final List<Covariate> exact;
    private final List<Covariate> bounded;
    private final List<UnitHistory> histories = new ArrayList<>();
    private final long[] keys;
    private final Map<Long, Integer> byKey = new TreeMap<>();
    private final Map<String, Covariate> columns;

    /** The unit and the period of each onset. */
    private final int[] exposed;

    private final int[] onsets;
    private @Nullable Set<String> unsteady;

    /** Serves these rows for one design. */
    public RowTablePanel(RowTable rows, DesignPlan plan) {
        this.rows = rows;
        this.plan = plan;
        eligibility = new Eligibility(plan);
        columns = new LinkedHashMap<>(rows.columns);
        IntStream.range(0, rows.ids.size()).forEach(unit -> histories.add(history(unit)));
        Episodes episodes = plan.episodes();
        if (episodes != null) {
            addAtBaselines(Episodes.PAST, episodes::past);
            addAtBaselines(
                    Episodes.NUMBER,
                    (unit, period) ->
                            1 + unit.onsets().filter(onset -> onset < period).count());
        }
        exact = plan.strata().stream().map(this::column).toList();
        bounded = plan.settings().numericColumns().stream().map(this::column).toList();
        for (Covariate column : bounded) {
            if (!column.isNumeric() && !RiskSetMatching.allowsCategory(plan.settings(), column.name())) {
                throw new InputException("\"" + column.name() + "\" holds categories: match it exactly, or balance"
                        + " its shares with a bound below 1.");
            }
        }
        keys = rows.ids.stream().mapToLong(plan.ties()::hash).toArray();
        for (int unit = 0; unit < keys.length; unit++) {

            if (byKey.put(keys[unit], unit) != null) {
                throw new InputException("Two ids draw the same random number under this seed. Choose another seed.");
            }
        }
        exposed = inKeyOrder().flatMap(unit -> onsets(unit).map(onset -> unit)).toArray();
        onsets = inKeyOrder().flatMap(this::onsets).toArray();
    }

    private UnitHistory history(int unit) {
        BitSet observed = new BitSet();
        rows.periods(unit).forEach(observed::set);
        Episodes episodes = plan.episodes();
        if (episodes == null) {
            int start = rows.start(unit, plan.anticipation());
            return new UnitHistory(start, start, observed, new BitSet());
        }
        BitSet exposedIn = new BitSet();
        BitSet unexposedIn = new BitSet();
        observed.stream().forEach(period -> {
            double value = column(episodes.column()).value(rows.row(unit, period));
            exposedIn.set(period, value > 0);
            unexposedIn.set(period, value <= 0);
        });
        return episodes.history(observed, exposedIn, unexposedIn, rows.periodCount(), Sample.NEVER);
    }

    /** Adds a column, unless the rows have one of that name. The function gets the period whose baseline a row is. */
    private void addAtBaselines(String name, ToDoubleBiFunction<UnitHistory, Integer> value) {
        double[] values = new double[rows.columns.values().iterator().next().size()];
        for (int unit = 0; unit < histories.size(); unit++) {
            int own = unit;
            rows.periods(unit)
                    .forEach(period -> values[rows.row(own, period)] =
                            value.applyAsDouble(histories.get(own), period + plan.lag()));
        }
        columns.putIfAbsent(name, Covariate.numeric(name, values));
    }

    @Override
    public List<UnitHistory> histories(int most) {
        return histories.size() <= most ? histories : List.of();
    }

    @Override
    public String time(int period) {
        return Integer.toString(period + rows.origin);
    }

    @Override
    public int periods() {
        return rows.periodCount();
    }

    @Override
    public PlacedUnits exposed() {
        return placed(exposed, onsets);
    }

    @Override
    public List<String> described() {
        return plan.settings().describe();
    }

    @Override
    public List<String> levels(String column) {
        return column(column).levels();
    }

    @Override
    public Set<String> unsteadyColumns() {
        if (unsteady == null) {
            unsteady = columns.values().stream()
                    .filter(column -> !isSteady(column))
                    .map(Covariate::name)
                    .collect(Collectors.toUnmodifiableSet());
        }
        return unsteady;
    }

    @Override
    public boolean hasLeavingControls() {
        return exposurePeriods()
                .anyMatch(period ->
                        histories.stream().anyMatch(unit -> eligibility.isLeavingControl(unit, period, periods())));
    }

    @Override
    public PeriodMatcher periodMatcher(DesignPlan walked, List<ExactStratum> all, boolean withLeavers) {
        List<Covariate> stratifying = walked.strata().stream().map(this::column).toList();
        int width = bounded.size() + (withLeavers ? 1 : 0);
        return (strata, matcher, used) -> {
            int period = strata.get(0).period();
            Map<List<String>, ControlPool> pools = new HashMap<>();
            double[] values = new double[bounded.size() + 1];
            for (int unit = 0; unit < keys.length; unit++) {
                boolean stays = eligibility.isControl(histories.get(unit), period);
                int row = rows.row(unit, period - plan.lag());
                if ((stays || (withLeavers && eligibility.isLeavingControl(histories.get(unit), period, periods())))
                        && isComplete(row, stratifying)) {
                    for (int c = 0; c < bounded.size(); c++) {
                        values[c] =
                                bounded.get(c).isBlank(row) ? 0 : bounded.get(c).value(row);
                    }
                    values[bounded.size()] = stays ? 1 : 0;
                    pools.computeIfAbsent(
                                    ExactStratum.levelsOf(stratifying, plan.matchesBlanks() ? bounded : List.of(), row),
                                    absent -> new ControlPool(width, 0))
                            .add(keys[unit], values);
                }
            }
            ControlPool none = new ControlPool(width, 0);
            return strata.stream()
                    .map(stratum -> stratum.match(matcher, pools.getOrDefault(stratum.levels(), none), used))
                    .toList();
        };
    }

    @Override
    public PlacedUnits matched(long[] matchedKeys, int[] periods, int spent, EligibleTotals totals) {
        int[] units = Arrays.stream(matchedKeys)
                .mapToInt(key -> byKey.getOrDefault(key, -1))
                .toArray();
        int[] usedIn = new int[keys.length];
        Arrays.fill(usedIn, Sample.NEVER);
        for (int i = 0; i < spent; i++) {
            usedIn[units[i]] = periods[i];
        }
        List<Covariate> covered = Stream.concat(plan.settings().columns().stream(), described().stream())
                .distinct()
                .map(this::column)
                .toList();
        // In order of key, so that the sums do not depend on the order of the rows.
        exposurePeriods()
                .forEach(period -> inKeyOrder()
                        .filter(unit -> usedIn[unit] >= period && eligibility.isControl(histories.get(unit), period))
                        .map(unit -> rows.row(unit, period - plan.lag()))
                        .filter(row -> isComplete(row, exact))
                        .forEach(row -> covered.forEach(column -> count(column, row, period, totals))));
        return placed(units, periods);
    }

    private void count(Covariate column, int row, int period, EligibleTotals totals) {
        if (column.isBlank(row)) {
            return;
        }
        if (column.isNumeric() && !exact.contains(column)) {
            totals.addNumbers(column.name(), period, 1, column.value(row));
        } else {
            totals.addLevel(column.name(), period, String.valueOf(column.label(row)), 1);
        }
    }

    private boolean isSteady(Covariate column) {
        int periods = periods();
        Covariate series = read(
                column,
                Math.min(exposed.length, ColumnSteadiness.UNITS) * periods,
                cell -> rows.row(exposed[cell / periods], cell % periods));
        return ColumnSteadiness.isSteady(series, periods, exact.contains(column));
    }

    private boolean isComplete(int row, List<Covariate> stratifying) {
        return plan.matchesBlanks()
                || (stratifying.stream().noneMatch(column -> column.isBlank(row))
                        && bounded.stream().noneMatch(column -> column.isBlank(row)));
    }

    private IntStream inKeyOrder() {
        return byKey.values().stream().mapToInt(unit -> unit);
    }

    private IntStream exposurePeriods() {
        return Arrays.stream(onsets).distinct();
    }

    private IntStream onsets(int unit) {
        return histories.get(unit).onsets().filter(onset -> onset < rows.periodCount());
    }

    private PlacedUnits placed(int[] units, int[] periods) {
        Map<String, Covariate> baseline = new LinkedHashMap<>();
        Map<String, Covariate> atExposure = new LinkedHashMap<>();
        Map<String, Sample.Series> outcomes = new LinkedHashMap<>();
        columns.forEach((name, column) -> {
            baseline.put(name, read(column, units.length, i -> rows.row(units[i], periods[i] - plan.lag())));
            atExposure.put(name, read(column, units.length, i -> rows.row(units[i], periods[i])));
            if (column.isNumeric()) {
                outcomes.put(name, (i, offset) -> value(column, rows.row(units[i], periods[i] + offset)));
            }
        });
        return new PlacedUnits(
                Arrays.stream(units).mapToObj(rows.ids::get).toList(),
                Arrays.stream(units).mapToObj(histories::get).toList(),
                Arrays.stream(periods).boxed().toList(),
                baseline,
                atExposure,
                outcomes,
                Map.of(),
                List.of());
    }

    private static Covariate read(Covariate column, int size, IntUnaryOperator row) {
        IntStream wanted = IntStream.range(0, size).map(row);
        return column.isNumeric()
                ? Covariate.numeric(
                        column.name(), wanted.mapToDouble(r -> value(column, r)).toArray())
                : Covariate.categorical(
                        column.name(),
                        wanted.mapToObj(r -> r < 0 ? null : column.label(r)).toList());
    }

    private static double value(Covariate column, int row) {
        return row < 0 ? Double.NaN : column.value(row);
    }

    private Covariate column(String name) {
        return PlacedUnits.find(columns, name);
    }
}
