package org.riskset.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.spi.Covariate;
import org.riskset.spi.InputException;

/** The engine for rows in memory. */
final class RowsPanel implements Panel {
    private final Rows rows;
    private final Matching matching;
    private final MatchSettings settings;
    private final List<Covariate> exact;
    private final List<Covariate> numeric;
    private final List<History> histories = new ArrayList<>();
    private final long[] keys;
    private final Map<Long, Integer> byKey = new HashMap<>();

    RowsPanel(Rows rows, Matching matching) {
        this.rows = rows;
        this.matching = matching;
        settings = matching.settings();
        exact = settings.exact().stream().map(this::column).toList();
        numeric = settings.numericColumns().stream().map(this::column).toList();
        for (Covariate column : numeric) {
            if (!column.isNumeric()) {
                throw new InputException("\"" + column.name() + "\" holds categories: match it exactly.");
            }
        }
        keys = rows.ids.stream().mapToLong(matching.ties()::hash).toArray();
        for (int unit = 0; unit < keys.length; unit++) {
            BitSet observed = new BitSet();
            rows.periods(unit).forEach(observed::set);
            histories.add(new History(rows.start(unit), rows.start(unit), observed, new BitSet()));
            if (byKey.put(keys[unit], unit) != null) {
                throw new InputException("Two ids draw the same random number under this seed. Choose another seed.");
            }
        }
    }

    @Override
    public String time(int period) {
        return Integer.toString(period + rows.origin);
    }

    @Override
    public Units exposed() {
        int[] units = exposedUnits();
        return units(units, Arrays.stream(units).map(rows::start).toArray(), settings.columns());
    }

    @Override
    public RiskSets riskSets(List<Stratum> all) {
        return (strata, matcher, used) -> {
            Map<List<@Nullable String>, Pool> pools = new HashMap<>();
            int period = strata.get(0).period();
            for (int unit : controls(period)) {
                int row = rows.row(unit, period - settings.lag());
                List<@Nullable String> levels = new ArrayList<>();
                exact.forEach(column -> levels.add(column.label(row)));
                pools.computeIfAbsent(levels, absent -> new Pool(numeric.size(), 0))
                        .add(
                                keys[unit],
                                numeric.stream()
                                        .mapToDouble(column -> column.value(row))
                                        .toArray());
            }
            Pool none = new Pool(numeric.size(), 0);
            return strata.stream()
                    .map(stratum -> stratum.match(matcher, pools.getOrDefault(stratum.levels(), none), used))
                    .toList();
        };
    }

    @Override
    public Units matched(long[] matchedKeys, int[] periods, ControlTotals totals) {
        int[] units = Arrays.stream(matchedKeys)
                .mapToInt(key -> byKey.getOrDefault(key, -1))
                .toArray();
        int[] usedIn = new int[keys.length];
        Arrays.fill(usedIn, Sample.NEVER);
        for (int i = 0; i < units.length; i++) {
            usedIn[units[i]] = periods[i];
        }
        for (int period :
                Arrays.stream(exposedUnits()).map(rows::start).distinct().toArray()) {
            // In order of key, so that the sums do not depend on the order of the rows.
            Arrays.stream(controls(period))
                    .filter(unit -> usedIn[unit] >= period)
                    .mapToLong(unit -> keys[unit])
                    .sorted()
                    .forEach(key -> count(byKey.getOrDefault(key, -1), period, totals));
        }
        return units(units, periods, rows.columns.keySet());
    }

    private void count(int unit, int period, ControlTotals totals) {
        int row = rows.row(unit, period - settings.lag());
        exact.forEach(column -> totals.addLevel(column.name(), period, String.valueOf(column.label(row)), 1));
        numeric.forEach(column -> totals.addNumbers(column.name(), period, 1, column.value(row)));
    }

    private int[] exposedUnits() {
        return IntStream.range(0, keys.length)
                .filter(unit -> rows.start(unit) != Sample.NEVER)
                .toArray();
    }

    private int[] controls(int period) {
        return IntStream.range(0, keys.length)
                .filter(unit -> matching.isControl(histories.get(unit), period))
                .filter(unit -> {
                    int row = rows.row(unit, period - settings.lag());
                    return exact.stream().noneMatch(column -> column.isBlank(row))
                            && numeric.stream().noneMatch(column -> column.isBlank(row));
                })
                .toArray();
    }

    private Units units(int[] units, int[] periods, Collection<String> names) {
        Map<String, Covariate> baseline = new LinkedHashMap<>();
        Map<String, Covariate> atExposure = new LinkedHashMap<>();
        Map<String, Sample.Series> outcomes = new LinkedHashMap<>();
        for (String name : names) {
            Covariate column = column(name);
            baseline.put(name, read(column, units.length, i -> rows.row(units[i], periods[i] - settings.lag())));
            atExposure.put(name, read(column, units.length, i -> rows.row(units[i], periods[i])));
            if (column.isNumeric()) {
                outcomes.put(name, (i, offset) -> value(column, rows.row(units[i], periods[i] + offset)));
            }
        }
        return new Units(
                Arrays.stream(units).mapToObj(rows.ids::get).toList(),
                Arrays.stream(units).mapToObj(histories::get).toList(),
                baseline,
                atExposure,
                outcomes,
                Map.of());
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
        return MatchedSample.find(rows.columns, name);
    }
}
