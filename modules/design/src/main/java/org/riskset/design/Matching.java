package org.riskset.design;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.riskset.spi.Chance;
import org.riskset.spi.MatchRules;
import org.riskset.spi.Matcher;
import org.riskset.spi.Named;
import org.riskset.spi.Progress;

/** Risk-set matching: walks the periods from the earliest, and puts no unit in two sets. Immutable. */
public final class Matching {
    private final MatchSettings settings;
    private final Eligibility eligibility;
    private final Named<Matcher> matcher;
    private final long seed;

    /**
     * Sets up a design.
     *
     * @param windows one or more; they decide which rows a unit must have
     * @param seed decides the matching order and ties
     */
    public Matching(MatchSettings settings, List<Window> windows, Named<Matcher> matcher, long seed) {
        this.settings = settings;
        this.eligibility = new Eligibility(settings, windows);
        this.matcher = matcher;
        this.seed = seed;
    }

    /** The settings. */
    public MatchSettings settings() {
        return settings;
    }

    /** The offsets that the windows cover. */
    public Span reach() {
        return eligibility.reach();
    }

    /** The draws that give each unit its key. Ties between controls go to the lower key. */
    public Chance ties() {
        return Chance.of(seed, "ties");
    }

    /** Whether a unit is a control in a period, if it is free and its baseline has every match column. */
    public boolean isControl(History unit, int period) {
        return eligibility.isControl(unit, period);
    }

    /** The exposed units that cannot enter a risk set, whatever the controls. */
    public List<DesignSummary.Attrition> screen(Panel panel) {
        Exposures exposures = exposures(panel);
        if (!exposures.withBaseline().isEmpty()) {
            rules(exposures);
        }
        return Attritions.of(exposures);
    }

    /** Matches rows held in memory. */
    public Matched match(Rows rows) {
        return match(new RowsPanel(rows, this), Progress.NONE);
    }

    /**
     * Matches an engine's panel.
     *
     * @throws org.riskset.spi.InputException if no set can be formed, with the setting most to blame
     */
    public Matched match(Panel panel, Progress progress) {
        Exposures exposures = exposures(panel);
        List<List<Exposures.Unit>> members = exposures.byStratum();
        if (members.isEmpty()) {
            throw Attritions.noSet(exposures, settings);
        }
        MatchRules rules = rules(exposures);
        List<Stratum> strata = IntStream.range(0, members.size())
                .mapToObj(index -> exposures.stratum(index, members.get(index), rules))
                .toList();
        progress.step("forming risk sets", 0, 0);
        Panel.RiskSets riskSets = panel.riskSets(strata);
        List<List<Stratum>> periods = new ArrayList<>(strata.stream()
                .collect(Collectors.groupingBy(Stratum::period, TreeMap::new, Collectors.toList()))
                .values());
        Keys used = new Keys();
        int unproven = 0;
        int starved = 0;
        for (int done = 0; done < periods.size(); done++) {
            progress.step("matching", done, periods.size());
            List<Stratum> period = periods.get(done);
            List<Stratum.Answer> answers = riskSets.match(period, matcher, used);
            for (int s = 0; s < period.size(); s++) {
                Stratum.Answer answer = answers.get(s);
                settle(members.get(period.get(s).index()), answer, used);
                unproven += answer.unproven;
                starved += answer.starved;
            }
        }
        progress.step("reading the matched units", 0, 0);
        return new Assembly(panel, exposures, settings, reach()).matched(rules, unproven, starved);
    }

    /**
     * Takes up a design fixed earlier.
     *
     * @throws org.riskset.spi.InputException if it does not fit the panel
     */
    public Matched restore(Panel panel, SavedDesign saved) {
        Exposures exposures = exposures(panel);
        Restoration restoration = new Restoration(saved, panel, ties());
        restoration.place(exposures);
        Assembly assembly = new Assembly(panel, exposures, settings, reach());
        MatchRules rules = exposures.rules();
        restoration.check(assembly, settings, eligibility);
        return assembly.matched(rules, 0, 0);
    }

    private Exposures exposures(Panel panel) {
        return new Exposures(panel.exposed(), settings, eligibility, Chance.of(seed, "order"), ties());
    }

    private MatchRules rules(Exposures exposures) {
        MatchRules rules = exposures.rules();
        return matcher.call(method -> {
            method.check(rules);
            return rules;
        });
    }

    private static void settle(List<Exposures.Unit> exposed, Stratum.Answer answer, Keys used) {
        for (int i = 0; i < exposed.size(); i++) {
            Exposures.Unit unit = exposed.get(i);
            unit.reason = answer.reasons[i];
            unit.controls = answer.controls[i];
            for (long control : unit.controls) {
                if (!used.add(control)) {
                    throw new IllegalStateException("The engine served one control in two strata");
                }
            }
        }
    }
}
