package org.riskset.it.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riskset.design.Design;
import org.riskset.pipeline.Run;
import org.riskset.study.Source;
import org.riskset.study.StudyFile;

/** Exposure that ends and returns, against plain loops over a table in which each set takes every control. */
class EpisodesIT extends StudyFixture {
    private static final int UNITS = 60;
    private static final int YEARS = 14;
    private static final int BLANK = -1;

    private final int[][] on = new int[UNITS][YEARS];
    private final double[][] y = new double[UNITS][YEARS];

    /** A rule, written out. With {@code state} 0, the end of exposure is the event. */
    private record Rule(int periods, boolean washout, int state, boolean censorsLater, boolean censorsEnded) {
        String[] settings() {
            return new String[] {
                "data.exposure={indicator: x, %s: %d, event: %s}"
                        .formatted(washout ? "washout" : "history", periods, state == 1 ? "start" : "end"),
                "inference={gammas: [1], laterExposed: %s, laterEnded: %s}"
                        .formatted(censorsLater ? "censor" : "keep", censorsEnded ? "censor" : "keep")
            };
        }
    }

    @BeforeEach
    void draw() {
        Random random = new Random(5);
        for (int unit = 0; unit < UNITS; unit++) {
            int state = random.nextInt(2);
            for (int year = 0; year < YEARS; year++) {
                state = random.nextInt(4) == 0 ? 1 - state : state;
                on[unit][year] = random.nextInt(40) == 0 ? BLANK : state;
                y[unit][year] = random.nextInt(100) + 30 * state;
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "3, false, 1, false, false",
        "3, false, 0, false, false",
        "1, false, 1, true, false",
        "3, true, 1, false, false",
        "2, true, 0, true, false",
        "2, false, 1, true, true"
    })
    void setsAndEstimatesAreThoseOfPlainLoops(
            int periods, boolean washout, int state, boolean censorsLater, boolean censorsEnded) {
        Rule rule = new Rule(periods, washout, state, censorsLater, censorsEnded);
        Set<String> expected = new HashSet<>();
        List<Double> differences = new ArrayList<>();
        for (int unit = 0; unit < UNITS; unit++) {
            for (int year = periods; year + 2 < YEARS; year++) {
                int[] controls = controls(rule, unit, year);
                if (controls.length > 0) {
                    expected.add((2000 + year) + " " + unit + " " + Arrays.toString(controls));
                    differences.add(difference(rule, unit, controls, year));
                }
            }
        }
        Run run = analyse(rule.settings());
        assertThat(sets(run).stream()
                        .map(set -> set.time() + " " + set.units().get(0) + " "
                                + set.units().stream()
                                        .skip(1)
                                        .map(Integer::valueOf)
                                        .sorted()
                                        .toList()))
                .hasSizeGreaterThan(20)
                .containsExactlyInAnyOrderElementsOf(expected);
        assertThat(effect(run).estimate())
                .isCloseTo(
                        differences.stream().mapToDouble(each -> each).average().orElseThrow(), within(1e-9));
        assertThat(effect(run).leads()).hasSize(periods - 1);
        assertThat(run.results().design().episodes().matchedUnits())
                .isEqualTo(expected.stream()
                        .map(set -> set.split(" ", -1)[1])
                        .distinct()
                        .count());
        assertThat(effect(run).stressTests())
                .filteredOn(test -> test.name().equals("retention"))
                .allMatch(test -> test.exposedStaying() == 1);
    }

    @Test
    void theEpisodesNumberIsAGroupAndACriterion() {
        Run all = analyse("subgroups={by: [episode]}");
        Run first = analyse("eligible={First: {episode: 1}}", "match.exact=[episode]");
        List<Design.MatchedSet> firsts =
                sets(all).stream().filter(set -> isNew(set, 0)).toList();
        assertThat(effect(all).subgroups().groups().get(0).sets())
                .isEqualTo(firsts.size())
                .isLessThan(effect(all).sets());
        assertThat(sets(first))
                .hasSameSizeAs(firsts.stream()
                        .filter(set -> IntStream.range(1, set.units().size()).anyMatch(control -> isNew(set, control)))
                        .toList());
    }

    private boolean isNew(Design.MatchedSet set, int member) {
        int unit = Integer.parseInt(set.units().get(member));
        return IntStream.range(0, Integer.parseInt(set.time()) - 2000).noneMatch(year -> on[unit][year] == 1);
    }

    @Test
    void aSavedDesignGivesTheSameEffectAndMustFitTheHistory() throws IOException {
        Run run = analyse("match.maxControls=2");
        output(run, "matches.csv");
        Run again = analyse("match.maxControls=2", "match.from=results/matches.csv");
        assertThat(effect(again).headline()).isEqualTo(effect(run).headline());
        assertThat(unmatched(again)).isEqualTo(unmatched(run));
        Design.MatchedSet set = sets(run).get(0);
        int control = Integer.parseInt(set.units().get(1));
        int year = Integer.parseInt(set.time()) - 2000 - 2;
        on[control][year] = 1 - on[control][year];
        assertRefused(() -> analyse("match.from=results/matches.csv"), "does not fit");
    }

    @Test
    void whoIsExposedWhenIsDrawnButNeverUnderMinCell() throws IOException {
        Run run = analyse();
        assertThat(run.results().design().episodes().courses().units())
                .containsExactlyInAnyOrderElementsOf(Arrays.stream(on)
                        .map(row -> Arrays.stream(row)
                                .mapToObj(state -> state == BLANK ? "." : "" + state)
                                .collect(Collectors.joining()))
                        .toList());
        assertThat(output(run, "report.html")).contains("Who is exposed when", "onsets", "Imai");
        Run masked = analyse("report.minCell=5");
        assertThat(output(masked, "report.html")).doesNotContain("Who is exposed when");
        assertThat(output(masked, "results.json")).doesNotContainPattern("\"[01.]{" + YEARS + "}\"");
    }

    @Test
    void warningsAndTheDraftNameHistory() {
        assertThat(warnings(analyse("windows.main.before=[-3, -1]"), "before-beyond-history"))
                .hasSize(1);
        assertThat(warnings(analyse("data.exposure={indicator: x}"), "indicator-reversed"))
                .singleElement()
                .asString()
                .contains("history");
        write("drug.csv", panel().replaceFirst(",x,", ",treated,"));
        assertThat(RISKSET.draft(Source.of(folder.resolve("drug.csv").toString())))
                .contains("exposure: {indicator: treated, history: 2}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        data.exposure.washout=2                     | not both
        data.exposure.viaGroup=id                   | no clear onset
        data.exposure={start: x, history: 2}        | when exposure ends
        data.exposure={indicator: x, event: end}    | needs history or washout
        match.reuse=false                           | needs reuse
        """)
    void whatHasNoMeaningIsRefused(String setting, String reason) {
        assertRefused(() -> analyse(setting), reason);
    }

    @Test
    void aColumnOfEventsHasNoEndToCensorAt() {
        assertRefused(
                () -> analyse("data.exposure={first: x, washout: 2}", "inference.laterEnded=censor"),
                "inference.laterEnded",
                "With first");
    }

    /** None unless the unit has an onset in that year. */
    private int[] controls(Rule rule, int unit, int year) {
        int[] past = Arrays.copyOfRange(on[unit], year - rule.periods, year);
        if (!isOnset(rule, unit, year) || Arrays.stream(past).anyMatch(state -> state == BLANK)) {
            return new int[0];
        }
        return IntStream.range(0, UNITS)
                .filter(other -> on[other][year] == 1 - rule.state
                        && Arrays.equals(past, Arrays.copyOfRange(on[other], year - rule.periods, year)))
                .toArray();
    }

    private boolean isOnset(Rule rule, int unit, int year) {
        return on[unit][year] == rule.state
                && IntStream.range(year - (rule.washout ? rule.periods : 1), year)
                        .noneMatch(earlier -> on[unit][earlier] == rule.state);
    }

    private double difference(Rule rule, int unit, int[] controls, int year) {
        DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();
        for (int later = year; later <= year + 2 && isFollowed(rule, unit, year, later); later++) {
            int at = later;
            Arrays.stream(controls)
                    .filter(control -> isFollowed(rule, control, year, at))
                    .mapToDouble(control -> y[control][at] - y[control][year - 1])
                    .average()
                    .ifPresent(change -> gaps.accept(y[unit][at] - y[unit][year - 1] - change));
        }
        return gaps.getAverage();
    }

    private boolean isFollowed(Rule rule, int unit, int year, int later) {
        return IntStream.rangeClosed(year + 1, later)
                .noneMatch(at -> (rule.censorsLater && isOnset(rule, unit, at))
                        || (rule.censorsEnded && on[unit][year] == rule.state && on[unit][at] == 1 - rule.state));
    }

    private String panel() {
        StringBuilder csv = new StringBuilder("id,year,x,y\n");
        for (int unit = 0; unit < UNITS; unit++) {
            for (int year = 0; year < YEARS; year++) {
                csv.append("%s,%s,%s,%s\n"
                        .formatted(unit, 2000 + year, on[unit][year] == BLANK ? "" : on[unit][year], y[unit][year]));
            }
        }
        return csv.toString();
    }

    private Run analyse(String... settings) {
        write("panel.csv", panel());
        return RISKSET.run(StudyFile.parse("""
                data: {path: panel.csv, unit: id, time: year, exposure: {indicator: x, history: 2}}
                match: {maxControls: 1000}
                outcomes: [y]
                windows: {main: {before: [-1, -1], after: [0, 2]}}
                inference: {gammas: [1]}
                """, folder, settings));
    }
}
