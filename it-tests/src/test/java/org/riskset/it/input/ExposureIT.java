package org.riskset.it.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.riskset.it.input.Sheet.CLEAN;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riskset.design.Design;
import org.riskset.pipeline.Run;

class ExposureIT extends StudyFixture {
    private static final String INDICATOR = "data.exposure={indicator: hurt}";
    private static final Sheet YEARS = CLEAN.withPeriods("2006|2007|2008|2009|2010|2011");
    private static final Sheet FLAGGED = CLEAN.with("hurt", row -> row.t() >= row.t0() ? 1 : 0);

    @Test
    void blankInfiniteLateAndZeroStartsMeanNever() {
        List<String> never = List.of("", "NA", "Inf", "2012", "0");
        Run run = run(YEARS.with("start", row -> row.isEverExposed() ? row.get("start") : never.get(row.n() % 5)));
        assertClean(run);
        assertThat(run.results().design().exposed()).isEqualTo(6);
    }

    @Test
    void aZeroThatIsAPeriodIsAskedAbout() {
        Sheet panel = CLEAN.with("month", Sheet.Row::t).with("start", row -> row.n() == 2 ? "0" : row.get("t0"));
        assertRefused(() -> run(panel), "panel.csv", "\"start\"", "data.exposure.never");
        assertClean(run(panel, "data.exposure.never=0"));
        assertThat(unmatched(run(panel, "data.exposure.never=blank"))).containsExactly("2 exposed-on-entry");
    }

    @Test
    void aDateFallsInItsMonth() {
        assertClean(run(CLEAN.with("month", row -> row.get("month").substring(0, 7))
                .with("start", row -> row.get("start").replace("-15", row.n() < 9 ? "-01" : "-31"))));
    }

    @ParameterizedTest
    @CsvSource({"2002|2004|2006|2008|2010|2012,auto", "1999|2004|2006|2008|2009|2012,wave"})
    void aStartBetweenWavesFallsInTheNext(String waves, String period) {
        Sheet panel = CLEAN.withPeriods(waves).with("start", row -> row.isEverExposed() ? 2001 + 2 * row.t0() : "");
        assertClean(run(panel, "data.period=" + period));
    }

    @Test
    void aStartOnSomeRowsHoldsForTheUnitAndTwoAreAnError() {
        assertClean(run(YEARS.with("start", row -> row.t() == 5 ? row.get("start") : "")));
        assertRefused(() -> run(YEARS.with(4, 5, "start", "2010")), "two different starts", "4 with 2008 and 2010");
    }

    @ParameterizedTest
    @CsvSource({"0,1", "FALSE,True", "no,YES", "0.0,1.0"})
    void anIndicatorStartsAtItsFirstYes(String no, String yes) {
        Run run = run(CLEAN.with("hurt", row -> row.t() >= row.t0() ? yes : no), INDICATOR);
        assertClean(run);
        assertThat(warnings(run, "indicator-reversed")).isEmpty();
    }

    @Test
    void aStataIndicatorMayHaveALabelForItsOneAlone() throws IOException {
        write("panel.dta", twin("haven-118.dta"));
        assertClean(RISKSET.run(study("data.path=panel.dta", INDICATOR)));
    }

    @Test
    void anotherValueOfAnIndicatorIsAnError() {
        assertRefused(() -> run(FLAGGED.with(2, 5, "hurt", "2"), INDICATOR), "panel.csv", "\"hurt\"", "\"2\"");
    }

    @Test
    void anIndicatorThatGoesBackLeavesItsUnitExposed() {
        Run once = run(FLAGGED.with(1, 4, "hurt", "0").with(4, 5, "hurt", "0"), INDICATOR);
        assertClean(once);
        assertThat(warnings(once, "indicator-reversed"))
                .singleElement()
                .asString()
                .contains("2 units");
        assertClean(run(CLEAN.with("hurt", row -> row.t() == row.t0() ? 1 : 0), INDICATOR));
    }

    @Test
    void aStartAfterABlankOrAnAbsentRowIsUnknown() {
        Sheet panel = FLAGGED.with(1, 2, "hurt", "").where(row -> row.n() != 7 || row.t() != 2);
        assertThat(unmatched(run(panel, INDICATOR))).containsExactlyInAnyOrder("1 no-baseline", "7 no-baseline");
    }

    @Test
    void aControlMustBeKnownToBeUnexposed() {
        assertThat(sets(run(FLAGGED.with(2, 3, "hurt", ""), INDICATOR)).stream().map(Design.MatchedSet::units))
                .contains(List.of("1", "3"));
    }

    @Test
    void aUnitExposedOnEntryIsNeitherCaseNorControl() {
        Sheet panel = YEARS.with("start", row -> row.n() == 2 ? "2006" : row.n() == 5 ? "1990" : row.get("start"))
                .where(row -> row.n() != 7 || row.t() >= 3);
        Run run = run(panel);
        assertThat(unmatched(run))
                .containsExactlyInAnyOrder("2 exposed-on-entry", "5 exposed-on-entry", "7 exposed-on-entry");
        assertThat(sets(run).stream().map(Design.MatchedSet::units)).contains(List.of("1", "3"), List.of("4", "6"));
    }

    @Test
    void theLastCohortHasNoControlsAndIsCounted() {
        Sheet panel = YEARS.with("start", row -> row.isEverExposed() ? row.get("start") : "2010");
        Run run = run(panel, "match.maxControls=1");
        assertThat(run.results().design().exposed()).isEqualTo(18);
        assertThat(run.results().design().attrition().stream()
                        .map(lost -> lost.reason().code() + " " + lost.units()))
                .containsExactly("used-as-control 6", "no-controls 6");
    }
}
