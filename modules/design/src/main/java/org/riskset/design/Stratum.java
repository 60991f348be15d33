package org.riskset.design;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.spi.Match;
import org.riskset.spi.MatchRules;
import org.riskset.spi.Matcher;
import org.riskset.spi.Named;
import org.riskset.spi.PluginException;
import org.riskset.spi.RiskSet;

/** The eligible exposed units of one period that agree on the exact columns. It can travel to where the controls are. */
public final class Stratum implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int index;
    private final int period;
    private final List<String> levels;
    private final long[] keys;
    private final double[][] values;
    private final MatchRules rules;

    Stratum(int index, int period, List<String> levels, long[] keys, double[][] values, MatchRules rules) {
        this.index = index;
        this.period = period;
        this.levels = List.copyOf(levels);
        this.keys = keys;
        this.values = values;
        this.rules = rules;
    }

    /** Its place among the strata of all periods. */
    public int index() {
        return index;
    }

    /** The period of exposure. */
    public int period() {
        return period;
    }

    /** Its value in each exact column. */
    public List<String> levels() {
        return levels;
    }

    /** Gives the matcher this stratum's free units, and checks what it returns. */
    public Answer match(Named<Matcher> matcher, Pool eligible, Keys used) {
        Answer answer = new Answer(keys.length);
        int[] waiting = IntStream.range(0, keys.length)
                .filter(unit -> !used.contains(keys[unit]))
                .toArray();
        Pool free = eligible.free(used);
        BitSet answered = new BitSet();
        BitSet taken = new BitSet();
        if (waiting.length > 0 && free.size() > 0) {
            RiskSet riskSet = new Baselines(waiting, free);
            boolean balances = matcher.call(Matcher::balancesEachSet);
            for (Match match : matcher.call(method -> List.copyOf(method.match(riskSet, rules)))) {
                String fault = fault(match, riskSet, balances, answered, taken);
                if (fault != null) {
                    throw new PluginException(matcher.name(), fault);
                }
                answer.record(waiting[match.exposed()], match, free);
            }
        }
        int left = free.size() - taken.cardinality();
        for (int i = 0; i < waiting.length; i++) {
            if (!answered.get(i)) {
                answer.reasons[waiting[i]] = left == 0 ? Reason.NO_CONTROLS : Reason.NO_BALANCED_CONTROLS;
            }
            // Scarcity is to blame where other sets hold at least half of the stratum's controls.
            if (answer.reasons[waiting[i]] != null && eligible.size() > 0 && left * 2L <= eligible.size()) {
                answer.starved++;
            }
        }
        return answer;
    }

    private @Nullable String fault(Match match, RiskSet riskSet, boolean balances, BitSet answered, BitSet taken) {
        int exposed = match.exposed();
        if (exposed < 0 || exposed >= riskSet.exposedCount()) {
            return "matched an exposed unit from outside the risk set";
        }
        if (answered.get(exposed)) {
            return "answered twice for one exposed unit";
        }
        answered.set(exposed);
        if (match.shortfall().isPresent()) {
            return null;
        }
        int[] controls = match.controls();
        if (controls.length < rules.minControls() || controls.length > rules.maxControls()) {
            return "formed a set with " + controls.length + " controls, outside minControls and maxControls";
        }
        for (int control : controls) {
            if (control < 0 || control >= riskSet.controlCount()) {
                return "chose a control from outside the risk set";
            }
            if (taken.get(control)) {
                return "used a control twice";
            }
            taken.set(control);
            if (!rules.withinCaliper(riskSet, exposed, control)) {
                return "chose a control outside a caliper";
            }
        }
        return balances && !rules.balanced(riskSet, exposed, controls) ? "formed a set outside a tolerance" : null;
    }

    /** What became of each exposed unit. An engine only carries it back. */
    public static final class Answer implements Serializable {
        private static final long serialVersionUID = 1L;

        final long[][] controls;
        final @Nullable Reason[] reasons;
        int unproven;
        int starved;

        private Answer(int exposed) {
            controls = new long[exposed][0];
            reasons = new Reason[exposed];
            Arrays.fill(reasons, Reason.USED_AS_CONTROL);
        }

        private void record(int unit, Match match, Pool free) {
            controls[unit] = Arrays.stream(match.controls())
                    .sorted()
                    .mapToLong(free::key)
                    .toArray();
            reasons[unit] = match.shortfall()
                    .map(shortfall -> Reason.valueOf(shortfall.name()))
                    .orElse(null);
            unproven += match.isProven() ? 0 : 1;
        }
    }

    private final class Baselines implements RiskSet {
        private final int[] exposed;
        private final Pool controls;

        Baselines(int[] exposed, Pool controls) {
            this.exposed = exposed;
            this.controls = controls;
        }

        @Override
        public int exposedCount() {
            return exposed.length;
        }

        @Override
        public int controlCount() {
            return controls.size();
        }

        @Override
        public double exposed(int unit, int column) {
            return values[exposed[unit]][column];
        }

        @Override
        public double control(int unit, int column) {
            return controls.value(unit, column);
        }
    }
}
