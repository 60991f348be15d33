package org.riskset.it.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.riskset.it.input.Sheet.CLEAN;

import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.riskset.design.Design;
import org.riskset.pipeline.Run;

class IdsAndTimeIT extends StudyFixture {
    private static final Sheet WAVES = CLEAN.withPeriods("1971|1973|1975|1977|1978|1980");

    static Stream<IntFunction<String>> ids() {
        return Stream.of(
                n -> "0".repeat(n % 3) + (n + 2) / 3,
                n -> Long.toString(9_100_000_000_000_000_000L + n),
                n -> "99000000000000000" + (10 + n),
                n -> (n % 2 == 0 ? "Åsa " : "åsa ") + n / 2);
    }

    @ParameterizedTest
    @MethodSource("ids")
    void idsStayDistinctAndAreWrittenAsRead(IntFunction<String> id) throws IOException {
        Run run = run(CLEAN.with("id", row -> id.apply(row.n())));
        assertClean(run);
        assertThat(output(run, "matches.csv").lines().skip(1).map(line -> line.split(",", -1)[1]))
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.rangeClosed(1, 18).mapToObj(id).toList());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2006|2007|2008|2009|2010|2011",
                "1|2|3|4|5|6",
                "0|1|2|3|4|5",
                "-4|-3|-2|-1|0|1",
                "2006.0|2007.0|2008.0|2009.0|2010.0|2011.0",
                "2002|2004|2006|2008|2010|2012",
                "200810|200811|200812|200901|200902|200903",
                "2008-10|2008-11|2008-12|2009-01|2009-02|2009-03",
                "2008m10|2008m11|2008m12|2009m1|2009m2|2009m3",
                "Oct 2008|Nov 2008|Dec 2008|Jan 2009|Feb 2009|Mar 2009",
                "2008Q2|2008Q3|2008Q4|2009Q1|2009Q2|2009Q3",
                "20081015|20081115|20081215|20090115|20090215|20090315",
                "2008-10-31|2008-11-30|2008-12-31|2009-01-31|2009-02-28|2009-03-31",
                "03/10/2008|03/11/2008|13/12/2008|03/01/2009|03/02/2009|03/03/2009",
                "10/03/2008|11/03/2008|12/13/2008|01/03/2009|02/03/2009|03/03/2009"
            })
    void periodsFollowOneAnotherHoweverTheyAreWritten(String periods) {
        Run run = run(CLEAN.withPeriods(periods));
        assertClean(run);
        assertThat(warnings(run, "uneven-periods")).isEmpty();
        assertThat(sets(run).stream().map(Design.MatchedSet::time).distinct())
                .containsExactlyElementsOf(
                        List.of(periods.replace(".0", "").split("\\|", -1)).subList(2, 4));
    }

    @Test
    void aTimestampOnAnyDayStandsForItsMonth() {
        assertClean(run(CLEAN.with(
                "month", row -> row.get("month").substring(0, 8) + (10 + (row.n() + 5 * row.t()) % 19) + " 23:30:00")));
    }

    @Test
    void aParquetInstantIsReadOnTheClockOfItsZone() throws IOException {
        write("berlin.parquet", twin("berlin.parquet"));
        Run run = RISKSET.run(study("data.path=berlin.parquet"));
        assertClean(run);
        assertThat(sets(run).get(0).time()).isEqualTo("2008-12-01");
    }

    @Test
    void anOrderOfDayAndMonthThatNothingSettlesIsAskedFor() {
        Sheet panel = CLEAN.withPeriods("03/04/2008|03/05/2008|03/06/2008|03/07/2008|03/08/2008|03/09/2008");
        assertRefused(() -> run(panel), "panel.csv", "\"month\"", "03/04/2008", "data.dateFormat");
        assertClean(run(panel, "data.dateFormat=dd/MM/yyyy"));
    }

    @Test
    void missingYearsAreGapsUnlessWavesAreAskedFor() {
        Run gaps = run(
                WAVES, "match.lag=2", "match.observed=some-periods", "windows.main={before: [-2, -2], after: [0, 0]}");
        assertEffect(gaps, 6, 35);
        assertThat(warnings(gaps, "uneven-periods")).singleElement().asString().contains("1972", "period: wave");
        assertClean(run(WAVES, "data.period=wave"));
    }

    @Test
    void wavesAreOfferedEvenWhenNoSetIsFormed() {
        assertRefused(() -> run(WAVES), "No matched set", "Warning [uneven-periods]", "first in 1972");
    }

    @Test
    void offsetsFollowTheCalendarAndNotTheRows() {
        // Trio 2 is exposed from period 2, and lacks period 3. Its next row is at offset 2, outside the window.
        Sheet panel = CLEAN.where(row -> (row.n() + 2) / 3 != 2 || row.t() != 3);
        assertThat(unmatched(run(panel))).containsExactly("4 not-observed");
        assertEffect(run(panel, "match.observed=some-periods"), 6, EFFECT - (30 - 20) / 6.0);
    }

    @Test
    void aRepeatedUnitAndPeriodIsAnErrorWithCountAndExample() {
        Sheet panel = CLEAN.with(5, 1, "month", "2008-10-15").with(8, 1, "month", "2008-10-15");
        assertRefused(() -> run(panel), "panel.csv: 2 rows repeat", "first 5 in 2008-10-15");
    }

    @ParameterizedTest
    @ValueSource(strings = {"id", "month"})
    void aBlankIdOrTimeIsAnErrorWithCountAndRow(String column) {
        Sheet panel = CLEAN.with(2, 1, column, "").with(9, 0, column, "NA");
        assertRefused(() -> run(panel), "panel.csv", '"' + column + '"', "2 rows are blank", "row 9");
    }
}
