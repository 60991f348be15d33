package org.riskset.engine.exposure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Sample;
import org.riskset.design.eligibility.DesignPlan;
import org.riskset.design.eligibility.Episodes;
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
    private final @Nullable Episodes episodes;
    private final boolean studiesEnd;

    /** Whether exposure is held period by period, as that of episodes always is. */
    private final boolean indicator;

    private final boolean viaGroup;
    private final boolean hasDeaths;
    private final List<String> own = new ArrayList<>();
    private final List<String> all = new ArrayList<>();

    HistoryColumns(Data data, PeriodGrid grid, DesignPlan plan) {
        Exposure exposure = data.exposure();
        hasDeaths = data.death() != null;
        masks = grid.masks();
        periods = grid.count();
        horizon = periods + exposure.anticipation();
        lag = plan.lag();
        episodes = plan.episodes();
        studiesEnd = exposure.studiesEnd();
        indicator = exposure.coding() == Exposure.Coding.INDICATOR || episodes != null;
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
        int start = indicator ? exposed(values).nextSetBit(0) : (int) values[masks.words()];
        if ((indicator && start < 0) || start >= horizon || start > death(values)) {
            return NONE;
        }
        return new OwnEvent(start, indicator ? unexposed(values).previousSetBit(start) + 1 : start);
    }

    /** Whether an indicator is 0 again after its first 1. */
    boolean reverses(long[] values) {
        int start = event(values).start();
        return indicator
                && episodes == null
                && start != Sample.NEVER
                && unexposed(values).nextSetBit(start) >= 0;
    }

    private int start(long[] values) {
        int start = viaGroup ? (int) values[own.size()] : event(values).start();
        return start > death(values) ? Sample.NEVER : start;
    }

    /** A unit's onsets by the last period; none if it has no row left. */
    IntStream onsets(long[] values) {
        if (observed(values).isEmpty()) {
            return IntStream.empty();
        }
        return episodes == null
                ? IntStream.of(start(values)).filter(start -> start < periods)
                : history(values).onsets();
    }

    boolean hasEpisodes() {
        return episodes != null;
    }

    UnitHistory history(long[] values) {
        if (episodes != null) {
            return episodes.history(observed(values), exposed(values), unexposed(values), periods, death(values));
        }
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
        UnitHistory history = new UnitHistory(start(values), barredFrom, observed(values), doubtful, death(values));
        return indicator && !viaGroup ? history.endingIn(unexposed(values)) : history;
    }

    private int death(long[] values) {
        return hasDeaths ? (int) values[own.size() - 1] : Sample.NEVER;
    }

    private BitSet exposed(long[] values) {
        return masks.join(values, (studiesEnd ? 1 : 2) * masks.words());
    }

    private BitSet unexposed(long[] values) {
        return masks.join(values, (studiesEnd ? 2 : 1) * masks.words());
    }
}
