package org.riskset.it.inference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.riskset.design.MatchSettings;
import org.riskset.design.Matched;
import org.riskset.design.Matching;
import org.riskset.design.Rows;
import org.riskset.design.Window;
import org.riskset.inference.Analysis;
import org.riskset.inference.Effect;
import org.riskset.inference.Outcome;
import org.riskset.inference.StressTest;
import org.riskset.inference.Threat;
import org.riskset.spi.Covariate;
import org.riskset.spi.Progress;

/** A panel that a test fills row by row, and its analysis in memory with a study file's defaults. */
final class SimulatedStudy {
    static final MatchSettings PLAIN = MatchSettings.of(List.of(), List.of());

    private final List<String> names;
    private final List<String> units = new ArrayList<>();
    private final List<Integer> periods = new ArrayList<>();
    private final List<double[]> cells = new ArrayList<>();
    private final Map<String, Integer> starts = new HashMap<>();

    /** The columns whose names start with y are the outcomes. */
    SimulatedStudy(String... columns) {
        names = List.of(columns);
    }

    void expose(int unit, int start) {
        starts.put(Integer.toString(unit), start);
    }

    void add(int unit, int period, double... values) {
        units.add(Integer.toString(unit));
        periods.add(period);
        cells.add(values);
    }

    static Matching matching(MatchSettings settings, List<Window> windows, long seed) {
        return new Matching(settings, windows, BuiltInMethods.PROFILE.create(), seed).withStressDesigns();
    }

    static MatchSettings observedInSomePeriods(int maxControls) {
        return new MatchSettings(
                List.of(),
                List.of(),
                List.of(),
                1,
                maxControls,
                MatchSettings.Controls.NOT_YET_EXPOSED,
                MatchSettings.Observed.SOME_PERIODS,
                1);
    }

    Matched match(Matching matching) {
        Covariate[] columns = IntStream.range(0, names.size())
                .mapToObj(column -> Covariate.numeric(
                        names.get(column),
                        cells.stream().mapToDouble(row -> row[column]).toArray()))
                .toArray(Covariate[]::new);
        return matching.match(
                Rows.of(units, periods.stream().mapToInt(period -> period).toArray(), starts, columns));
    }

    List<Effect> analyse(Matched matched, List<Window> windows, boolean censor) {
        return analyse(matched, windows, analysis(censor));
    }

    static Analysis analysis(boolean censor) {
        return new Analysis(BuiltInMethods.DEFAULTS.withGammas(List.of(1.0)).withCensoring(censor), null, 1);
    }

    List<Effect> analyse(Matched matched, List<Window> windows, Analysis analysis) {
        List<Outcome> outcomes = names.stream()
                .filter(name -> name.startsWith("y"))
                .map(Outcome::of)
                .toList();
        return analysis.run(matched.sample(), outcomes, windows, Progress.NONE).effects();
    }

    static StressTest stress(Effect effect, String name) {
        return effect.stressTests().stream()
                .filter(test -> test.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    static Optional<StressTest> stress(Effect effect, Threat threat) {
        return effect.stress().stream().filter(test -> test.test() == threat).findFirst();
    }
}
