package org.riskset.it.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.riskset.it.input.Sheet.CLEAN;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.riskset.pipeline.Run;
import org.riskset.study.StudyFile;

/** Data that leave little to match or to estimate. */
class AwkwardStudiesIT extends StudyFixture {
    private static final String GROUPS = "subgroups.by=[sex]";
    private static final String TREE = "discovery.covariates=[age, twice, same]";
    private static final Sheet COLLINEAR =
            CLEAN.with("twice", row -> 2 * Double.parseDouble(row.get("age"))).with("same", row -> 1);

    @Test
    void aUnitThatCannotBeMatchedIsCountedAndTheRestGoOn() {
        Run run = run(CLEAN.with(1, 2, "sex", "").with(4, 1, "sex", "other").with(7, 2, "age", "99"));
        assertThat(unmatched(run))
                .containsExactlyInAnyOrder("1 missing-covariate", "4 no-controls", "7 no-balanced-controls");
        assertEffect(run, 3, 15 * 5);
    }

    @Test
    void withNoSetTheAttritionAndTheSettingToBlameAreShown() {
        assertRefused(() -> run(CLEAN, "match.caliper.age=0.1"), "no-balanced-controls   6", "blame: match.balance");
        assertRefused(() -> run(CLEAN, "match.exact=[n]"), "no-controls            6", "blame: match.exact");
        assertRefused(() -> run(CLEAN, "windows.main.after=[0, 9]"), "not-observed           6", "blame: windows");
    }

    @Test
    void aConstantOutcomeHasNoTest() throws IOException {
        Run run = run(COLLINEAR.with("pay", row -> 7), GROUPS, TREE);
        assertThat(effect(run).p()).isNull();
        assertThat(warnings(run, "no-variation")).isNotEmpty();
        assertWritesNoNaN(run);
    }

    @Test
    void oneSetHasAnEstimateAndNoBounds() throws IOException {
        Run run = run(COLLINEAR.where(row -> row.n() <= 3), GROUPS, TREE);
        assertEffect(run, 1, 15);
        assertThat(effect(run).lower()).isNull();
        assertThat(warnings(run, "few-sets")).isNotEmpty();
        assertWritesNoNaN(run);
    }

    @Test
    void aGroupOfOneSetAndCollinearCovariatesAreBorne() throws IOException {
        Run run = run(COLLINEAR.with("rare", row -> row.n() == 1), "subgroups.by=[rare]", TREE, "match.balance.same=1");
        assertClean(run);
        assertThat(output(run, "subgroups.csv")).contains("rare=true");
        assertWritesNoNaN(run);
    }

    private void assertWritesNoNaN(Run run) throws IOException {
        Path results = folder.resolve("results");
        for (String file : run.write(results)) {
            assertThat(text(results.resolve(file))).as(file).doesNotContain("NaN", "Infinity");
        }
    }

    private static String text(Path file) throws IOException {
        if (!file.toString().endsWith(".docx")) {
            return Files.readString(file);
        }
        try (FileSystem word = FileSystems.newFileSystem(file)) {
            return Files.readString(word.getPath("word/document.xml"));
        }
    }

    @Test
    void hundredsOfGroupsAreRefusedInFavourOfDiscovery() {
        write(
                "sets.csv",
                IntStream.range(0, 600)
                        .mapToObj(row -> row / 2 + "," + row % 2 + "," + row % 7 + ",z" + row / 2)
                        .collect(Collectors.joining("\n", "set,exposed,y,zip\n", "\n")));
        String study = "{matched: {path: sets.csv, set: set, exposed: exposed}, outcomes: [y], subgroups: {by: [zip]}}";
        assertRefused(() -> RISKSET.run(StudyFile.parse(study, folder)), "300", "limit is 100", "discovery");
    }

    @Test
    void markupAndFormulasStayText() throws IOException {
        Map<String, String> levels = Map.of("féminin", "<script>x</script>", "masculin", "=1+1");
        String panel = CLEAN.with("sex", row -> levels.getOrDefault(row.get("sex"), ""))
                .with("id", row -> "=" + row.n())
                .csv()
                .replace("pay", "=2+2");
        String[] settings = {"title=<script>t</script>", "outcomes=['=2+2']", GROUPS};
        Run run = run(panel, settings);
        assertClean(run);
        assertThat(output(run, "report.html")).contains("&lt;script&gt;t").doesNotContain("<script>t", "<script>x");
        for (String table : List.of("matches.csv", "effects.csv", "subgroups.csv", "balance.csv", "event-time.csv")) {
            assertThat(output(run, table)).as(table).doesNotContainPattern("(?m)(^|,)\"?=");
        }
        Run reused = run(panel, settings[1], "match.from=results/matches.csv");
        assertThat(sets(reused)).isEqualTo(sets(run));
    }

    @Test
    void checkSaysHowTheDataWereUnderstood() {
        write(
                "panel.csv",
                CLEAN.withPeriods("2006|2007|2008|2009|2010|2011")
                        .with("start", row -> row.isEverExposed() ? row.get("start") : "0")
                        .with(1, 2, "age", "NA")
                        .with(2, 0, "sex", "Masculin")
                        .where(row -> (row.n() != 17 || row.t() != 4) && (row.n() != 18 || row.t() != 0))
                        .csv());
        var reading = RISKSET.check(study());
        assertThat(reading.facts().stream().map(fact -> fact.subject() + ": " + fact.finding()))
                .contains(
                        "time month: 6 periods of 1 year, from 2006 to 2011",
                        "never exposed: a start of blank, 0",
                        "events by period: 2008 (3), 2009 (3)",
                        "follow-up: 16 units have every period; 1 have gaps; 1 more enter late or leave early",
                        "missing-covariate: 1 exposed unit cannot be matched",
                        "eligible: 5 exposed units can be matched, if controls are found",
                        "column age: numbers from 9.5 to 60.5; 1 blank");
        assertThat(reading.warnings()).singleElement().asString().contains("levels-differ-in-case", "Masculin");
        assertThat(RISKSET.check(study("match.lag=5")).warnings().toString()).contains("nobody-eligible");
    }
}
