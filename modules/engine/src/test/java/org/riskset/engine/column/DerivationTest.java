package org.riskset.engine.column;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.riskset.design.BalanceRow;
import org.riskset.design.Matched;
import org.riskset.engine.SmallStudies;
import org.riskset.spi.InputException;

/** Each kind of column, against values worked out by hand. */
class DerivationTest {
    private static final List<String> PANEL = List.of(
            "id,time,start,born,a,b",
            "p,2020-01,2020-03,2000-02-01,1,2",
            "p,2020-02,2020-03,2000-02-01,3,0",
            "p,2020-03,2020-03,2000-02-01,8,",
            "q,2020-01,,1990-02-02,6,3",
            "q,2020-02,,1990-02-02,,1",
            "q,2020-03,,1990-02-02,2,4");

    private static final List<String> BILLS =
            List.of("id,day,paid", "p,2020-01-05,0.1", "p,2020-01-31,0.2", "q,2020-02-01,7", "q,2020-03-31,-1");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {yearsSince: born}                           | 19 20 20 29 29 30
            {is: {b: {above: 1}}}                        | 1 0 NaN 1 0 1
            {divide: a, by: b}                           | 0.5 NaN NaN 2 NaN 0.5
            {any: bills, where: {paid: {above: 0}}}      | 1 0 0 0 1 0
            {count: bills}                               | 2 0 0 0 1 1
            {sum: paid, in: bills}                       | 0.3 0 0 0 7 -1
            {mean: a, over: [-2, -1]}                    | 1 2 5.5 6 6 2
            {max: a, over: [-3, -2]}                     | NaN 1 3 NaN 6 6
            {slope: a, over: [-3, -1]}                   | NaN 2 3.5 NaN NaN -2
            {sum: a, over: [-2, -1]}                     | 1 4 11 6 6 2
            {min: a, over: [ever, -1]}                   | 1 1 1 6 6 2
            {last: b, over: [-2, -1]}                    | 2 0 0 3 1 4
            {observed: [-3, -2]}                         | 0 1 2 0 1 2
            {first: paid, in: bills}                     | 0.1 NaN NaN NaN 7 -1
            {last: paid, in: bills}                      | 0.2 NaN NaN NaN 7 -1
            {days: bills, length: paid}                  | 2 0 0 0 7 0
            {any: bills, confirmed: [26, 26]}            | 1 0 0 0 0 0
            {count: bills, distinct: id}                 | 1 0 0 0 1 1
            {since: start}                               | 0 0 1 0 0 0
            {is: {b: {not: [0, 3]}}}                     | 1 0 NaN 0 1 1
            {formula: "-a ^ 2 + 12 / 2 / 3 - 1 - b"}     | -2 -8 NaN -38 NaN -7
            {formula: "2 ^ b ^ 2 + min(a, `b`, 2)"}      | 17 1 NaN 514 NaN 65538
            {formula: "log(b / 2) * 0 + sqrt(3 - b)"}    | 1 NaN NaN 0 1.4142135623730951 NaN
            {formula: "1 / exp(300 * b) * 0 + 1 / b"}    | 0.5 NaN NaN NaN 1 NaN
            {formula: "(2 - a) ^ 0.5 + b * 1e308 * 0"}   | NaN NaN NaN NaN NaN NaN
            """)
    void aColumnHasItsValueInEachPeriod(String definition, String values) {
        assertThat(SmallStudies.column(
                        "x",
                        Map.of("panel", PANEL, "bills", BILLS),
                        "data.records.bills={path: bills, time: day}",
                        "columns.x=" + definition))
                .containsExactly(Arrays.stream(values.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {x: {divide: y, by: a}, y: {is: {x: 1}}}                       | cycle, x -> y -> x
            {a: {divide: b, by: b}}                                        | already have a column
            {x: {mean: a, over: [-2, 0]}}                                  | reaches past the baseline
            {x: {max: y, over: [-2, -1]}, y: {max: a, over: [-2, -1]}}     | has no history
            {x: {yearsSince: y}, y: {divide: a, by: b}}                    | is a derived number
            {x: {observed: [-2, 0]}}                                       | reaches past the baseline
            {x: {max: a, over: [-2, ever]}}                                | ever comes first
            {x: {sum: a}}                                                  | sum needs in or over
            {x: {sum: [a, b], over: [-2, -1]}}                             | that of one column
            {x: {days: bills}}                                             | days needs length or until
            {x: {count: bills, confirmed: [1, 2]}}                         | does not go with count
            {x: {formula: a + * b}}                                        | at character 5, not "*"
            {x: {formula: "ln(a)"}}                                        | no function ln
            {x: {formula: "max(a)"}}                                       | two values or more
            {x: {formula: "a > 1"}}                                        | define a column with is
            {x: {formula: "(a"}}                                           | closing bracket at the end
            {x: {formula: "(((((((((((a)))))))))))"}}                      | nested over 10 deep
            """)
    void aFaultyDefinitionIsRefused(String columns, String cause) {
        assertThatThrownBy(() -> SmallStudies.sample(PANEL, "columns=" + columns))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void thirtyDefinitionsMayEachUseTheLastTwice() {
        assertLastBalances(30, last -> "{divide: x" + last + ", by: x" + last + "}", 1, 1);
        assertLastBalances(30, last -> "{is: {x" + last + ": {above: 0, below: 2}}}", 1, 0);
    }

    @Test
    void deepFormulasMayFollowEachOther() {
        assertLastBalances(
                6, last -> "{formula: '" + "sqrt(".repeat(8) + "x" + last + " / x" + last + ")".repeat(8) + "'}", 1, 1);
    }

    /** An odd number of negations, of 0.5 and of 2. */
    @Test
    void aChainMayHaveNineHundredLinks() {
        assertLastBalances(901, last -> "{is: {x" + last + ": {below: 1}}}", 1, 0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1e-15, 1.0 / 3, 3e18, 1e19, 1e200})
    void aHistoryKeepsItsDigitsWhateverTheUnit(double unit) {
        List<String> panel = new ArrayList<>(List.of("id,time,start,a"));
        int[] values = {1, 3, 8, -6, 5, 2};
        IntStream.range(0, 6)
                .forEach(row ->
                        panel.add((row < 3 ? "p," : "q,") + row % 3 + (row < 3 ? ",2," : ",,") + values[row] * unit));
        String columns = "columns={mean: {mean: a, over: [-2, -1]}, slope: {slope: a, over: [-2, -1]}}";

        List<BalanceRow> balance = SmallStudies.sample(panel, columns, "match.describe=[mean, slope]")
                .design()
                .summary()
                .balance();

        assertThat(balance.get(0).before().exposedMean()).isCloseTo(2 * unit, withinPercentage(1e-12));
        assertThat(balance.get(0).before().controlMean()).isCloseTo(-0.5 * unit, withinPercentage(1e-9));
        assertThat(balance.get(1).before().exposedMean()).isCloseTo(2 * unit, withinPercentage(1e-12));
        assertThat(balance.get(1).before().controlMean()).isCloseTo(11 * unit, withinPercentage(1e-9));
    }

    @Test
    void aHistoryAddsDecimalsAsTheyAreWritten() {
        List<String> panel = List.of("id,time,start,a", "p,1,2,0.1", "p,2,2,0.2", "q,1,,0.15", "q,2,,");

        assertThat(SmallStudies.column("x", Map.of("panel", panel), "columns.x={mean: a, over: [-2, -1]}"))
                .containsExactly(0.1, 0.15, 0.15, 0.15);
    }

    @Test
    void aHugeValueNeverSwallowsTheOthersInSilence() {
        Map<String, List<String>> tables =
                Map.of("panel", List.of("id,time,start,a", "p,1,2,0.1", "p,2,2,0.2", "q,1,,5", "q,2,,9.9e37"));
        String history = "columns.x={mean: a, over: [-2, -1]}";

        assertThatThrownBy(() -> SmallStudies.column("x", tables, history))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("range too widely");
        assertThat(SmallStudies.column("x", tables, history, "data.where={a: {below: 100}}"))
                .containsExactly(0.1, 0.15, 5);
    }

    /** The chain starts from a / b, which at baseline is 0.5 for the exposed unit and 2 for its control. */
    private static void assertLastBalances(int links, IntFunction<String> next, double exposed, double control) {
        String columns = IntStream.range(0, links)
                .mapToObj(last -> ", x" + (last + 1) + ": " + next.apply(last))
                .collect(Collectors.joining("", "columns={x0: {divide: a, by: b}", "}"));

        Matched matched = SmallStudies.sample(PANEL, columns, "match.lag=2", "match.balance={x" + links + ": 5}");

        BalanceRow row = matched.design().summary().balance().get(0);
        assertThat(List.of(row.before().exposedMean(), row.before().controlMean()))
                .containsExactly(exposed, control);
    }
}
