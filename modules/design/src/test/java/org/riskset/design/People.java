package org.riskset.design;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.riskset.spi.Covariate;
import org.riskset.spi.Match;
import org.riskset.spi.Matcher;
import org.riskset.spi.Named;

/** Small panels written by hand. */
final class People {
    static final List<Window> ONE_STEP = List.of(new Window("step", new Span(-1, -1), new Span(0, 0)));

    /** Takes each free control that is within tolerance by itself. */
    static final Named<Matcher> CLOSE = new Named<>("close", (riskSet, rules) -> {
        List<Match> matches = new ArrayList<>();
        List<Integer> taken = new ArrayList<>();
        for (int i = 0; i < riskSet.exposedCount(); i++) {
            int exposed = i;
            int[] controls = IntStream.range(0, riskSet.controlCount())
                    .filter(control -> !taken.contains(control) && rules.balanced(riskSet, exposed, control))
                    .limit(rules.maxControls())
                    .toArray();
            if (controls.length > 0) {
                IntStream.of(controls).forEach(taken::add);
                matches.add(Match.of(exposed, controls));
            }
        }
        return matches;
    });

    private final List<String> ids = new ArrayList<>();
    private final List<Integer> periods = new ArrayList<>();
    private final List<String> sexes = new ArrayList<>();
    private final List<Double> ages = new ArrayList<>();
    private final Map<String, Integer> starts = new HashMap<>();

    People add(String id, Integer start, String sex, double age, int... years) {
        for (int year : years) {
            ids.add(id);
            periods.add(year);
            sexes.add(sex);
            ages.add(age);
        }
        if (start != null) {
            starts.put(id, start);
        }
        return this;
    }

    Rows rows() {
        return Rows.of(
                ids,
                periods.stream().mapToInt(year -> year).toArray(),
                starts,
                Covariate.categorical("sex", sexes),
                Covariate.numeric("age", ages.stream().mapToDouble(age -> age).toArray()),
                Covariate.numeric(
                        "year", periods.stream().mapToDouble(year -> year).toArray()));
    }
}
