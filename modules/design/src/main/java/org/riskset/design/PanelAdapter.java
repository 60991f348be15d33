package org.riskset.design;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.riskset.design.balance.EligibleTotals;
import org.riskset.design.eligibility.DesignPlan;
import org.riskset.design.eligibility.PlacedUnits;
import org.riskset.design.matching.PanelSource;
import org.riskset.design.stratum.ExactStratum;
import org.riskset.design.stratum.PeriodMatcher;

/** Lets an engine that was written against {@link Panel} serve the matching. */
@SuppressWarnings("deprecation")
final class PanelAdapter implements PanelSource {
    private final Panel panel;
    private final PlacedUnits exposed;

    PanelAdapter(Panel panel) {
        this.panel = panel;
        Panel.Units units = panel.exposed();
        exposed = placed(units, units.histories().stream().mapToInt(unit -> unit.history.onsetFrom(Integer.MIN_VALUE)));
    }

    @Override
    public String time(int period) {
        return panel.time(period);
    }

    /** A {@link Panel} does not say where it ends. Only the designs for stress tests need that, and it gets none. */
    @Override
    public int periods() {
        return Integer.MAX_VALUE;
    }

    @Override
    public boolean readsLeads() {
        return false;
    }

    @Override
    public PlacedUnits exposed() {
        return exposed;
    }

    @Override
    public List<String> described() {
        return List.copyOf(exposed.baseline().keySet());
    }

    @Override
    public PeriodMatcher periodMatcher(DesignPlan walked, List<ExactStratum> strata, boolean withLeavers) {
        return Stratum.unwrap(panel.riskSets(Stratum.wrap(strata)));
    }

    @Override
    public PlacedUnits matched(long[] keys, int[] periods, int spent, EligibleTotals totals) {
        return placed(panel.matched(keys, periods, new ControlTotals(totals)), Arrays.stream(periods));
    }

    private static PlacedUnits placed(Panel.Units units, IntStream periods) {
        return new PlacedUnits(
                units.ids(),
                units.histories().stream().map(unit -> unit.history).toList(),
                periods.boxed().toList(),
                units.baseline(),
                units.atExposure(),
                units.outcomes(),
                units.groups(),
                List.of());
    }
}
