package org.riskset.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.riskset.design.History;
import org.riskset.design.Sample;
import org.riskset.study.Exposure;

/** The columns that hold a unit's history, and their meaning. */
final class Histories {
    /**
     * A unit's own event.
     *
     * @param start the first period in which it is known to have happened
     * @param earliest the first in which it may have
     */
    record Event(int start, int earliest) {}

    private final Words words;
    private final int periods;
    private final int lag;
    private final boolean indicator;
    private final boolean viaGroup;
    private final List<String> own;
    private final List<String> all;

    Histories(Exposure exposure, int periods, int lag) {
        this.words = Words.of(periods);
        this.periods = periods;
        this.lag = lag;
        indicator = exposure.coding() == Exposure.Coding.INDICATOR;
        viaGroup = exposure.viaGroup() != null;
        own = names(words.each(" o#") + (indicator ? words.each(" z#") + words.each(" u#") : " event"));
        all = new ArrayList<>(own);
        if (viaGroup) {
            all.addAll(names(" via_start via_barred" + words.each(" a#")));
        }
    }

    private static List<String> names(String spaced) {
        return Arrays.asList(spaced.substring(1).split(" ", -1));
    }

    Words words() {
        return words;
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
        return indicator ? words.meet("u", "u") : "event <> " + Sample.NEVER;
    }

    static long[] values(Warehouse.Row row, int from, int count) {
        long[] values = new long[count];
        Arrays.setAll(values, i -> row.integer(from + i));
        return values;
    }

    Event event(long[] values) {
        if (!indicator) {
            return new Event((int) values[words.count()], (int) values[words.count()]);
        }
        int start = words.join(values, 2 * words.count()).nextSetBit(0);
        return start < 0
                ? new Event(Sample.NEVER, Sample.NEVER)
                : new Event(start, words.join(values, words.count()).previousSetBit(start) + 1);
    }

    /** Whether an indicator is 0 again after its first 1. */
    boolean reverses(long[] values) {
        int start = event(values).start();
        return indicator
                && start != Sample.NEVER
                && words.join(values, words.count()).nextSetBit(start) >= 0;
    }

    int start(long[] values) {
        return viaGroup ? (int) values[own.size()] : event(values).start();
    }

    History history(long[] values) {
        int barredFrom = event(values).earliest();
        BitSet doubtful = new BitSet();
        if (indicator) {
            doubtful = words.join(values, words.count());
            doubtful.flip(0, periods);
        }
        if (viaGroup) {
            barredFrom = Math.min(barredFrom, (int) values[own.size() + 1]);
            BitSet accompanied = words.join(values, own.size() + 2);
            for (int alone = accompanied.nextClearBit(0);
                    alone + lag < periods;
                    alone = accompanied.nextClearBit(alone + 1)) {
                doubtful.set(alone + lag);
            }
        }
        return new History(start(values), barredFrom, words.join(values, 0), doubtful);
    }
}
