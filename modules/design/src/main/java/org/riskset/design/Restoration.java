package org.riskset.design;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.riskset.spi.Chance;
import org.riskset.spi.Covariate;
import org.riskset.spi.InputException;

/** Lays a saved design over a panel, and refuses it with every way in which it does not fit. */
final class Restoration {
    private record Saved(String id, int row) {}

    private final SavedDesign saved;
    private final Panel panel;
    private final Chance ties;
    private final Map<Long, Saved> units = new HashMap<>();
    private final Map<String, TreeSet<String>> misfits = new LinkedHashMap<>();

    Restoration(SavedDesign saved, Panel panel, Chance ties) {
        this.saved = saved;
        this.panel = panel;
        this.ties = ties;
    }

    /** Gives each exposed unit its saved controls, or a reason. */
    void place(Exposures exposures) {
        Map<String, Design.MatchedSet> byExposed = new HashMap<>();
        int row = 0;
        for (Design.MatchedSet set : saved.sets()) {
            byExposed.put(set.units().get(0), set);
            for (String id : set.units()) {
                if (units.put(ties.hash(id), new Saved(id, row++)) != null) {
                    misfit("are listed more than once", id);
                }
            }
        }
        for (Exposures.Unit unit : exposures.all()) {
            Design.MatchedSet set = byExposed.remove(unit.id);
            if (set == null) {
                unit.reason = unit.reason != null ? unit.reason : reason(unit);
            } else if (!set.time().equals(panel.time(unit.period))) {
                misfit("start their exposure in another period in the data", unit.id);
            } else if (unit.reason != null) {
                misfit("are exposed but not eligible (" + unit.reason.code() + ")", unit.id);
            } else {
                unit.controls = set.units().stream()
                        .skip(1)
                        .mapToLong(ties::hash)
                        .sorted()
                        .toArray();
            }
        }
        byExposed.keySet().forEach(id -> misfit("are saved as exposed, but are not exposed in the data", id));
        refuseMisfits();
    }

    void check(Assembly assembly, MatchSettings settings, Eligibility eligibility) {
        for (int set = 0; set < assembly.sets.size(); set++) {
            int exposed = assembly.first[set];
            for (int unit = exposed; unit < assembly.first[set + 1]; unit++) {
                Saved was = Objects.requireNonNull(units.get(assembly.keys[unit]));
                String fault = unit == exposed
                        ? null
                        : controlFault(assembly.units.histories().get(unit), assembly.periods[unit], eligibility);
                if (fault != null) {
                    misfit(fault, was.id());
                } else {
                    compare(assembly, settings, exposed, unit, was);
                }
            }
        }
        refuseMisfits();
    }

    private Reason reason(Exposures.Unit unit) {
        if (units.containsKey(unit.key)) {
            return Reason.USED_AS_CONTROL;
        }
        Reason noted = saved.reasons().getOrDefault(unit.id, Reason.NOT_IN_SAVED_DESIGN);
        return noted.compareTo(Reason.USED_AS_CONTROL) > 0 ? noted : Reason.NOT_IN_SAVED_DESIGN;
    }

    private static @Nullable String controlFault(History history, int period, Eligibility eligibility) {
        if (!history.hasAny(0, Integer.MAX_VALUE)) {
            return "are not in the data";
        }
        if (!eligibility.isUnexposed(history, period)) {
            return "are controls that the data or match.controls do not allow in their set's period";
        }
        return eligibility.isControl(history, period) ? null : "lack rows that match.lag or the windows need";
    }

    private void compare(Assembly assembly, MatchSettings settings, int exposed, int unit, Saved was) {
        for (String name : settings.columns()) {
            Covariate column = assembly.column(name);
            if (column.isBlank(unit)) {
                misfit("have no \"" + name + "\" at baseline", was.id());
            } else if (settings.exact().contains(name) && column.value(unit) != column.value(exposed)) {
                misfit("differ from their exposed unit in the exact column \"" + name + "\"", was.id());
            }
        }
        for (Covariate then : saved.baseline()) {
            if (!same(then.label(was.row()), assembly.column(then.name()).label(unit))) {
                misfit("have another \"" + then.name() + "\" at baseline in the data", was.id());
            }
        }
    }

    /** A spreadsheet keeps 15 digits of a number. */
    private static boolean same(@Nullable String then, @Nullable String now) {
        if (then == null || now == null || then.equals(now)) {
            return Objects.equals(then, now);
        }
        try {
            double value = Double.parseDouble(now);
            return Math.abs(Double.parseDouble(then) - value) <= 1e-13 * Math.abs(value);
        } catch (NumberFormatException text) {
            return false;
        }
    }

    private void misfit(String how, String id) {
        misfits.computeIfAbsent(how, absent -> new TreeSet<>()).add(id);
    }

    private void refuseMisfits() {
        if (!misfits.isEmpty()) {
            List<String> problems = new ArrayList<>();
            misfits.forEach((how, ids) -> problems.add(
                    saved.source() + ": " + ids.size() + " units " + how + ", first " + ids.first() + "."));
            problems.add("The saved design does not fit. Use the data, windows and match settings that it was made"
                    + " with, or remove match.from to match again.");
            throw new InputException(problems);
        }
    }
}
