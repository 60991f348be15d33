package org.riskset.it.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.riskset.design.DataAccount;
import org.riskset.pipeline.Riskset;
import org.riskset.pipeline.Run;
import org.riskset.study.StudyFile;

/** Each derived column, against the same column worked out beforehand by plain code. */
class DerivedColumnsIT {
    private static final int PEOPLE = 200;
    private static final int MONTHS = 14;
    private static final YearMonth FIRST = YearMonth.of(2020, 1);
    private static final String STUDY = """
            data: {path: %s, unit: id, time: month, exposure: {start: start}}
            match: {%s, maxControls: 3}
            outcomes: [y]
            windows: {w: {before: [-1, -1], after: [0, 1]}}
            """;

    /** One person's months. An absent month has no visits, and a blank amount is NaN. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Person(int id, LocalDate birth, String sex, int start, Integer[] visits, double[] cost, double[] y) {
        /** The months and amounts of a history, for an exposure in the month after this one. */
        List<double[]> history(int baseline, int from, int to) {
            return IntStream.rangeClosed(baseline + 1 + from, baseline + 1 + to)
                    .filter(month -> month >= 0 && visits[month] != null && !Double.isNaN(cost[month]))
                    .mapToObj(month -> new double[] {month, cost[month]})
                    .toList();
        }

        DoubleStream costs(int baseline, int from, int to) {
            return history(baseline, from, to).stream().mapToDouble(point -> point[1]);
        }

        double slope(int baseline) {
            List<double[]> points = history(baseline, -5, -2);
            double mean =
                    points.stream().mapToDouble(point -> point[0]).average().orElse(Double.NaN);
            return points.stream()
                            .mapToDouble(point -> (point[0] - mean) * point[1])
                            .sum()
                    / points.stream()
                            .mapToDouble(point -> Math.pow(point[0] - mean, 2))
                            .sum();
        }

        double age(int month) {
            return (double) birth.until(FIRST.plusMonths(month).atDay(1), ChronoUnit.YEARS);
        }
    }

    @TempDir
    Path folder;

    private final List<Person> people = new ArrayList<>();
    private final List<String> furtherLines = new ArrayList<>();
    private String oddEnding = "";

    DerivedColumnsIT() {
        Random random = new Random(1);
        for (int id = 0; id < PEOPLE; id++) {
            Integer[] visits = new Integer[MONTHS];
            Arrays.setAll(visits, month -> random.nextInt(25) == 0 ? null : random.nextInt(5));
            double[] cost = new double[MONTHS];
            Arrays.setAll(cost, month -> random.nextInt(12) == 0 ? Double.NaN : random.nextInt(1 << 20) / 1024.0);
            int days = random.nextInt(9000);
            people.add(new Person(
                    id,
                    LocalDate.of(1970, 1, 1).plusDays(days),
                    random.nextBoolean() ? "F" : "M",
                    random.nextInt(20_000) < days ? 6 + random.nextInt(4) : -1,
                    visits,
                    cost,
                    DoubleStream.generate(random::nextGaussian).limit(MONTHS).toArray()));
        }
    }

    static Stream<Arguments> definitions() {
        return Stream.of(
                definition("{yearsSince: birth}", "balance: {x: 1}", Person::age),
                definition("{yearsSince: birth}", "exact: [x]", Person::age),
                definition(
                        "{is: {cost: {atLeast: 500}, sex: F}}",
                        "exact: [x]",
                        (person, month) -> person.sex().equals("M")
                                ? 0
                                : Double.isNaN(person.cost()[month])
                                        ? Double.NaN
                                        : person.cost()[month] >= 500 ? 1 : 0),
                definition(
                        "{divide: cost, by: visits}",
                        "balance: {x: 20}",
                        (person, month) -> person.visits()[month] == 0
                                ? Double.NaN
                                : person.cost()[month] / person.visits()[month]),
                definition(
                        "{mean: cost, over: [-6, -1]}",
                        "balance: {x: 0.1sd}",
                        (person, month) -> person.costs(month, -6, -1).average().orElse(Double.NaN)),
                definition(
                        "{mean: cost, over: [-3, -3]}",
                        "balance: {x: 20}, missing: match",
                        (person, month) -> person.costs(month, -3, -3).average().orElse(Double.NaN)),
                definition(
                        "{max: cost, over: [-12, -2]}",
                        "caliper: {x: 20}",
                        (person, month) -> person.costs(month, -12, -2).max().orElse(Double.NaN)),
                definition("{slope: cost, over: [-5, -2]}", "balance: {x: 10}", Person::slope));
    }

    private static Arguments definition(String yaml, String match, ToDoubleBiFunction<Person, Integer> value) {
        return Arguments.of(yaml, match, value);
    }

    @ParameterizedTest(name = "{0}, {1}")
    @MethodSource("definitions")
    void givesTheSetsOfTheColumnComputedBeforehand(String yaml, String match, ToDoubleBiFunction<Person, Integer> value)
            throws IOException {
        Run derived = derived(yaml, match);
        Run plain = plain(match, value);

        SameAnswers.assertSame(derived, plain);
        SameAnswers.assertSameEffects(derived, plain);
    }

    /** One early row puts the others' periods in two words of a mask. */
    @ParameterizedTest
    @ValueSource(strings = {"", ".0"})
    void aHistoryRunsAcrossSpellingsOfAnIdAndWordsOfAMask(String endOfIdsInOddMonths) throws IOException {
        oddEnding = endOfIdsInOddMonths;
        furtherLines.add(PEOPLE + "," + FIRST.minusMonths(53) + ",,1970-01-01,F,1,1,0,");

        Run derived = derived("{mean: cost, over: [-6, -1]}", "balance: {x: 20}");
        Run plain = plain(
                "balance: {x: 20}",
                (person, month) -> person.costs(month, -6, -1).average().orElse(Double.NaN));

        assertThat(derived.design().orElseThrow().sets())
                .hasSizeGreaterThan(20)
                .isEqualTo(plain.design().orElseThrow().sets());
    }

    /** The coefficients are those of R 4.2's glm(exposed ~ 0 + factor(month) + age + sex + cost, binomial). */
    @Test
    void propensityHasTheCoefficientsOfGlmAndGivesTheSetsOfItsScore() throws IOException {
        double age = -0.084605435025;
        double male = -0.007453520114;
        double cost = -0.000336685093;
        Run derived = derived("{propensity: [age, sex, cost]}, age: {yearsSince: birth}", "caliper: {x: 0.05}");
        Run plain = plain(
                "caliper: {x: 0.05}",
                (person, month) ->
                        age * person.age(month) + (person.sex().equals("M") ? male : 0) + cost * person.cost()[month]);

        assertThat(derived.results().design().data().definitions().stream()
                        .filter(definition -> definition.model() != null)
                        .flatMap(definition -> definition.model().coefficients().stream())
                        .mapToDouble(DataAccount.Coefficient::estimate)
                        .toArray())
                .containsExactly(new double[] {age, male, cost}, within(1e-6));
        assertThat(derived.design().orElseThrow().sets())
                .hasSizeGreaterThan(20)
                .isEqualTo(plain.design().orElseThrow().sets());
    }

    private Run derived(String yaml, String match) throws IOException {
        write("raw.csv", "unused", (person, month) -> 0);
        return Riskset.create()
                .run(StudyFile.parse(STUDY.formatted("raw.csv", match) + "columns: {x: " + yaml + "}", folder));
    }

    private Run plain(String match, ToDoubleBiFunction<Person, Integer> value) throws IOException {
        write("plain.csv", "x", value);
        return Riskset.create().run(StudyFile.parse(STUDY.formatted("plain.csv", match), folder));
    }

    private void write(String file, String name, ToDoubleBiFunction<Person, Integer> value) throws IOException {
        List<String> lines = new ArrayList<>(List.of("id,month,start,birth,sex,visits,cost,y," + name));
        lines.addAll(furtherLines);
        for (Person person : people) {
            for (int month = 0; month < MONTHS; month++) {
                if (person.visits()[month] != null) {
                    lines.add(Stream.of(
                                    person.id() + (month % 2 == 1 ? oddEnding : ""),
                                    FIRST.plusMonths(month),
                                    person.start() < 0 ? "" : FIRST.plusMonths(person.start()),
                                    person.birth(),
                                    person.sex(),
                                    person.visits()[month],
                                    person.cost()[month],
                                    person.y()[month],
                                    value.applyAsDouble(person, month))
                            .map(cell -> cell.toString().replace("NaN", ""))
                            .collect(Collectors.joining(",")));
                }
            }
        }
        Files.write(folder.resolve(file), lines);
    }
}
