package org.riskset.design.stratum;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.function.LongPredicate;

/** One design's part of a {@link ControlShortlist}: a list of near controls for each group of exposed units that are alike. */
final class DesignShortlist {
    /** Units that are near each other without being alike may also want the same controls. */
    private static final int NEIGHBOURS = 2;

    private final ExactStratum stratum;
    private final DesignRules design;
    private final boolean takesTurns;
    private final List<Group> groups = new ArrayList<>();
    private final List<NearestControls> lists = new ArrayList<>();
    private final int[] groupOfUnit;

    private record Group(int firstUnit, long length) {}

    /**
     * Plans the lists.
     *
     * @param earlierSets for each unit, how many sets of earlier periods its list must have room for
     */
    DesignShortlist(ExactStratum stratum, DesignRules design, boolean takesTurns, IntToLongFunction earlierSets) {
        this.stratum = stratum;
        this.design = design;
        this.takesTurns = takesTurns;
        groupOfUnit = new int[stratum.exposedCount()];
        for (List<Integer> units : alikeUnits()) {
            units.forEach(unit -> groupOfUnit[unit] = groups.size());
            long sets =
                    takesTurns ? Math.min(stratum.exposedCount(), units.size() + NEIGHBOURS) : stratum.exposedCount();
            groups.add(new Group(units.get(0), controlsFor(sets + earlierSets.applyAsLong(units.get(0)))));
        }
    }

    int listCount() {
        return groups.size();
    }

    /** The controls that the lists have room for. */
    long room() {
        return groups.stream().mapToLong(Group::length).sum();
    }

    /** Takes the memory for the lists. */
    void open() {
        groups.forEach(
                group -> lists.add(new NearestControls(stratum, design, group.firstUnit(), (int) group.length())));
    }

    /** Considers the free controls in a range of a pool. */
    void consider(ControlPool pool, int from, int to, LongPredicate isFree) {
        ControlColumns controls = ControlColumns.admitted(design, pool, from, to);
        for (NearestControls list : lists) {
            list.consider(controls, isFree);
        }
    }

    void close() {
        lists.forEach(NearestControls::sort);
    }

    DesignRules design() {
        return design;
    }

    /** Gives a sink every control that the matcher may choose. False if a list runs out, with some sets to spare. */
    boolean offer(UsedUnits used, double spareSets, ControlSink sink) {
        int[] waiting = stratum.waiting(design, used);
        long wanted = controlsFor(takesTurns ? 1 : waiting.length);
        long needed = wanted + (design.reuses() ? 0 : (long) Math.ceil(spareSets * controlsFor(1)));
        Set<Long> taken = new HashSet<>();
        for (int unit : waiting) {
            NearestControls list = lists.get(groupOfUnit[unit]);
            int found = 0;
            for (int place = 0; place < list.size() && found < needed; place++) {
                long key = list.key(place);
                if (used.contains(design.number(), key) || taken.contains(key)) {
                    continue;
                }
                found++;
                if (found <= wanted) {
                    sink.add(key, list.row(place));
                    if (takesTurns && !design.reuses()) {
                        taken.add(key);
                    }
                }
            }
            if (found < needed) {
                return false;
            }
        }
        return true;
    }

    /** Under reuse each unit breaks ties in its own way, so none are alike. */
    private Collection<List<Integer>> alikeUnits() {
        Map<Object, List<Integer>> alike = new LinkedHashMap<>();
        for (int unit = 0; unit < stratum.exposedCount(); unit++) {
            Object likeness = design.reuses() ? unit : design.valueList(stratum.row(unit));
            alike.computeIfAbsent(likeness, first -> new ArrayList<>()).add(unit);
        }
        return alike.values();
    }

    /** The most controls that some sets can take from one list. Under reuse they take none from each other. */
    private long controlsFor(long sets) {
        return (design.reuses() ? 1 : sets) * design.rules().maxControls();
    }
}
