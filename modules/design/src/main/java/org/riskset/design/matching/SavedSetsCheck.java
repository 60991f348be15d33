package org.riskset.design.matching;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Design;
import org.riskset.design.Reason;
import org.riskset.design.eligibility.DesignPlan;
import org.riskset.design.eligibility.Eligibility;
import org.riskset.design.eligibility.Episodes;
import org.riskset.design.eligibility.ExposedUnits;
import org.riskset.design.eligibility.ExposedUnits.ExposedUnit;
import org.riskset.design.eligibility.PlacedUnits;
import org.riskset.design.eligibility.UnitHistory;
import org.riskset.design.stratum.SetChoices;
import org.riskset.spi.Covariate;
import org.riskset.spi.InputException;

/** Lays a saved design over a panel, and refuses it with every way in which it does not fit. */
final class SavedSetsCheck {
    /** A unit's line in the saved file. */
    private record SavedRow(String id, int row) {}

    private final SavedSets saved;
    private final DesignPlan plan;
    private final PanelSource panel;
    private final Map<SavedSets.UnitAtTime, Map<Long, SavedRow>> rowsByExposed = new HashMap<>();
    private final Set<String> listed = new HashSet<>();
    private final Map<String, TreeSet<String>> misfits = new LinkedHashMap<>();

    SavedSetsCheck(SavedSets saved, DesignPlan plan, PanelSource panel) {
        this.saved = saved;
        this.plan = plan;
        this.panel = panel;
    }

    /** Gives each exposed unit its saved controls, or a reason. */
    SetChoices place(ExposedUnits exposed) {
        Map<SavedSets.UnitAtTime, Design.MatchedSet> byExposed = index();
        SetChoices choices = new SetChoices(exposed.reasons());
        for (ExposedUnit unit : exposed.all()) {
            Design.MatchedSet set = byExposed.remove(onset(unit));
            Reason ineligible = unit.ineligible();
            if (set == null) {
                choices.fail(unit.place(), ineligible != null ? ineligible : reason(unit));

            } else if (ineligible != null) {
                misfit("are exposed but not eligible (" + ineligible.code() + ")", unit.id());
            } else {
                choices.place(
                        unit.place(),
                        set.units().stream()
                                .skip(1)
                                .mapToLong(plan.ties()::hash)
                                .toArray());
            }
        }
        Set<String> exposedIds = exposed.all().stream().map(ExposedUnit::id).collect(Collectors.toSet());
        for (SavedSets.UnitAtTime left : byExposed.keySet()) {
            misfit(
                    exposedIds.contains(left.unit())
                            ? "start their exposure in another period in the data"
                            : "are saved as exposed, but are not exposed in the data",
                    left.unit());
        }
        refuseMisfits();
        return choices;
    }

    /** Checks the placed units against what the data say of them. */
    void compare(SetLayout layout, PlacedUnits units) {
        Eligibility eligibility = new Eligibility(plan);
        for (int set = 0; set < layout.exposed.size(); set++) {
            Map<Long, SavedRow> rows = Objects.requireNonNull(rowsByExposed.get(onset(layout.exposed.get(set))));
            int exposed = layout.first[set];
            for (int unit = exposed; unit < layout.first[set + 1]; unit++) {
                SavedRow was = Objects.requireNonNull(rows.get(layout.keys[unit]));
                String fault = unit == exposed ? null : controlFault(units, unit, layout.periods[unit], eligibility);
                if (fault != null) {
                    misfit(fault, was.id());
                } else {
                    compareBaseline(units, exposed, unit, was);
                }
            }
        }
        refuseMisfits();
    }

    private Map<SavedSets.UnitAtTime, Design.MatchedSet> index() {
        Map<SavedSets.UnitAtTime, Design.MatchedSet> byExposed = new HashMap<>();
        int row = 0;
        for (Design.MatchedSet set : saved.sets()) {
            SavedSets.UnitAtTime exposed = new SavedSets.UnitAtTime(set.units().get(0), set.time());
            boolean newSet = byExposed.put(exposed, set) == null;
            Map<Long, SavedRow> rows = new HashMap<>();
            rowsByExposed.put(exposed, rows);
            for (String id : set.units()) {
                boolean newInSet = rows.put(plan.ties().hash(id), new SavedRow(id, row++)) == null;
                boolean newInFile = listed.add(id);
                if (!newInSet || (!newSet && id.equals(exposed.unit()))) {
                    misfit("are listed more than once", id);
                } else if (!newInFile && !plan.settings().reuse()) {
                    misfit("are listed more than once, which needs match.reuse: true", id);
                }
            }
        }
        return byExposed;
    }

    private SavedSets.UnitAtTime onset(ExposedUnit unit) {
        return new SavedSets.UnitAtTime(unit.id(), panel.time(unit.period()));
    }

    private Reason reason(ExposedUnit unit) {
        if (listed.contains(unit.id()) && !plan.settings().reuse()) {
            return Reason.USED_AS_CONTROL;
        }
        Reason noted = Objects.requireNonNullElse(saved.reasons().apply(onset(unit)), Reason.NOT_IN_SAVED_DESIGN);
        return noted.compareTo(Reason.USED_AS_CONTROL) > 0 ? noted : Reason.NOT_IN_SAVED_DESIGN;
    }

    private static @Nullable String controlFault(PlacedUnits units, int unit, int period, Eligibility eligibility) {
        UnitHistory history = units.histories().get(unit);
        if (!history.isInData()) {
            return "are not in the data";
        }
        if (!eligibility.isUnexposed(history, period)) {
            return "are controls that the data or match.controls do not allow in their set's period";
        }
        if (!eligibility.isControl(history, period)) {
            return "lack rows that match.lag or the windows need";
        }
        int failed = units.failedCriterion(unit);
        if (failed >= 0) {
            return "are controls that fail the criterion \""
                    + units.criteria().get(failed).name() + "\"";
        }
        Covariate have = units.controlsHave();
        return have == null || have.value(unit) == 1 ? null : "are controls that fail match.controlsHave";
    }

    private void compareBaseline(PlacedUnits units, int exposed, int unit, SavedRow was) {
        for (String name : plan.settings().columns()) {
            Covariate column = units.column(name);
            if (plan.matchesBlanks() && column.isBlank(unit) != column.isBlank(exposed)) {
                misfit("differ from their exposed unit in whether \"" + name + "\" is blank", was.id());
            } else if (column.isBlank(unit)) {
                if (!plan.matchesBlanks()) {
                    misfit("have no \"" + name + "\" at baseline", was.id());
                }
            } else if (plan.settings().exact().contains(name) && column.value(unit) != column.value(exposed)) {
                misfit("differ from their exposed unit in the exact column \"" + name + "\"", was.id());
            }
        }
        if (plan.strata().contains(Episodes.PAST)
                && units.column(Episodes.PAST).value(unit)
                        != units.column(Episodes.PAST).value(exposed)) {
            misfit("differ from their exposed unit in their history of exposure", was.id());
        }
        for (Covariate then : saved.baseline()) {
            if (!same(then.label(was.row()), units.column(then.name()).label(unit))) {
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
