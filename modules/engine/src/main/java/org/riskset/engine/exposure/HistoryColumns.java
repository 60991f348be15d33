package org.riskset.engine.exposure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.riskset.design.Sample;
import org.riskset.design.eligibility.UnitHistory;
import org.riskset.engine.Warehouse;
import org.riskset.engine.rows.PeriodGrid;
import org.riskset.engine.sql.PeriodMaskSql;
import org.riskset.study.Data;
import org.riskset.study.Exposure;

/**
 * The columns that hold a unit's history, and their meaning. They are its {@code observed_mask}; then its {@code event},
 * or the {@code unexposed_mask} and {@code exposed_mask} of its indicator; its {@code death}, if the study has that; and for relatives {@code group_start}, {@code
 * group_bar} and {@code company_mask}.
 */
final class HistoryColumns {
    /**
     * A unit's own event.
     *
     * @param start the first period in which it is known to have happened
     * @param earliest the first in which it may have
     */
    record OwnEvent(int start, int earliest) {}

    private static final OwnEvent NONE = new OwnEvent(Sample.NEVER, Sample.NEVER);

    private final PeriodMaskSql masks;
    private final int periods;
    private final int horizon;
    private final int lag;
    private final boolean indicator;
    private final boolean viaGroup;
    private final boolean hasDeaths;
    private final List<String> own = new ArrayList<>();
    private final List<String> all = new ArrayList<>();

    HistoryColumns(Data data, PeriodGrid grid, int lag) {
        Exposure exposure = data.exposure();
        hasDeaths = data.death() != null;
        masks = grid.masks();
        periods = grid.count();
        horizon = periods + exposure.anticipation();
        this.lag = lag;
        indicator = exposure.coding() == Exposure.Coding.INDICATOR;
        viaGroup = exposure.viaGroup() != null;
        own.addAll(masks.columns("observed_mask"));
        if (indicator) {
            own.addAll(masks.columns("unexposed_mask"));
            own.addAll(masks.columns("exposed_mask"));
        } else {
            own.add("event");
        }
        if (hasDeaths) {
            own.add("death");
        }
        all.addAll(own);
        if (viaGroup) {
            all.addAll(List.of("group_start", "group_bar"));
            all.addAll(masks.columns("company_mask"));
        }
    }

    static long[] values(Warehouse.Row row, int from, int count) {
        long[] values = new long[count];
        Arrays.setAll(values, i -> row.integer(from + i));
        return values;
    }

    PeriodMaskSql masks() {
        return masks;
    }

    /** The table with a row for each unit: its id, its key and {@link #columns}. */
    String table() {
        return viaGroup ? "members" : "units";
    }

    List<String> columns() {
        return all;
    }

    /** Those of the columns that {@link #event} reads. */
    List<String> ownColumns() {
        return own;
    }

    /** SQL on {@code units} for whether a unit has an event of its own. */
    String hasEvent() {
        return indicator ? masks.isNotEmpty("exposed_mask") : "event <> " + Sample.NEVER;
    }

    BitSet observed(long[] values) {
        return masks.join(values, 0);
    }

    boolean hasDeaths() {
        return hasDeaths;
    }

    /** An event after the last period counts only if it can be anticipated before, and none counts after the period of death. */
    OwnEvent event(long[] values) {
        int start = indicator ? masks.join(values, 2 * masks.words()).nextSetBit(0) : (int) values[masks.words()];
        if ((indicator && start < 0) || start >= horizon || start > death(values)) {
            return NONE;
        }
        return new OwnEvent(start, indicator ? unexposed(values).previousSetBit(start) + 1 : start);
    }

    /** Whether an indicator is 0 again after its first 1. */
    boolean reverses(long[] values) {
        int start = event(values).start();
        return indicator && start != Sample.NEVER && unexposed(values).nextSetBit(start) >= 0;
    }

    int start(long[] values) {
        int start = viaGroup ? (int) values[own.size()] : event(values).start();
        return start > death(values) ? Sample.NEVER : start;
    }

    /** Whether a unit is one of the study's exposed: it has a row left, and starts by the last period. */
    boolean isExposed(long[] values) {
        return start(values) < periods && !observed(values).isEmpty();
    }

    UnitHistory history(long[] values) {
        int barredFrom = event(values).earliest();
        BitSet doubtful = new BitSet();
        if (indicator) {
            doubtful = unexposed(values);
            doubtful.flip(0, periods);
        }
        if (viaGroup) {
            barredFrom = Math.min(barredFrom, (int) values[own.size() + 1]);
            BitSet accompanied = masks.join(values, own.size() + 2);
            for (int alone = accompanied.nextClearBit(0);
                    alone + lag < periods;
                    alone = accompanied.nextClearBit(alone + 1)) {
                doubtful.set(alone + lag);
            }
        }
        return new UnitHistory(start(values), barredFrom, observed(values), doubtful, death(values));
    }

    private int death(long[] values) {
        return hasDeaths ? (int) values[own.size() - 1] : Sample.NEVER;
    }

    private BitSet unexposed(long[] values) {
        return masks.join(values, masks.words());
    }
}
