package org.riskset.design.stratum;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Reason;
import org.riskset.spi.Match;
import org.riskset.spi.Matcher;
import org.riskset.spi.Named;
import org.riskset.spi.RiskSet;

/** Has the matcher choose the sets of one stratum in one design. */
final class MatcherCall {
    private final ExactStratum stratum;
    private final DesignRules design;
    private final Named<Matcher> matcher;
    private final ControlPool pool;
    private final int[] waiting;
    private final int[] free;
    private final int eligible;
    private final SetChoices choices;

    /** The pool is in order of key. */
    MatcherCall(ExactStratum stratum, DesignRules design, Named<Matcher> matcher, ControlPool pool, UsedUnits used) {
        this.stratum = stratum;
        this.design = design;
        this.matcher = matcher;
        this.pool = pool;
        waiting = stratum.waiting(design, used);
        int[] found = new int[waiting.length == 0 ? 0 : pool.size()];
        int admitted = 0;
        int count = 0;
        for (int control = 0; control < found.length; control++) {
            if (design.admits(pool.rows(), pool.offset(control))) {
                admitted++;
                if (!used.contains(design.number(), pool.key(control))) {
                    found[count++] = control;
                }
            }
        }
        eligible = admitted;
        free = Arrays.copyOf(found, count);
        Reason[] reasons = new Reason[stratum.exposedCount()];
        Arrays.setAll(
                reasons, unit -> design.admits(stratum.row(unit), 0) ? Reason.USED_AS_CONTROL : Reason.NOT_OBSERVED);
        choices = new SetChoices(reasons);
    }

    SetChoices choose() {
        if (design.reuses()) {
            boolean narrows = waiting.length > 0
                    && free.length > 2L * design.rules().maxControls()
                    && matcher.call(Matcher::prefersNearest);
            ControlColumns columns = narrows ? new ControlColumns(design, pool, free, free.length) : null;
            for (int unit : waiting) {
                offer(new int[] {unit}, controlsOf(unit, columns));
            }
            return choices;
        }
        int left = free.length - offer(waiting, free);
        // Scarcity is to blame where other sets hold at least half of the stratum's controls.
        if (eligible > 0 && left * 2L <= eligible) {
            Arrays.stream(waiting)
                    .filter(unit -> choices.reasons()[unit] != null)
                    .forEach(unit -> choices.countStarved());
        }
        return choices;
    }

    /**
     * The controls as one exposed unit meets them under reuse: from its own key on, and round again. Matchers break ties
     * towards the first, so equally good controls share the load. Given the free controls as columns, it keeps the nearest.
     */
    private int[] controlsOf(int unit, @Nullable ControlColumns columns) {
        int needed = design.rules().maxControls();
        int[] offered = free;
        if (columns != null) {
            NearestControls nearest = new NearestControls(stratum, design, unit, needed);
            nearest.consider(columns, key -> true);
            if (nearest.size() == needed) {
                offered = IntStream.range(0, needed)
                        .mapToLong(nearest::key)
                        .sorted()
                        .mapToInt(key -> free[firstFrom(free, key)])
                        .toArray();
            }
        }
        int start = firstFrom(offered, stratum.key(unit));
        int[] turned = new int[offered.length];
        System.arraycopy(offered, start, turned, 0, offered.length - start);
        System.arraycopy(offered, 0, turned, offered.length - start, start);
        return turned;
    }

    /** The position of the first of some controls, in order of key, whose key is at least the given one. */
    private int firstFrom(int[] controls, long key) {
        int low = 0;
        int high = controls.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (pool.key(controls[middle]) < key) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Offers one risk set to the matcher, and gives the number of controls that it took. */
    private int offer(int[] exposed, int[] controls) {
        RiskSet riskSet = new OfferedRiskSet(exposed, controls);
        MatchCheck check = new MatchCheck(matcher, riskSet, design.rules());
        if (exposed.length > 0 && controls.length > 0) {
            for (Match match : matcher.call(method -> List.copyOf(method.match(riskSet, design.rules())))) {
                check.accept(match);
                record(exposed[match.exposed()], match, controls);
            }
        }
        Reason passedOver = check.taken() == controls.length ? Reason.NO_CONTROLS : Reason.NO_BALANCED_CONTROLS;
        for (int unit = 0; unit < exposed.length; unit++) {
            if (!check.isAnswered(unit)) {
                choices.fail(exposed[unit], passedOver);
            }
        }
        return check.taken();
    }

    private void record(int unit, Match match, int[] controls) {
        match.shortfall()
                .ifPresentOrElse(
                        shortfall -> choices.fail(unit, Reason.valueOf(shortfall.name())),
                        () -> choices.place(
                                unit,
                                Arrays.stream(match.controls())
                                        .mapToLong(control -> pool.key(controls[control]))
                                        .toArray()));
        if (!match.isProven()) {
            choices.countUnproven();
        }
    }

    private final class OfferedRiskSet implements RiskSet {
        private final int[] exposed;
        private final int[] controls;

        OfferedRiskSet(int[] exposed, int[] controls) {
            this.exposed = exposed;
            this.controls = controls;
        }

        @Override
        public int exposedCount() {
            return exposed.length;
        }

        @Override
        public int controlCount() {
            return controls.length;
        }

        @Override
        public double exposed(int unit, int column) {
            return design.value(stratum.row(exposed[unit]), 0, column);
        }

        @Override
        public double control(int unit, int column) {
            return design.value(pool.rows(), pool.offset(controls[unit]), column);
        }
    }
}
