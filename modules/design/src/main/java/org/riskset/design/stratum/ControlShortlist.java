package org.riskset.design.stratum;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.riskset.spi.Matcher;

/**
 * Keeps only the controls of a large stratum that lie nearest to its exposed units. Where it {@link #suffices}, a
 * matcher that {@link Matcher#prefersNearest} forms the same sets from these as from all.
 */
public final class ControlShortlist implements ControlSink {
    /** Each control is measured for each list, so beyond this the matcher's own index is quicker. */
    private static final int MOST_LISTS = 512;

    /** Controls are measured so many at a time, as columns. A warehouse may hand over only a few to each stratum at once. */
    private static final int BATCH = 256;

    private static final int LEAST_SAVING = 4;
    private static final int SPARE_SETS = 6;

    private final ExactStratum stratum;
    private final List<DesignShortlist> designs;
    private @Nullable ValueBox reach;
    private @Nullable ControlPool batch;

    private ControlShortlist(ExactStratum stratum, List<DesignShortlist> designs) {
        this.stratum = stratum;
        this.designs = designs;
    }

    /**
     * A shortlist for a stratum with this many controls, still to be {@link #open opened}; null if it would save little.
     *
     * @param takesTurns whether the matcher {@link Matcher#takesTurns}
     */
    public static @Nullable ControlShortlist of(
            ExactStratum stratum, int controls, boolean takesTurns, ShortlistForecast forecast) {
        return ifItSaves(
                stratum,
                controls,
                design -> new DesignShortlist(
                        stratum,
                        design,
                        takesTurns,
                        unit -> forecast.earlierRivals(stratum, design, unit) + SPARE_SETS));
    }

    /** The nearest free controls of a pool if they suffice, and else the pool. Sorting and indexing it all would cost more. */
    static ControlPool narrow(ExactStratum stratum, ControlPool pool, boolean takesTurns, UsedUnits used) {
        ControlShortlist shortlist =
                ifItSaves(stratum, pool.size(), design -> new DesignShortlist(stratum, design, takesTurns, unit -> 0));
        if (shortlist == null) {
            return pool;
        }
        for (DesignShortlist lists : shortlist.designs) {
            int design = lists.design().number();
            lists.open();
            for (int from = 0; from < pool.size(); from += BATCH) {
                lists.consider(pool, from, Math.min(pool.size(), from + BATCH), key -> !used.contains(design, key));
            }
            lists.close();
        }
        return Objects.requireNonNullElse(shortlist.pool(used), pool);
    }

    private static @Nullable ControlShortlist ifItSaves(
            ExactStratum stratum, int controls, Function<DesignRules, DesignShortlist> plan) {
        List<DesignShortlist> designs = new ArrayList<>();
        for (DesignRules design : stratum.designs()) {
            DesignShortlist lists = plan.apply(design);
            if (lists.listCount() > MOST_LISTS || controls < LEAST_SAVING * lists.room()) {
                return null;
            }
            designs.add(lists);
        }
        return new ControlShortlist(stratum, designs);
    }

    /** Takes the memory for its lists, before the first of so many controls comes. */
    public void open(int controls) {
        batch = new ControlPool(stratum.row(0).length, Math.min(BATCH, controls / LEAST_SAVING));
        designs.forEach(DesignShortlist::open);
    }

    @Override
    public void add(long key, double[] row) {
        ControlPool waiting = Objects.requireNonNull(batch);
        waiting.add(key, row);
        if (waiting.isFull()) {
            considerBatch();
        }
    }

    /** Follows the last control. */
    public void close() {
        considerBatch();
        designs.forEach(DesignShortlist::close);
    }

    private void considerBatch() {
        ControlPool waiting = Objects.requireNonNull(batch);
        for (DesignShortlist lists : designs) {
            lists.consider(waiting, 0, waiting.size(), key -> true);
        }
        waiting.clear();
    }

    @Override
    public double lowest(int position) {
        return reach().lowest(position);
    }

    @Override
    public double highest(int position) {
        return reach().highest(position);
    }

    /** Only a query asks for it, so the lists that narrow a pool never work it out. */
    private ValueBox reach() {
        if (reach == null) {
            reach = stratum.reaches().stream().reduce(ValueBox::with).orElseThrow();
        }
        return reach;
    }

    /** Whether each exposed unit's list still has enough free controls, even if so many more sets took theirs from it. */
    public boolean suffices(UsedUnits used, double spareSets) {
        return designs.stream().allMatch(lists -> lists.offer(used, spareSets, (key, row) -> {}));
    }

    /** The controls that the matcher may choose in any design, each once; null if the lists do not suffice. */
    public @Nullable ControlPool pool(UsedUnits used) {
        ControlPool pool = new ControlPool(stratum.row(0).length, 0);
        Set<Long> seen = new HashSet<>();
        ControlSink once = (key, row) -> {
            if (seen.add(key)) {
                pool.add(key, row);
            }
        };
        return designs.stream().allMatch(lists -> lists.offer(used, 0, once)) ? pool : null;
    }
}
