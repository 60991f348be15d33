package org.riskset.design.matching;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.riskset.design.MatchSettings;
import org.riskset.design.Tolerance;
import org.riskset.design.balance.BalanceTable;
import org.riskset.design.eligibility.DesignPlan;
import org.riskset.design.eligibility.ExposedUnits;
import org.riskset.design.stratum.ControlSink;
import org.riskset.design.stratum.DesignRules;
import org.riskset.spi.Covariate;
import org.riskset.spi.InputException;
import org.riskset.spi.MatchRules;

/** The {@code balance} and {@code caliper} columns, with every bound in its column's own units. */
final class BoundedColumns {
    private final DesignPlan plan;
    private final ExposedUnits exposed;
    private final List<MatchRules.Column> columns = new ArrayList<>();
    private final List<List<String>> levels = new ArrayList<>();

    BoundedColumns(DesignPlan plan, ExposedUnits exposed, PanelSource panel) {
        this.plan = plan;
        this.exposed = exposed;
        MatchSettings settings = plan.settings();
        for (String name : settings.numericColumns()) {
            columns.add(new MatchRules.Column(name, bound(settings.balance(), name), bound(settings.caliper(), name)));
            levels.add(panel.levels(name));
        }
    }

    /** The rules of a design that leaves some columns out. The matcher sees a category as an indicator of each level. */
    DesignRules rules(int number, List<String> without, boolean dropsLeavers) {
        List<MatchRules.Column> seen = new ArrayList<>();
        IntStream.Builder positions = IntStream.builder();
        IntStream.Builder indicated = IntStream.builder();
        for (int c = 0; c < columns.size(); c++) {
            MatchRules.Column column = columns.get(c);
            if (without.contains(column.name())) {
                continue;
            }
            List<String> labels = levels.get(c);
            if (labels.isEmpty()) {
                seen.add(column);
                positions.add(c);
                indicated.add(DesignRules.NONE);
            }
            // The second of two levels says all about the first, as in a column of 0 and 1.
            for (int level = labels.size() == 2 ? 1 : 0; level < labels.size(); level++) {
                seen.add(new MatchRules.Column(
                        column.name() + "=" + labels.get(level), column.tolerance(), column.caliper()));
                positions.add(c);
                indicated.add(level);
            }
        }
        MatchSettings settings = plan.settings();
        return new DesignRules(
                number,
                new MatchRules(seen, settings.minControls(), settings.maxControls()),
                settings.reuse(),
                positions.build().toArray(),
                indicated.build().toArray(),
                dropsLeavers ? columns.size() : DesignRules.NONE);
    }

    /** An exposed unit's values, laid out as for a {@link ControlSink}. */
    double[] row(ExposedUnits.ExposedUnit unit, boolean withLeavers) {
        double[] row = new double[columns.size() + (withLeavers ? 1 : 0)];
        for (int c = 0; c < columns.size(); c++) {
            Covariate column = exposed.column(columns.get(c).name());
            if (!column.isBlank(unit.row())) {
                row[c] = levels.get(c).isEmpty()
                        ? column.value(unit.row())
                        : levels.get(c).indexOf(column.label(unit.row()));
            }
        }
        if (withLeavers) {
            row[columns.size()] = unit.leaves() ? 0 : 1;
        }
        return row;
    }

    List<Tolerance> tolerances(List<String> without) {
        return columns.stream()
                .filter(column -> Double.isFinite(column.tolerance()) && !without.contains(column.name()))
                .map(column -> Tolerance.of(column.name(), column.tolerance()))
                .toList();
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
        double sd = BalanceTable.sd(exposed.reference(name));
        if (!(sd > 0)) {
            throw new InputException("match: the bound on \"" + name + "\" is in sd, but the column does not vary among"
                    + " the " + exposed.withBaseline().size()
                    + " exposed units with a baseline. Give it in the column's units.");
        }
        return sd;
    }
}
