package org.riskset.engine.riskset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.riskset.design.BalanceRow;
import org.riskset.design.Matched;
import org.riskset.engine.JdbcWarehouse;
import org.riskset.engine.SmallStudies;

/** Risk sets and the totals of their controls, against counts by hand. */
class SqlPanelTest {
    /** In period 2, e takes a. In period 3, f has b and c left. Unit d is blank at both baselines, and g leaves early. */
    private static final List<String> PANEL = List.of(
            "id,time,start,x,y",
            "e,1,2,10,1",
            "e,2,2,10,2",
            "e,3,2,10,3",
            "f,1,3,50,4",
            "f,2,3,50,5",
            "f,3,3,50,6",
            "a,1,,11,7",
            "a,2,,49,8",
            "a,3,,11,9",
            "b,1,,20,10",
            "b,2,,20,11",
            "b,3,,20,12",
            "c,1,,39,13",
            "c,2,,40,14",
            "c,3,,39,",
            "d,1,,,0",
            "d,2,,,0",
            "d,3,,5,0",
            "g,1,,10,0");

    private static List<List<String>> sets(Matched matched) {
        return matched.design().sets().stream().map(set -> set.units()).toList();
    }

    @Test
    void aControlThatASetHoldsIsLostToLaterPeriodsAndToTheirTotals() {
        Matched matched = SmallStudies.sample(PANEL, "match.balance={x: 99}");

        assertThat(sets(matched)).containsExactly(List.of("e", "a"), List.of("f", "c"));
        assertThat(matched.design().summary().balance().get(0).before().controlMean())
                .isCloseTo(((50 + 11 + 20 + 39) / 4.0 + (20 + 40) / 2.0) / 2, within(1e-12));
    }

    @Test
    void underReuseItStays() {
        Matched matched = SmallStudies.sample(PANEL, "match.balance={x: 99}", "match.reuse=true");

        assertThat(sets(matched)).containsExactly(List.of("e", "a"), List.of("f", "a"));
        assertThat(matched.design().summary().balance().get(0).before().controlMean())
                .isCloseTo(((50 + 11 + 20 + 39) / 4.0 + (49 + 20 + 40) / 3.0) / 2, within(1e-12));
    }

    @Test
    void outcomesAreReadAtOffsetsFromEachSetsPeriod() {
        Matched matched = SmallStudies.sample(PANEL, "match.balance={x: 99}", "outcomes=y");

        assertThat(List.of(0, 1, 2, 3))
                .map(unit -> matched.sample().outcome("y").value(unit, -1))
                .containsExactly(1.0, 7.0, 5.0, 14.0);
        assertThat(List.of(0, 1, 2, 3))
                .map(unit -> matched.sample().outcome("y").value(unit, 0))
                .containsExactly(2.0, 8.0, 6.0, Double.NaN);
    }

    @Test
    void aUnitThatLeavesServesOnlyTheDesignThatIsBlindToFollowUp() {
        Matched matched = SmallStudies.sample(PANEL, "match.balance={x: 99}");

        assertThat(matched.sample().baseline("x").value(1)).isEqualTo(11);
        assertThat(matched.sample()
                        .blindToFollowUp()
                        .orElseThrow()
                        .baseline("x")
                        .value(1))
                .isEqualTo(10);
    }

    /** These take the stratum's cells, the companion's, and passes of their own over single periods. */
    @Test
    void eachWayOfTotallingPiecesOfSpellsGivesTheControlsMean() {
        Map<String, List<String>> tables = Map.of(
                "panel",
                        List.of(
                                "id,first,last,start,area,born,x,plan",
                                "e,2020-01-01,2020-06-30,2020-04-10,n,1980-01-01,1,hmo",
                                "a,2020-01-01,2020-06-30,,n,1990-03-01,2,hmo",
                                "b,2020-01-01,2020-02-29,,n,1990-03-02,100,hmo",
                                "b,2020-03-01,2020-06-30,,s,1990-03-02,4,ppo",
                                "c,2020-01-01,2020-06-30,,s,2000-01-01,9,ppo"),
                "areas", List.of("area,income", "n,10", "s,40"),
                "bills", List.of("id,day", "a,2020-03-03", "a,2020-03-04", "c,2020-03-31", "c,2020-04-01"));
        try (JdbcWarehouse warehouse = new JdbcWarehouse(tables)) {
            List<BalanceRow> balance = SmallStudies.engine(
                            warehouse,
                            SmallStudies.study(
                                    "data.time=",
                                    "data.period=month",
                                    "data.spell={from: first, to: last}",
                                    "data.join=[{path: areas, by: area}]",
                                    "data.records.bills={path: bills, time: day}",
                                    "columns={age: {yearsSince: born}, visits: {count: bills}}",
                                    "match={exact: [area], describe: [income, x, age, visits, plan]}"))
                    .design()
                    .design()
                    .summary()
                    .balance();

            assertThat(controlMean(balance, "income", null)).isCloseTo((10 + 40 + 40) / 3.0, within(1e-12));
            assertThat(controlMean(balance, "x", null)).isCloseTo((2 + 4 + 9) / 3.0, within(1e-12));
            assertThat(controlMean(balance, "age", null)).isCloseTo((30 + 29 + 20) / 3.0, within(1e-12));
            assertThat(controlMean(balance, "visits", null)).isCloseTo((2 + 0 + 1) / 3.0, within(1e-12));
            assertThat(controlMean(balance, "plan", "hmo")).isCloseTo(1 / 3.0, within(1e-12));
        }
    }

    private static double controlMean(List<BalanceRow> balance, String column, String level) {
        return balance.stream()
                .filter(row -> row.covariate().equals(column) && (level == null || level.equals(row.level())))
                .findFirst()
                .orElseThrow()
                .before()
                .controlMean();
    }
}
