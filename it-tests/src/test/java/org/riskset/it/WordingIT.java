package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the terminal and the report say of effects, threats and differences that were planted. */
class WordingIT {
    @TempDir
    static Path folder;

    /** Of 1,200 units, 300 are exposed in year 8. Each outcome is noise plus what its name says. */
    @BeforeAll
    static void writePanel() throws IOException {
        Random random = new Random(1);
        StringBuilder panel = new StringBuilder("id,year,start,sex,rise,fall,nothing,drift,drift2,rare\n");
        for (int unit = 0; unit < 1200; unit++) {
            boolean exposed = unit < 300;
            boolean woman = unit % 2 == 0;
            for (int year = 1; year <= 10; year++) {
                double effect = exposed && year >= 8 ? (woman ? 5 : 2) : 0;
                double drift = exposed ? year : 0;
                panel.append(unit + "," + year + "," + (exposed ? "8" : "") + "," + (woman ? "f" : "m"));
                for (double planted : new double[] {effect, -effect, 0, drift, drift}) {
                    panel.append(',').append(planted + random.nextGaussian());
                }
                panel.append(!exposed && unit % 149 == 0 && year >= 8 ? ",100\n" : ",0\n");
            }
        }
        Files.writeString(folder.resolve("panel.csv"), panel);
        Files.writeString(folder.resolve("study.yaml"), """
                data: {path: panel.csv, unit: id, time: year, exposure: {start: start}}
                match: {exact: [sex], maxControls: 2}
                windows: {later: {before: [-2, -1], after: [0, 2]}}
                """);
    }

    @Test
    void largerEffectIsNamedFirstWhateverItsSign() {
        String said = said("outcomes=[rise, fall]", "subgroups.by=sex");

        for (String start : new String[] {"The increase in rise", "The decrease in fall"}) {
            Matcher sentence = Pattern.compile(
                            start + " was larger with sex=f than with sex=m, by (\\S+) \\((\\S+) to (\\S+)\\)")
                    .matcher(said);
            assertThat(sentence.find()).as(said).isTrue();
            assertThat(Double.parseDouble(sentence.group(1))).isCloseTo(3, within(0.4));
            assertThat(3.0).isBetween(Double.valueOf(sentence.group(2)), Double.valueOf(sentence.group(3)));
        }
    }

    @Test
    void nothingFoundComesWithWhatCouldHaveBeen() {
        assertThat(said("outcomes=[nothing]", "discovery.covariates=sex"))
                .contains("Inconclusive does not mean absent. The study had 80% power to see an effect of 0.")
                .contains("No difference between groups was found for nothing. Between two halves of the sets")
                .doesNotContain("was larger");
    }

    @Test
    void powerIsThatOfTheWeakerOfTheTwoTests() {
        String said = said("outcomes=[rare]");

        Matcher numbers = Pattern.compile("rare 300 (\\S+) .* power to see an effect of (\\d+\\.\\d+)")
                .matcher(said);
        assertThat(numbers.find()).as(said).isTrue();
        // A control with the event has the scores 100, -50 and -50 in its set, whose variance is 5,000. The set's
        // difference is -50, so the cautious interval alone would take the variance for half of that.
        long events = Math.round(Double.parseDouble(numbers.group(1)) * 300 / -50);
        assertThat(events).isPositive();
        assertThat(Double.parseDouble(numbers.group(2)))
                .isCloseTo((1.96 + 0.8416) * Math.sqrt(events * 5000.0) / 300, within(0.05));
    }

    @Test
    void oneCauseIsSaidOnceForAllItsTestsAndEffects() {
        assertThat(said("outcomes=[drift, drift2]"))
                .containsOnlyOnce("Caution: earlier trend, for drift and drift2.")
                .doesNotContain("Caution: unusual baseline", "Finding, holds");
    }

    @Test
    void negativeControlStandsApartAndCastsDoubt() {
        assertThat(said("outcomes=[rise, {column: drift, role: negative-control}]"))
                .containsSubsequence("rise 300", "Finding, caution", "Negative control", "drift 300", "Shows an effect")
                .contains("Caution: negative control, for rise.");
        assertThat(folder.resolve("results/tables/effects.tex")).content().doesNotContain("drift");
        assertThat(folder.resolve("results/report.html"))
                .content()
                .contains("As negative controls, which should show no effect, we took drift.");
    }

    @Test
    void terminalDoesNotGrowWithTheNumberOfTests() {
        assertThat(said("outcomes=[rise]")).isEqualTo(said("outcomes=[rise]", "inference.stress=[trend]"));
    }

    private static String said(String... settings) {
        return Command.in(folder)
                .runStudy("study.yaml", settings)
                .succeeded()
                .out()
                .replaceAll("\\s+", " ");
    }
}
