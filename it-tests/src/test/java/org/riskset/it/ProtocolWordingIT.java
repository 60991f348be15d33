package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the report says of criteria and deaths, and what it hides of them. */
class ProtocolWordingIT {
    @TempDir
    Path folder;

    /** Of 160 exposed people, 40 are too young and the next 20 are in plan 3. Of the other 100, 30 die, as do 5 of their controls. */
    @BeforeEach
    void writeStudy() throws IOException {
        StringBuilder people = new StringBuilder("id,from,to,died,pair,age,plan\n");
        StringBuilder claims = new StringBuilder("id,day,kind,paid\n");
        for (int id = 0; id < 320; id++) {
            int pair = id % 160;
            boolean dies = pair >= (id < 160 ? 130 : 155);
            people.append(id + ",2020-01-01," + (dies ? "2020-07-10,2020-07-10," : "2020-12-31,,") + pair + ","
                    + (pair < 40 ? 50 : 70) + "," + (pair >= 40 && pair < 60 ? 3 : 1) + "\n");
            claims.append(id + ",2020-06-15," + (id < 160 ? "fall," : "visit,") + id % 7 + "\n");
        }
        claims.append("0,2020-01-02,visit,1\n0,2020-12-30,visit,1\n");
        Files.writeString(folder.resolve("people.csv"), people);
        Files.writeString(folder.resolve("claims.csv"), claims);
        Files.writeString(folder.resolve("study.yaml"), """
                data:
                  path: people.csv
                  unit: id
                  period: month
                  spell: {from: from, to: to, minDays: 15}
                  death: died
                  exposure: {first: fall}
                  records: {claims: {path: claims.csv, time: day}}
                columns:
                  fall: {any: claims, where: {kind: fall}}
                  visits: {count: claims}
                  spending: {sum: paid, in: claims}
                eligible:
                  Older: {age: {atLeast: 66}}
                  Not managed: {plan: {not: [3]}}
                  Under 100: {age: {below: 100}}
                labels: {age: Age, plan: {label: Plan, levels: {1: Basic, 3: Managed}}}
                match: {exact: [pair], controlsHave: {visits: {above: 0}}}
                outcomes: [spending]
                windows: {later: {before: [-1, -1], after: [0, 2]}}
                """);
    }

    @Test
    void eachCriterionHasABoxAndAClauseAndDeathsAreStated() throws IOException {
        String said = Command.in(folder).runStudy("study.yaml").succeeded().out();

        assertThat(said.replaceAll("\\s+", " "))
                .contains(
                        "the effects include those of dying",
                        "30.0% of the exposed had died, and 5.0% of their controls")
                .doesNotContain("Over a tenth");
        assertThat(words("figures/attrition.svg"))
                .containsSubsequence(
                        "40: did not meet “Older”", "20: did not meet “Not managed”", "0: did not meet “Under 100”");
        assertThat(words("report.html"))
                .contains(
                        "“Older” (Age is at least 66)",
                        "“Not managed” (Plan has a value (unless it is Managed))",
                        "in the month of the exposure, visits is above 0",
                        "its spells covered at least 15 days",
                        "100.0% of the eligible exposed units were matched (100 of 100)");
    }

    @Test
    void minCellHidesFewDeathsAndACriterionThatTheOthersWouldGiveAway() throws IOException {
        Command.in(folder).runStudy("study.yaml", "report.minCell=11").succeeded();
        assertThat(words("report.html"))
                .contains("30.0% of the exposed had died, and a masked number of their controls", "20: did not");

        Command.in(folder).runStudy("study.yaml", "report.minCell=21").succeeded();
        JsonNode design = ClaimsStudy.read(folder.resolve("results")).get("design");
        assertThat(design.get("criteria").findValuesAsText("units")).containsExactly("null", "null", "0");
        assertThat(design.at("/deaths/controlShare").isNull()).isTrue();
    }

    @Test
    void aStudyThatCanSayLittleGivesTheRightReasons() throws IOException {
        var run = Command.in(folder)
                .runStudy(
                        "study.yaml",
                        "columns.early={is: {pair: {below: 110}}}",
                        "columns.stays={any: claims, where: {day: {below: 2020-02}, kind: fall}}",
                        "outcomes=[spending, stays]",
                        "windows.first={before: [-1, -1], after: [0, 0]}",
                        "subgroups.by=early",
                        "discovery.covariates=age")
                .succeeded();

        assertThat(run.out().replaceAll("\\s+", " "))
                .contains(
                        "No difference between the named groups was found for spending. The covariates were not searched. No covariate");
        assertThat(run.err().lines())
                .filteredOn(line -> line.contains("all units have the same response, so"))
                .singleElement()
                .asString()
                .contains("more like this");
        assertThat(words("report.html"))
                .contains("changes alike for all units of each set, so there is no interval: stays")
                .doesNotContain("too few independent sets");
    }

    private String words(String file) throws IOException {
        return Files.readString(folder.resolve("results").resolve(file)).replaceAll("(<[^>]*>|\\s)+", " ");
    }
}
