package org.riskset.design.stratum;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.spi.Matcher;

/**
 * Keeps only the controls of a large stratum that lie nearest to its few exposed units. Where it {@link #suffices}, a
 * matcher that {@link Matcher#prefersNearest} forms the same sets from these as from all.
 */
public final class ControlShortlist implements ControlSink {
    /** Each control is measured against each exposed unit, so beyond this the matcher's own index is quicker. */
    private static final int MOST_EXPOSED = 32;

    /** The same for a pool that is in memory already, where a shortlist saves only time. */
    private static final int MOST_EXPOSED_IN_POOL = 8;

    private static final int LEAST_SAVING = 4;
    private static final int SPARE_SETS = 6;

    private final ExactStratum stratum;
    private final DesignRules[] designs;
    private final NearestControls[][] lists;

    private ControlShortlist(ExactStratum stratum, ToLongFunction<DesignRules> length) {
        this.stratum = stratum;
        designs = stratum.designs().toArray(DesignRules[]::new);
        lists = new NearestControls[designs.length][stratum.exposedCount()];
        for (int d = 0; d < designs.length; d++) {
            DesignRules design = designs[d];
            Arrays.setAll(
                    lists[d], unit -> new NearestControls(stratum, design, unit, (int) length.applyAsLong(design)));
        }
    }

    /** An empty shortlist for a stratum with this many controls; null if it would save little. */
    public static @Nullable ControlShortlist of(ExactStratum stratum, int controls) {
        long kept = 0;
        for (DesignRules design : stratum.designs()) {
            kept += stratum.exposedCount() * length(stratum, design);
        }
        boolean saves = stratum.exposedCount() <= MOST_EXPOSED && controls >= LEAST_SAVING * kept;
        return saves ? new ControlShortlist(stratum, design -> length(stratum, design)) : null;
    }

    /** The nearest free controls of a pool if they suffice, and else the pool. Sorting and indexing it all would cost more. */
    static ControlPool narrow(ExactStratum stratum, ControlPool pool, UsedUnits used) {
        ToLongFunction<DesignRules> length = design -> controlsFor(design, stratum.exposedCount());
        for (DesignRules design : stratum.designs()) {
            if (stratum.exposedCount() > MOST_EXPOSED_IN_POOL
                    || pool.size() < length.applyAsLong(design) * stratum.exposedCount() * LEAST_SAVING) {
                return pool;
            }
        }
        ControlShortlist shortlist = new ControlShortlist(stratum, length);
        for (NearestControls[] ofDesign : shortlist.lists) {
            for (NearestControls list : ofDesign) {
                list.considerFree(pool, used);
            }
        }
        return shortlist.suffices(used) ? shortlist.pool() : pool;
    }

    /** Room for the sets of this period, and for the controls that earlier sets may hold by then. */
    private static long length(ExactStratum stratum, DesignRules design) {
        long rivals = design.columns() == 0 ? stratum.exposedEarlier() : stratum.exposedEarlier() / 8;
        return controlsFor(design, stratum.exposedCount() + rivals + SPARE_SETS);
    }

    /** The most controls that some sets can take from one list. Under reuse they take none from each other. */
    private static long controlsFor(DesignRules design, long sets) {
        return (design.reuses() ? 1 : sets) * design.rules().maxControls();
    }

    @Override
    public void add(long key, double[] row) {
        for (int d = 0; d < designs.length; d++) {
            if (designs[d].admits(row, 0)) {
                for (NearestControls list : lists[d]) {
                    list.consider(key, row, 0);
                }
            }
        }
    }

    @Override
    public double lowest(int position) {
        return Math.nextDown(exposedValues(position).min().orElseThrow() - reach(position));
    }

    @Override
    public double highest(int position) {
        return Math.nextUp(exposedValues(position).max().orElseThrow() + reach(position));
    }

    private DoubleStream exposedValues(int position) {
        return IntStream.range(0, stratum.exposedCount()).mapToDouble(unit -> stratum.row(unit)[position]);
    }

    private double reach(int position) {
        return Arrays.stream(designs)
                .mapToDouble(design -> design.reach(position))
                .max()
                .orElseThrow();
    }

    /** Whether each exposed unit's list still has enough free controls for every set of the stratum. */
    public boolean suffices(UsedUnits used) {
        return hasRoom(used, 0);
    }

    /** Whether it would still suffice if one more set took controls from each list. */
    public boolean hasSpare(UsedUnits used) {
        return hasRoom(used, 1);
    }

    private boolean hasRoom(UsedUnits used, long spareSets) {
        for (int d = 0; d < designs.length; d++) {
            DesignRules design = designs[d];
            int[] waiting = stratum.waiting(design, used);
            long needed = controlsFor(design, waiting.length + spareSets);
            for (int unit : waiting) {
                if (lists[d][unit]
                                .keys()
                                .filter(key -> !used.contains(design.role(), key))
                                .count()
                        < needed) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The controls of all the lists, each once. */
    public ControlPool pool() {
        ControlPool pool = new ControlPool(stratum.row(0).length, 0);
        Set<Long> seen = new HashSet<>();
        Arrays.stream(lists)
                .flatMap(Arrays::stream)
                .forEach(list -> list.copyTo((key, row) -> {
                    if (seen.add(key)) {
                        pool.add(key, row);
                    }
                }));
        return pool;
    }
}
