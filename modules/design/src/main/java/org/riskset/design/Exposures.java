package org.riskset.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.spi.Chance;
import org.riskset.spi.Covariate;
import org.riskset.spi.InputException;
import org.riskset.spi.MatchRules;

/** The exposed units by period and then in the seeded matching order, with what has become of each. */
final class Exposures {
    /** One exposed unit. It has either a reason or controls once the design is complete. */
    static final class Unit {
        final String id;
        final long key;
        final int period;
        final int row;

        @Nullable
        Reason reason;

        long[] controls = {};

        private Unit(String id, long key, int period, int row) {
            this.id = id;
            this.key = key;
            this.period = period;
            this.row = row;
        }
    }

    private final MatchSettings settings;
    private final Panel.Units read;
    private final List<Unit> units = new ArrayList<>();
    private final List<Unit> withBaseline = new ArrayList<>();

    Exposures(Panel.Units read, MatchSettings settings, Eligibility eligibility, Chance order, Chance ties) {
        this.settings = settings;
        this.read = read;
        long[] draws = read.ids().stream().mapToLong(order::hash).toArray();
        List<Covariate> needed = settings.columns().stream().map(this::column).toList();
        List<Integer> rows = IntStream.range(0, draws.length)
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(
                                row -> read.histories().get(row).start())
                        .thenComparingLong(row -> draws[row])
                        .thenComparing(read.ids()::get))
                .toList();
        for (int row : rows) {
            History history = read.histories().get(row);
            String id = read.ids().get(row);
            Unit unit = new Unit(id, ties.hash(id), history.start(), row);
            unit.reason = eligibility.whyNot(history, needed.stream().noneMatch(column -> column.isBlank(row)));
            units.add(unit);
            if (unit.reason == null || unit.reason == Reason.NOT_OBSERVED) {
                withBaseline.add(unit);
            }
        }
    }

    List<Unit> all() {
        return units;
    }

    /** Those with a complete baseline, matched or not: the reference for standard deviations. */
    List<Unit> withBaseline() {
        return withBaseline;
    }

    /** The match columns, then the others in the engine's order. */
    List<String> columns() {
        List<String> columns = new ArrayList<>(settings.columns());
        read.baseline().keySet().stream()
                .filter(name -> !columns.contains(name))
                .forEach(columns::add);
        return columns;
    }

    /** A column's values for {@link #withBaseline}. */
    Covariate reference(String name) {
        return column(name)
                .select(withBaseline.stream().mapToInt(unit -> unit.row).toArray());
    }

    /** The eligible units, by period and exact levels. */
    List<List<Unit>> byStratum() {
        Map<List<Object>, List<Unit>> strata = new LinkedHashMap<>();
        for (Unit unit : units) {
            if (unit.reason == null) {
                strata.computeIfAbsent(List.of(unit.period, levels(unit)), absent -> new ArrayList<>())
                        .add(unit);
            }
        }
        return List.copyOf(strata.values());
    }

    Stratum stratum(int index, List<Unit> members, MatchRules rules) {
        double[][] values = new double[members.size()][rules.columns().size()];
        for (int c = 0; c < rules.columns().size(); c++) {
            Covariate column = column(rules.columns().get(c).name());
            for (int i = 0; i < values.length; i++) {
                values[i][c] = column.value(members.get(i).row);
            }
        }
        long[] keys = members.stream().mapToLong(unit -> unit.key).toArray();
        return new Stratum(index, members.get(0).period, levels(members.get(0)), keys, values, rules);
    }

    /** The settings with every bound in its column's own units. */
    MatchRules rules() {
        return new MatchRules(
                settings.numericColumns().stream()
                        .map(name -> new MatchRules.Column(
                                name, bound(settings.balance(), name), bound(settings.caliper(), name)))
                        .toList(),
                settings.minControls(),
                settings.maxControls());
    }

    private double bound(List<Tolerance> bounds, String name) {
        for (Tolerance bound : bounds) {
            if (bound.column().equals(name)) {
                return bound.inSd() ? bound.amount() * sd(name) : bound.amount();
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    private double sd(String name) {
        double sd = Balance.sd(reference(name));
        if (!(sd > 0)) {
            throw new InputException("match: the bound on \"" + name + "\" is in sd, but the column does not vary among"
                    + " the " + withBaseline.size() + " exposed units with a baseline. Give it in the column's units.");
        }
        return sd;
    }

    private List<String> levels(Unit unit) {
        String[] levels = new String[settings.exact().size()];
        Arrays.setAll(
                levels,
                c -> Objects.requireNonNull(column(settings.exact().get(c)).label(unit.row)));
        return List.of(levels);
    }

    private Covariate column(String name) {
        return MatchedSample.find(read.baseline(), name);
    }
}
