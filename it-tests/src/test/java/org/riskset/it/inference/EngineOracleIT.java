package org.riskset.it.inference;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.recursive.comparison.RecursiveComparisonConfiguration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.riskset.design.Matched;
import org.riskset.design.Matching;
import org.riskset.design.Rows;
import org.riskset.design.Sample;
import org.riskset.design.Span;
import org.riskset.design.Window;
import org.riskset.engine.Engine;
import org.riskset.engine.Warehouse;
import org.riskset.inference.Analysis;
import org.riskset.inference.Outcome;
import org.riskset.panel.LocalWarehouse;
import org.riskset.spi.Progress;
import org.riskset.study.Exposure;
import org.riskset.study.InferencePlan;
import org.riskset.study.Study;
import org.riskset.study.StudyFile;

/**
 * Random studies through SQL, against the plain loops over rows in memory. The rates of false findings are measured on the
 * latter, so this is what carries them over to the engine that users run.
 */
class EngineOracleIT {
    private static final int SEEDS = Integer.getInteger("riskset.oracle.seeds", 24);

    /** The engines add the controls up in different orders. */
    private static final RecursiveComparisonConfiguration ROUNDING = RecursiveComparisonConfiguration.builder()
            .withEqualsForType(
                    (a, b) -> a.equals(b) || Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(a)), Double.class)
            .withIgnoredFields("summary.data")
            .build();

    @TempDir
    Path folder;

    private final Set<String> met = new TreeSet<>();

    @Test
    void bothEnginesGiveTheSameDesignsAndFindings() throws IOException {
        for (int seed = 1; seed <= SEEDS; seed++) {
            RandomStudy drawn = new RandomStudy(seed);
            Study study = drawn.study(folder);
            String description = "seed " + seed + "\n" + StudyFile.yaml(study);
            Matched expected = inMemory(study, drawn.inMemory());
            Matched actual = throughSql(study);

            assertThat(actual.design())
                    .as(description)
                    .usingRecursiveComparison(ROUNDING)
                    .ignoringFields("baseline")
                    .isEqualTo(expected.design());
            assertThat(units(actual.sample(), study))
                    .as(description)
                    .containsExactlyElementsOf(units(expected.sample(), study));
            assertThat(findings(actual, study))
                    .as(description)
                    .usingRecursiveComparison(ROUNDING)
                    .isEqualTo(findings(expected, study));
            noteCases(study, expected);
        }
        assertThat(met)
                .containsExactly(
                        "anticipation",
                        "censoring",
                        "episodes",
                        "leavers",
                        "matched blanks",
                        "reuse",
                        "unsteady columns");
    }

    /** The first study comes again at the end, and a history and a propensity depend on each design. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void designsFromOneLoadEachEqualARunOfTheirOwn(int seed) throws IOException {
        RandomStudy drawn = new RandomStudy(seed);
        List<Study> studies = new ArrayList<>();
        for (int count = 0; count < 4; count++) {
            studies.add(drawn.study(
                    folder,
                    "columns.past={mean: y, over: [-7, -4]}",
                    "columns.score={propensity: [past, plan]}",
                    "match.describe=[tag, score]"));
        }
        try (Warehouse warehouse = LocalWarehouse.open(studies.get(0).origin(), 1, 0)) {
            Engine first = new Engine(warehouse, studies.get(0), BuiltInMethods.PROFILE.create(), Progress.NONE);
            List<Engine> engines = studies.stream()
                    .map(study -> first.alongside(study, BuiltInMethods.PROFILE.create()))
                    .toList();
            List<Matched> shared = Stream.concat(engines.stream(), Stream.of(first))
                    .map(Engine::sample)
                    .toList();
            studies.add(studies.get(0));

            for (int place = 0; place < studies.size(); place++) {
                Study study = studies.get(place);
                Matched own = throughSql(study);
                assertThat(shared.get(place).design().sets())
                        .isEqualTo(own.design().sets());
                assertThat(shared.get(place).design().summary())
                        .isEqualTo(own.design().summary());
                assertThat(units(shared.get(place).sample(), study)).isEqualTo(units(own.sample(), study));
            }
            assertThat(first.reading().inputs()).doesNotHaveDuplicates();
        }
    }

    private static Matched inMemory(Study study, Rows rows) {
        InferencePlan inference = study.inference();
        Matching matching = new Matching(
                        study.match().settings(), study.windows(), BuiltInMethods.PROFILE.create(), study.seed())
                .withAnticipation(study.data().exposure().anticipation())
                .withStressDesigns();
        Exposure exposure = study.data().exposure();
        matching = exposure.history() == null ? matching : matching.withHistory(exposure.column(), exposure.history());
        matching = exposure.washout() == null ? matching : matching.withWashout(exposure.column(), exposure.washout());
        matching = inference.cluster() == null ? matching : matching.withCluster(inference.cluster());
        return (inference.weights() == null ? matching : matching.withWeights(inference.weights())).match(rows);
    }

    private static Matched throughSql(Study study) {
        try (Warehouse warehouse = LocalWarehouse.open(study.origin(), 1, 0)) {
            return new Engine(warehouse, study, BuiltInMethods.PROFILE.create(), Progress.NONE).sample();
        }
    }

    /** A line for each unit of the main and the second designs, with all that inference reads of it. */
    private static List<String> units(Sample sample, Study study) {
        Span reach = Window.reach(study.windows());
        List<String> lines = new ArrayList<>(sample.unsteadyColumns());
        for (Optional<Sample> design :
                List.of(Optional.of(sample), sample.withoutUnsteadyColumns(), sample.blindToFollowUp())) {
            lines.add("a design of " + design.map(Sample::sets) + " sets");
            design.ifPresent(sets -> {
                for (int set = 0; set < sets.sets(); set++) {
                    lines.add(List.of(sets.key(set), sets.cluster(set), sets.weight(set), sets.onset(set))
                            .toString());
                    for (int unit = sets.first(set); unit < sets.first(set + 1); unit++) {
                        int each = unit;
                        lines.add(sets.baseline("tag").value(unit) + " from " + sets.exposedFrom(unit) + " and "
                                + sets.exposedAgainFrom(unit) + " in "
                                + sets.unitCluster(unit)
                                + IntStream.rangeClosed(reach.from(), reach.to())
                                        .mapToObj(offset -> sets.outcome("y").value(each, offset))
                                        .toList());
                    }
                }
            });
        }
        return lines;
    }

    private static Object findings(Matched matched, Study study) {
        return new Analysis(BuiltInMethods.DEFAULTS.withCensoring(censors(study)), null, study.seed())
                .withAdjustment(study.inference().adjust())
                .run(matched.sample(), List.of(Outcome.of("y")), study.windows(), Progress.NONE);
    }

    private static boolean censors(Study study) {
        return study.inference().laterExposed() == InferencePlan.LaterExposed.CENSOR;
    }

    /** A case counts only where it shaped a design. */
    private void noteCases(Study study, Matched matched) {
        Sample sample = matched.sample();
        int units = sample.first(sample.sets());
        note("anticipation", sample.anticipation() > 0);
        note("censoring", censors(study) && matched.design().summary().controlsLaterExposed() > 0);
        note(
                "episodes",
                IntStream.range(0, sample.sets())
                                .mapToObj(sample::key)
                                .distinct()
                                .count()
                        < sample.sets());
        note("leavers", sample.blindToFollowUp().isPresent());
        note("matched blanks", IntStream.range(0, units).anyMatch(sample.baseline("risk")::isBlank));
        note(
                "reuse",
                IntStream.range(0, units)
                                .mapToDouble(sample.baseline("tag")::value)
                                .distinct()
                                .count()
                        < units);
        note("unsteady columns", sample.withoutUnsteadyColumns().isPresent());
    }

    private void note(String name, boolean occurs) {
        if (occurs) {
            met.add(name);
        }
    }
}
