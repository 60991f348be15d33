package org.riskset.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.riskset.design.DesignSummary;
import org.riskset.design.Reason;
import org.riskset.report.json.JsonObject;
import org.riskset.report.json.JsonShape;
import org.riskset.report.json.JsonText;
import org.riskset.report.mask.Masking;
import org.riskset.report.view.ReportedStudy;

class MaskingTest {
    private static final String MIN_CELL = ", \"report\": {\"minCell\": 11}";
    private static final Report REPORT =
            Report.of(MadeUpResults.results(MIN_CELL, MadeUpResults.effect(1234.5, 1000.0, 1469.0, 1e-7)));
    private static final JsonObject MASKED = JsonText.parse(REPORT.json());

    @Test
    void smallCountTakesTheNextSmallestWithIt() {
        JsonObject design = MASKED.child("design");
        assertThat(values(
                        design,
                        "sets",
                        "setsByControls.1",
                        "setsByControls.4",
                        "setsByControls.5",
                        "controlsLaterExposed"))
                .containsExactly("200", "", "", "170", "");
        assertThat(design.is("masked")).isTrue();
        assertThat(design.text("notProvenLargest")).as("zero stays").isEqualTo("0");
        assertThat(column(design.children("attrition"), "units")).containsExactly("", "");
        assertThat(column(design.children("attrition"), "masked")).containsExactly("true", "true");
    }

    @Test
    void smallDifferenceOfTwoLargeCountsIsProtected() {
        // In 2002, 60 of 62 were matched.
        List<JsonObject> periods = MASKED.children("design.byPeriod");
        assertThat(column(periods, "sets")).containsExactly("100", "60", "40");
        assertThat(column(periods, "exposed")).containsExactly("120", "", "");
    }

    @Test
    void smallGroupLosesItsNameAndTakesTheNextSmallestWithIt() {
        JsonObject effect = MASKED.children("effects").get(0);
        List<JsonObject> groups = effect.children("subgroups.groups");
        assertThat(column(groups, "label")).containsExactly("icu=no", "icu=yes", "icu=(rare levels)");
        assertThat(column(groups, "sets")).containsExactly("150", "", "");
        assertThat(column(groups, "estimate")).containsExactly("900", "", "");
        assertThat(column(groups, "crossCheck.lower")).containsExactly("580", "", "");
        assertThat(values(effect, "estimate", "subgroups.deviate")).containsExactly("1234.5", "");
    }

    @Test
    void shareOfFewPeopleIsMasked() {
        // 2.5% of 200 sets are 5.
        List<JsonObject> balance = MASKED.children("design.balance");
        assertThat(column(balance, "level")).containsExactly("", "HMO", "PPO", "(rare levels)");
        assertThat(column(balance, "after.exposedMean")).containsExactly("40.5", "", "0.675", "");
    }

    @Test
    void warningsKeepNoNumber() {
        assertThat(REPORT.warnings().get(0).message())
                .isEqualTo("[masked] exposed units of [masked] in 2019-03 lack a set, or [masked]% at [masked].");
    }

    @Test
    void warningsQuoteOnlyTheStudy() {
        JsonObject results = masked("""
                {"provenance": {"study": {"data": {"unit": "ID"}}},
                 "warnings": [{"message": "In \\"id\\", \\"Smith\\" goes back to 0, by -0.25 or 1e-9."}]}""");
        assertThat(column(results.children("warnings"), "message"))
                .containsExactly("In \"id\", [masked] goes back to 0, by -[masked] or [masked].");
    }

    @Test
    void fieldThatHasNoClassIsMasked() {
        JsonObject effect = masked("""
                {"design": {"sets": 40, "exposed": 40},
                 "effects": [{"sets": 40, "estimate": 1.5, "novel": 7, "name": "Smith", "flag": false, "deep": [{"values": [[2.5]]}]}]}""").children("effects").get(0);
        assertThat(JsonText.write(effect)).contains("1.5").doesNotContain("7", "2.5", "Smith", "false");
    }

    @Test
    void nothingTellsWhichSmallGroupHasOneSet() {
        JsonObject results = masked("""
                {"design": {"sets": 40, "exposed": 40},
                 "effects": [{"sets": 40, "subgroups": {"groups": [
                     {"label": "x=a", "covariate": "x", "sets": 35, "estimate": 1.5, "differs": false},
                     {"label": "x=b", "covariate": "x", "sets": 4, "estimate": 2.5, "differs": false},
                     {"label": "x=c", "covariate": "x", "sets": 1, "estimate": 3.5, "differs": null}]}}],
                 "warnings": [{"code": "few-sets", "message": "A small group is rough. (x=b)"},
                              {"code": "group-untested", "message": "It has under two sets. (x=c)"}]}""");
        List<JsonObject> groups = results.children("effects").get(0).children("subgroups.groups");
        assertThat(column(groups, "differs")).containsExactly("false", "");
        assertThat(column(results.children("warnings"), "message")).containsExactly("A small group is rough.");
    }

    @Test
    void smallEffectTakesItsWarningsWithIt() {
        JsonObject results = masked("""
                {"design": {"sets": 40, "exposed": 40},
                 "effects": [{"sets": 3, "p": 0.04, "warnings": [{"message": "The p-value is 0.04."}]}],
                 "warnings": [{"message": "It goes back to 0."}, {"message": "The p-value is 0.04."}]}""");
        assertThat(JsonText.write(results)).doesNotContain("0.04", "p-value").contains("It goes back to 0.");
    }

    @Test
    void rulesOfATreeNameNoRareLevel() {
        JsonObject results = masked("""
                {"design": {"sets": 90, "exposed": 90, "balance": [
                   {"covariate": "dx", "level": "flu", "fewest": {"exposed": 60, "controls": 60, "unmatched": 0}},
                   {"covariate": "dx", "level": "HIV", "fewest": {"exposed": 1, "controls": 30, "unmatched": 0}}]},
                 "effects": [{"sets": 90, "discovery": [{"testingSets": 70, "trainingSets": 20, "groups": [
                   {"label": "dx in {HIV, flu}", "covariate": "dx", "sets": 45,
                    "rule": {"text": "dx in {HIV, flu}", "levels": ["HIV", "flu"]}},
                   {"label": "dx in {HIV, flu} and age < 9", "parent": "dx in {HIV, flu}", "covariate": "age", "sets": 20,
                    "rule": {"text": "age < 9", "below": 9}},
                   {"label": "dx = TB or unseen {gout}", "covariate": "dx", "sets": 25,
                    "rule": {"text": "dx = TB or unseen {gout}", "levels": ["TB"]}}]}]}]}""");
        List<JsonObject> nodes =
                results.children("effects").get(0).children("discovery").get(0).children("groups");
        assertThat(column(nodes, "label"))
                .containsExactly(
                        "dx in {flu, rare levels}", "dx in {flu, rare levels} and age < 9", "dx in {rare levels}");
        assertThat(column(nodes, "parent")).containsExactly("", "dx in {flu, rare levels}", "");
        assertThat(JsonText.write(results)).doesNotContain("HIV", "TB", "gout");
    }

    @Test
    void everyAggregateFileIsMasked(@TempDir Path plain, @TempDir Path masked) throws IOException {
        Report.of(MadeUpResults.full()).write(plain, null, List.of());
        List<String> names = REPORT.write(masked, null, List.of());
        // The small group's estimate, its neighbour's size, the sets with four controls, and all the controls.
        String secrets = "(?s).*[ ,>](777|44|27|961)(,|</t| &| sets| controls).*";
        assertThat(names.stream().filter(name -> read(plain, name).matches(secrets)))
                .contains(
                        "results.json",
                        "subgroups.csv",
                        "report.html",
                        "tables/subgroups.tex",
                        "figures/set-sizes.svg");
        assertThat(names.stream().filter(name -> read(masked, name).matches(secrets)))
                .isEmpty();
        assertThat(REPORT.text()).doesNotContain("777", "961", " 44 ").contains("masked");
    }

    @Test
    void noSmallCountCanBeSolvedFor() {
        Random random = new Random(1);
        int protectedCounts = 0;
        for (int trial = 0; trial < 300; trial++) {
            // The unknowns: 4 set sizes, 3 reasons, then the sets and the unmatched of 3 periods.
            int[] x = random.ints(13, 0, random.nextBoolean() ? 25 : 200).toArray();
            x[9] = x[0] + x[1] + x[2] + x[3] - (x[7] = x[0] / 2) - (x[8] = x[1]);
            x[12] = x[4] + x[5] + x[6] - (x[10] = x[4] / 3) - (x[11] = x[5] / 2);
            JsonObject design = JsonText.parse(Report.of(new Results(
                                    MadeUpResults.results(MIN_CELL).provenance(), summary(x), List.of(), List.of()))
                            .json())
                    .child("design");

            List<double[]> known = new ArrayList<>(List.of(
                    new double[] {1, 1, 1, 1, 0, 0, 0, -1, -1, -1, 0, 0, 0},
                    new double[] {0, 0, 0, 0, 1, 1, 1, 0, 0, 0, -1, -1, -1}));
            learn(known, design, "sets", 0, 1, 2, 3);
            learn(known, design, "exposed", 0, 1, 2, 3, 4, 5, 6);
            for (int i = 0; i < 4; i++) {
                learn(known, design, "setsByControls." + (i + 1), i);
            }
            for (int i = 0; i < 3; i++) {
                learn(known, design.children("attrition").get(i), "units", 4 + i);
                learn(known, design.children("byPeriod").get(i), "sets", 7 + i);
                learn(known, design.children("byPeriod").get(i), "exposed", 7 + i, 10 + i);
            }
            for (int i = 0; i < x.length; i++) {
                if (x[i] > 0 && x[i] < 11) {
                    List<double[]> more = new ArrayList<>(known);
                    more.add(sum(i));
                    assertThat(rank(more)).as("trial %d, unknown %d", trial, i).isGreaterThan(rank(known));
                    protectedCounts++;
                }
            }
            int sets = x[0] + x[1] + x[2] + x[3];
            assertThat(design.has("sets")).isEqualTo(sets == 0 || sets >= 11);
        }
        assertThat(protectedCounts).isGreaterThan(500);
    }

    private static JsonObject masked(String json) {
        JsonObject results = JsonText.parse(json)
                .shapedAs(JsonShape.of(Results.class).with("provenance.study", JsonShape.ofPaths(ReportedStudy.KEYS)));
        Masking.apply(results, 11, List.of());
        return results;
    }

    private static DesignSummary summary(int[] x) {
        SortedMap<Integer, Integer> sizes = new TreeMap<>();
        List<DesignSummary.Attrition> attrition = new ArrayList<>();
        List<DesignSummary.Period> periods = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            sizes.put(i + 1, x[i]);
        }
        for (int i = 0; i < 3; i++) {
            attrition.add(new DesignSummary.Attrition(List.of(Reason.values()).get(i), x[4 + i]));
            periods.add(new DesignSummary.Period("t" + i, x[7 + i] + x[10 + i], x[7 + i]));
        }
        int sets = x[0] + x[1] + x[2] + x[3];
        return new DesignSummary(sets + x[4] + x[5] + x[6], sets, sizes, attrition, 0, 0, periods, List.of());
    }

    private static void learn(List<double[]> known, JsonObject node, String key, int... unknowns) {
        if (node.has(key)) {
            known.add(sum(unknowns));
        }
    }

    private static double[] sum(int... unknowns) {
        double[] row = new double[13];
        for (int unknown : unknowns) {
            row[unknown] = 1;
        }
        return row;
    }

    private static int rank(List<double[]> rows) {
        return new SingularValueDecomposition(MatrixUtils.createRealMatrix(rows.toArray(double[][]::new))).getRank();
    }

    private static List<String> values(JsonObject node, String... keys) {
        return List.of(keys).stream().map(node::text).toList();
    }

    private static List<String> column(List<JsonObject> rows, String key) {
        return rows.stream().map(row -> row.text(key)).toList();
    }

    private static String read(Path folder, String name) {
        try {
            return new String(Files.readAllBytes(folder.resolve(name)), UTF_8);
        } catch (IOException failure) {
            throw new AssertionError(failure);
        }
    }
}
