package org.riskset.engine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.riskset.design.Matched;
import org.riskset.spi.Match;
import org.riskset.spi.Matcher;
import org.riskset.spi.Named;
import org.riskset.spi.Progress;
import org.riskset.study.Study;
import org.riskset.study.StudyFile;

/** Runs the engine alone, on a table {@code panel} with the columns {@code id}, {@code time} and {@code start}. */
public final class SmallStudies {
    /** Gives each exposed unit the nearest control that is left. */
    public static final Named<Matcher> PAIRS = new Named<>("pairs", (riskSet, rules) -> {
        List<Integer> free = new ArrayList<>(
                IntStream.range(0, riskSet.controlCount()).boxed().toList());
        List<Match> matches = new ArrayList<>();
        for (int unit = 0; unit < Math.min(riskSet.exposedCount(), riskSet.controlCount()); unit++) {
            int exposed = unit;
            free.sort(Comparator.comparingDouble(control -> IntStream.range(
                            0, rules.columns().size())
                    .mapToDouble(
                            column -> Math.abs(riskSet.exposed(exposed, column) - riskSet.control(control, column)))
                    .sum()));
            matches.add(Match.of(unit, free.remove(0)));
        }
        return matches;
    });

    private SmallStudies() {}

    /** Each setting is as for {@code --set}. */
    public static Study study(String... settings) {
        return StudyFile.parse("""
                data: {path: panel, unit: id, time: time, exposure: {start: start}}
                windows: {w: {before: [-1, -1], after: [0, 0]}}
                """, Path.of(""), settings);
    }

    public static Engine engine(Warehouse warehouse, Study study) {
        return new Engine(warehouse, study, PAIRS, Progress.NONE);
    }

    public static Matched sample(List<String> panel, String... settings) {
        try (JdbcWarehouse warehouse = new JdbcWarehouse(Map.of("panel", panel))) {
            return engine(warehouse, study(settings)).sample();
        }
    }

    /** A column in every row, by unit and period. */
    public static double[] column(String name, Map<String, List<String>> tables, String... settings) {
        try (JdbcWarehouse warehouse = new JdbcWarehouse(tables)) {
            engine(warehouse, study(settings)).writePanel(Path.of("unwritten.csv"), true);
            return warehouse.written(name);
        }
    }
}
