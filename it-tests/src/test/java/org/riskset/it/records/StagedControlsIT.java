package org.riskset.it.records;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.riskset.pipeline.Riskset;
import org.riskset.pipeline.Run;
import org.riskset.study.Study;
import org.riskset.study.StudyFile;

/** A large study reads the past of near controls first, and of the others only where it must. No set may depend on that. */
class StagedControlsIT {
    private static final String NEAR = "finding near controls";
    private static final String FURTHER = "finding further controls";
    private static final String STUDY = """
            data:
              path: spells.csv
              unit: id
              period: month
              spell: {from: from, to: to}
              exposure: {start: start}
              records: {claims: {path: claims.csv, time: day}}
            columns:
              age: {yearsSince: born}
              paid: {sum: amount, in: claims}
              prior: {mean: paid, over: [-6, -1]}
              spent: {is: {prior: {above: 0}}}
              most: {max: paid, over: [ever, -1]}
            eligible: {Never costly: {most: {below: 3000}}}
            match: {%s}
            outcomes: [paid]
            windows: {w: {before: [-2, -1], after: [0, 1]}}
            """;

    /** The first to be exposed, with nobody of the same kind. */
    private static final int LONER = 400;

    @TempDir
    static Path folder;

    /** Whole ages and rounded risks make ties, and long tails leave some exposed units with few near controls. */
    @BeforeAll
    static void writeClaims() throws IOException {
        Random random = new Random(1);
        LocalDate first = LocalDate.of(2020, 1, 1);
        List<String> spells = new ArrayList<>(List.of("id,from,to,start,born,area,risk,serial,kind"));
        List<String> claims = new ArrayList<>(List.of("id,day,amount"));
        for (int id = 0; id < 12_000; id++) {
            int month = id == LONER ? 7 : 8 + (id < LONER ? id / 40 : random.nextInt(8));
            String start = id % 40 == 0 ? first.plusMonths(month).toString() : "";
            LocalDate born = first.minusDays(random.nextInt(60 * 365));
            String area = List.of("north", "north", " north", "south").get(random.nextInt(4));
            for (int year = 0; year < 2; year++) {
                String risk = id % 7 == 0 ? "" : String.valueOf(Math.round(5 * Math.exp(random.nextGaussian())));
                LocalDate to = first.plusMonths(year == 0 ? 12 : 13 + random.nextInt(12))
                        .minusDays(1);
                spells.add(String.join(
                        ",",
                        "" + id,
                        "" + first.plusYears(year),
                        "" + to,
                        start,
                        "" + born,
                        area,
                        risk,
                        "" + id / 2.0,
                        kindOf(id)));
            }
            for (int claim = random.nextInt(6); claim > 0; claim--) {
                claims.add(id + "," + first.plusDays(random.nextInt(730)) + ","
                        + Math.round(100 * Math.exp(1.5 * random.nextGaussian())));
            }
        }
        Files.write(folder.resolve("spells.csv"), spells);
        Files.write(folder.resolve("claims.csv"), claims);
    }

    /** One kind has ten units that are exposed a month apart, and only ten others. */
    private static String kindOf(int id) {
        return id == LONER ? "200" : id < LONER && id % 40 <= 1 ? "100" : "0";
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "exact: [area, spent], balance: {age: 3, risk: 3, prior: 0.3sd}",
                "exact: [area], balance: {age: 3, prior: 0.2sd}, caliper: {risk: 2}, reuse: true",
                "balance: {age: 2, risk: 2, prior: 0.3sd}, missing: match, maxControls: 2",
                "exact: [area], balance: {age: 3, prior: 0.2sd}, using: optimal, maxControls: 1"
            })
    void theSetsAreThoseOfAllCandidates(String match) {
        assertThat(stagesOf(match)).contains(NEAR, FURTHER);
    }

    @Test
    void aListThatEarlierSetsUseUpIsMadeGoodLater() {
        List<String> stages = stagesOf("balance: {kind: 0.5}, maxControls: 4");

        assertThat(Collections.frequency(stages, FURTHER)).isGreaterThan(1);
    }

    @Test
    void noControlNeedBeNear() {
        assertThat(stagesOf("balance: {serial: 0.4, prior: 9sd}, maxControls: 2"))
                .contains(NEAR, FURTHER);
    }

    /** Checks the design against that from all candidates, and gives the stages that it took. */
    private static List<String> stagesOf(String match) {
        Study study = StudyFile.parse(STUDY.formatted(match), folder);
        List<String> stages = new ArrayList<>();

        Run whole = Riskset.create().match(study);
        Run staged = AsIfLarge.above(
                3000,
                () -> Riskset.create()
                        .withProgress((stage, done, total) -> stages.add(stage))
                        .match(study));

        assertThat(staged.design().orElseThrow().sets())
                .hasSizeGreaterThan(150)
                .isEqualTo(whole.design().orElseThrow().sets());
        assertThat(staged.results().design().attrition())
                .isEqualTo(whole.results().design().attrition());
        return stages;
    }
}
