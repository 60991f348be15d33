package org.riskset.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.riskset.design.MatchSettings;
import org.riskset.design.Span;
import org.riskset.design.TimeAxis.Between;
import org.riskset.design.Tolerance;
import org.riskset.design.Window;
import org.riskset.spi.InputException;
import org.riskset.study.syntax.YamlReader;

class StudyFileTest {
    static final String SMALL = """
            data:
              path: claims.csv
              unit: id
              time: month
              exposure: {start: injured}
            match:
              exact: [sex]
              balance: {age: 2.5}
            outcomes: [spending]
            windows:
              month: {before: [-1, -1], after: [0, 0]}
            """;

    static final String FULL = """
            title: Blessures à Genève
            data:
              path: claims.parquet
              unit: person_id
              time: month
              period: 2
              dateFormat: dd/MM/yyyy
              decimal: comma
              exposure: {start: injury_month, never: 0, viaGroup: family}
              join: [{path: areas.xlsx, sheet: 2020, by: [area]}]
            match:
              using: optimal
              exact: [sex, plan]
              balance: {age: 2.5, risk: 0.2sd}
              caliper: {age: 10}
              maxControls: 4
              minControls: 2
              controls: never-exposed
              observed: some-periods
              lag: 2
            outcomes: [spending, {column: pain, name: pain2, label: Pain, unit: days, where: {drug: 1.0, plan: [A, B]}}]
            windows:
              year: {before: [-12, -1], after: [0, 11]}
              month: {before: [-12, -1], after: [0, 0]}
            inference: {statistic: huber, crossCheck: none, alternative: less, alpha: 0.1, gammas: [2, 1]}
            subgroups: {using: contrast, by: [icu, {column: plan, at: baseline}], against: zero, nuisance: no-bias}
            discovery:
              using: {name: causal-tree, options: {minLeaf: 20}}
              covariates: [age, sex]
              trainFraction: 0.5
              within: metro
            report: {minCell: 11}
            seed: 9007199254740993
            """;

    static final String CLAIMS = """
            data:
              path: enrolment/
              unit: id
              period: month
              spell: {from: start, to: [end, death], gap: 30}
              span: [2010-01, 2019-12]
              where: [{plan: [A, B], age: {atLeast: 18, below: 65}}, {state: MA}]
              records: {stays: {path: stays.csv, unit: member, time: day, dateFormat: dd/MM/yyyy, span: [2011, 2019]}}
              exposure: {first: hurt, anticipation: 1}
            match: {balance: {score: 0.2sd}, reuse: true, missing: match, describe: [age], from: matches.csv}
            columns:
              age: {yearsSince: born}
              old: {is: {age: {above: 64, atMost: 90}}}
              hurt: {any: stays, where: {"dx*": {codes: [W32-W34]}}}
              visits: {count: [stays], where: {dx1: {codes: {path: list.csv, column: code}}}}
              paid: {sum: [a, b], in: stays}
              price: {divide: paid, by: visits}
              usual: {mean: paid, over: [-12, -2]}
              worst: {max: paid, over: [-12, -2]}
              trend: {slope: paid, over: [-12, -2]}
              score: {propensity: [age, usual]}
            outcomes: [{column: paid, scale: 1000, percent: true}]
            windows: {year: {before: [-12, -2], after: [0, 11]}}
            inference: {distribution: permutation, cluster: state, weights: size, laterExposed: censor, stress: false}
            """;

    @TempDir
    Path folder;

    private static Study parse(String text, String... settings) {
        return StudyFile.parse(text, Path.of(""), settings);
    }

    private static void assertSame(Study read, Study expected) {
        assertThat(read).usingRecursiveComparison().ignoringFields("origin").isEqualTo(expected);
    }

    @Test
    void aFileAndCodeHaveTheSameDefaults() {
        Study built = Study.builder()
                .data(Data.of("claims.csv", "id", "month", Exposure.start("injured")))
                .match(MatchPlan.of(MatchSettings.of(List.of("sex"), List.of(Tolerance.of("age", 2.5)))))
                .outcomes(OutcomePlan.of("spending"))
                .windows(new Window("month", new Span(-1, -1), new Span(0, 0)))
                .build();
        assertSame(parse(SMALL), built);
    }

    @Test
    void everyKeyIsRead() {
        Study expected = Study.builder()
                .title("Blessures à Genève")
                .data(new Data(
                        new Source("claims.parquet", Source.Decimal.COMMA, null),
                        "person_id",
                        "month",
                        "2",
                        "dd/MM/yyyy",
                        new Exposure(Exposure.Coding.START, "injury_month", "0", Between.AUTO, "family"),
                        List.of(new Data.Join(new Source("areas.xlsx", Source.Decimal.AUTO, "2020"), List.of("area")))))
                .match(new MatchPlan(
                        Method.of("optimal"),
                        new MatchSettings(
                                List.of("sex", "plan"),
                                List.of(Tolerance.of("age", 2.5), new Tolerance("risk", 0.2, true)),
                                List.of(Tolerance.of("age", 10)),
                                2,
                                4,
                                MatchSettings.Controls.NEVER_EXPOSED,
                                MatchSettings.Observed.SOME_PERIODS,
                                2),
                        null))
                .outcomes(
                        OutcomePlan.of("spending"),
                        new OutcomePlan(
                                "pain2",
                                "pain",
                                Map.of("drug", List.of("1"), "plan", List.of("A", "B")),
                                "Pain",
                                "days"))
                .windows(
                        new Window("year", new Span(-12, -1), new Span(0, 11)),
                        new Window("month", new Span(-12, -1), new Span(0, 0)))
                .inference(new InferencePlan(
                        Method.of("huber"),
                        Method.of("rosenbaum"),
                        null,
                        InferencePlan.Alternative.LESS,
                        0.1,
                        List.of(1.0, 2.0)))
                .subgroups(new SubgroupPlan(
                        Method.of("contrast"),
                        List.of(
                                new SubgroupPlan.By("icu", SubgroupPlan.At.EXPOSURE),
                                new SubgroupPlan.By("plan", SubgroupPlan.At.BASELINE)),
                        SubgroupPlan.Against.ZERO,
                        SubgroupPlan.Nuisance.NO_BIAS))
                .discovery(new DiscoveryPlan(
                        new Method("causal-tree", Map.of("minLeaf", "20")), List.of("age", "sex"), 0.5, "metro"))
                .minCell(11)
                .seed(9007199254740993L)
                .build();
        assertSame(parse(FULL), expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {SMALL, FULL, CLAIMS, "matched: {path: a.csv, set: s, exposed: z}\noutcomes: y"})
    void theResolvedStudyReadsBackTheSame(String text) {
        Study study = parse(text);
        assertSame(parse(StudyFile.yaml(study)), study);
        assertSame(parse(StudyFile.json(study).replace("  ", "\t").replace("\": ", "\":")), study);
    }

    @Test
    void furtherSettingsAreEqualHoweverTheyWereGiven() {
        InferencePlan usual = InferencePlan.DEFAULT;
        assertThat(parse(CLAIMS).inference())
                .isEqualTo(usual.withStress(false)
                        .withLaterExposed(InferencePlan.LaterExposed.CENSOR)
                        .withWeights("size")
                        .withCluster("state")
                        .withDistribution(Method.of("permutation")))
                .isNotEqualTo(usual);
        assertThat(parse(SMALL, "inference.stress=true").inference())
                .isEqualTo(usual)
                .hasSameHashCodeAs(usual.withCluster("state").withCluster(null));
    }

    @Test
    void theResolvedStudyHasDefaultsAndNoAbsolutePath() {
        Study study = parse(SMALL, "data.path=/home/kim/claims.csv", "match.from=C:\\Users\\kim\\matches.csv");
        assertThat(StudyFile.yaml(study))
                .contains("path: claims.csv", "from: matches.csv", "maxControls: 5", "gammas: [1, 1.25, 1.5, 2, 3]")
                .doesNotContain("kim");
    }

    @Test
    void allProblemsComeTogetherWithLinesAndSuggestions() {
        String text =
                SMALL.replace("unit:", "unti:").replace("age: 2.5", "age: 0").replace("[-1, -1]", "[-1, 0]")
                        + "maxControls: 3\ninference: {alternative: two_sided, alpha: '0,05'}\noutcomes: [y]\n";
        assertThat(catchThrowableOfType(InputException.class, () -> parse(text)).problems())
                .containsExactly(
                        "study:3  data.unti: there is no such key. Did you mean \"unit\"?",
                        "study:8  match.balance.age: expected a positive number such as 2.5 or 0.2sd (for no gap at"
                                + " all, use match.exact), not \"0\".",
                        "study:11  windows.month.before: offsets before exposure are negative, as in [-12, -1].",
                        "study:12  maxControls: this key belongs under match. Check its indentation.",
                        "study:13  inference.alternative: expected one of two-sided, greater, less, not"
                                + " \"two_sided\". Did you mean two-sided?",
                        "study:13  inference.alpha: expected a number above 0 and below 0.5, not \"0,05\". Write"
                                + " decimals with a point.",
                        "study:14  outcomes: this key is already given at study:9. Keep one.");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            quoteCharacter = '`',
            value = {
                "`  unit` > `\tunit` > study:3: there is a tab",
                "claims.csv > \"C:\\data\\claims.csv\" > study:2: a backslash",
                "claims.csv > \"C:\\new\\table.csv\" > study:2  data.path: expected a path (a backslash",
                "claims.csv > *.csv > study:2: a value that starts with *",
                "[sex] > [sex > study:7: a bracket",
                "age: 2.5 > age:2.5 > study:8  match.balance: \"age:2.5\" is not a name with a value",
                "age: 2.5 > age: 2,5 > study:8  match.balance: \"5\" is not a name with a value",
                "{age: 2.5} > [age] > study:8  match.balance: expected the form {age: 2.5}",
                "time: month > time: a: b > study:4: this is not valid YAML",
                "start: injured > start: a, indicator: b > study:5  data.exposure: give either",
                "exact: [sex] > minControls: 6 > study:7  match.minControls: 6 is above maxControls",
                "[0, 0] > [3, 1] > study:11  windows.month.after: the earlier offset comes first",
                "[0, 0] > [0, 99999] > study:11  windows.month.after: expected a whole number from -5000 to 5000",
                "[spending] > [y, {column: y}] > study:9  outcomes: \"y\" is listed twice",
                "[sex] > &a [*a] > study:7: a study may nest 20 deep",
                "[sex] > [[[[[[[[[[[[[[[[[[[[[[[[sex]]]]]]]]]]]]]]]]]]]]]]]] > study:1: this cannot be read"
            })
    void aSlipIsExplained(String right, String wrong, String message) {
        assertThatThrownBy(() -> parse(SMALL.replace(right, wrong)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void valuesStayAsTheyWereTyped() {
        Study study = parse(
                SMALL.replace("[sex]", "[no, 007, 1e3, on]").replace("claims.csv", "C:\\new\\a.csv") + "seed: 010");
        assertThat(study.match().settings().exact()).containsExactly("no", "007", "1e3", "on");
        assertThat(study.data().source().path()).isEqualTo("C:\\new\\a.csv");
        assertThat(study.seed()).isEqualTo(10);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "windows-1252,false"})
    void encodingDoesNotMatter(String charset, boolean mark) throws IOException {
        String text = (mark ? "\ufeff" : "") + FULL.replace("\n", "\r\n");
        Study study = StudyFile.read(Files.write(folder.resolve("s.yaml"), text.getBytes(Charset.forName(charset))));
        assertSame(study, parse(FULL));
        assertThat(study.origin().resolve("a.csv")).isEqualTo(folder.resolve("a.csv"));
        assertThat(study.origin().where("match.balance", "risk")).isEqualTo("s.yaml:14  match.balance");
    }

    @Test
    void aHugeFileIsRefused() throws IOException {
        Path file = Files.writeString(folder.resolve("s.yaml"), SMALL + "#".repeat(1 << 20));
        assertThatThrownBy(() -> StudyFile.read(file)).hasMessageContaining("over 1 MB");
    }

    @Test
    void oneColumnOfACriterionCanBeSet() {
        String criteria = "eligible: {Over 18.5: {age: {atLeast: %d}, sex: F}}\n";

        assertThat(parse(criteria.formatted(19) + SMALL, "eligible.Over 18.5.age={atLeast: 30}")
                        .eligible())
                .isEqualTo(parse(criteria.formatted(30) + SMALL).eligible());
    }

    @Test
    void anyKeyCanBeSet() {
        Study study = parse(
                SMALL,
                "title=Injury: a study",
                "match.maxControls=3",
                "match.balance.age=",
                "match.balance.risk.score=0.2sd",
                "match.exact=sex,plan",
                "outcomes.spending.unit=dollars",
                "outcomes[1]=pain",
                "windows.month.after=[0, 2]",
                "discovery.covariates=age",
                "discovery.using.options.minLeaf=5");
        String edited = SMALL.replace("[sex]", "[sex, plan]\n  maxControls: 3")
                        .replace("age: 2.5", "risk.score: 0.2sd")
                        .replace("[spending]", "[{column: spending, unit: dollars}, pain]")
                        .replace("[0, 0]", "[0, 2]")
                + "title: 'Injury: a study'\ndiscovery: {covariates: [age], using: {name: cart, options: {minLeaf: 5}}}";
        assertSame(study, parse(edited));
        assertThat(study.origin().where("match.maxControls")).isEqualTo("--set  match.maxControls");
        assertThat(study.origin().states("inference.crossCheck")).isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            value = {
                "match.maxControl=3 > --set  match.maxControl: there is no such key. Did you mean \"maxControls\"?",
                "match.maxControls=many > --set  match.maxControls: expected a whole number",
                "match.balance.agee= > --set  match.balance: \"agee\" is not a name with a value",
                "seed.x=1 > --set  seed.x: there is no \"x\" below",
                "outcomes.5=y > --set  outcomes.5: the list has no item",
                "seed > --set seed: expected key=value"
            })
    void aWrongSettingIsBlamedOnTheCommandLine(String setting, String message) {
        assertThatThrownBy(() -> parse(SMALL, setting)).hasMessageStartingWith(message);
    }

    @Test
    void aDamagedFileGivesAStudyOrAMessage() {
        Random random = new Random(1);
        byte[] marks = "{}[]:,-#&*!|>'\"%@?\\\t\n 0".getBytes(StandardCharsets.UTF_8);
        int refused = 0;
        int trials = Integer.getInteger("riskset.damage", 2000);
        for (int trial = 0; trial < trials; trial++) {
            byte[] bytes = FULL.getBytes(StandardCharsets.UTF_8);
            for (int hit = random.nextInt(4); hit >= 0; hit--) {
                bytes[random.nextInt(bytes.length)] =
                        random.nextInt(4) == 0 ? (byte) random.nextInt(256) : marks[random.nextInt(marks.length)];
            }
            String text = YamlReader.decode(bytes);
            try {
                StudyFile.yaml(parse(trial % 5 == 0 ? text.substring(0, random.nextInt(text.length())) : text));
            } catch (InputException expected) {
                assertThat(expected).hasMessageStartingWith("study");
                refused++;
            }
        }
        assertThat(refused).isBetween(trials / 2, trials - 1);
    }
}
