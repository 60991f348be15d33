package org.riskset.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.riskset.notation.FormulaEscape;
import org.riskset.spi.InputException;

class ReportFilesTest {
    @TempDir
    Path folder;

    @Test
    void unitsAreWrittenAsReadAndNeverAsFormulas() throws IOException {
        Report.of(MadeUpResults.full()).write(folder, MadeUpResults.DESIGN, List.of());
        assertThat(folder.resolve("matches.csv")).hasContent("""
                set,unit,exposed,time,weight,Weight_baseline,age
                1,007,1,2001,1,low,40
                1,'=1+1,0,2001,0.5,low,41.5
                1,"a,""b""\",0,2001,0.5,low,39
                2,-5,1,-2,1,'+1,-3
                2,7,0,-2,1,'+1,
                """);
        assertThat(folder.resolve("unmatched.csv")).hasContent("unit,time,reason\n'@x,2003,no-controls\n");
    }

    @Test
    void escapingIsUndoneExactly() {
        Random random = new Random(1);
        for (int trial = 0; trial < 20_000; trial++) {
            StringBuilder text = new StringBuilder();
            random.ints(random.nextInt(5), 0, 9).forEach(i -> text.append("'=-+@ 1.a".charAt(i)));
            String cell = FormulaEscape.escape(text.toString());
            assertThat(FormulaEscape.unescape(cell)).isEqualTo(text.toString());
            assertThat(cell.strip().matches("[=+@].*|-.*[^\\d.].*")).as(cell).isFalse();
        }
    }

    @Test
    void tidyTablesHoldTheFieldsOfTheJson() throws IOException {
        Report.of(MadeUpResults.full()).write(folder, null, List.of());
        assertThat(Files.readAllLines(folder.resolve("effects.csv")).get(1))
                .startsWith(
                        "spending,year,200,permutational-t,rosenbaum,1234.5678,1000.25,1468.9,1.0E-7,1.25,false,weak-null,");
        assertThat(Files.readAllLines(folder.resolve("subgroups.csv")))
                .hasSize(8)
                .contains(
                        "spending,year,subgroups,,icu=yes,,icu,,44,2500,2200,2800,true,1.48,false,2180,2820,true,true,,,,"
                                + ",".repeat(18),
                        "spending,year,discovery,,age < 18.5 and sex = f,age < 18.5,sex,15,50,500,200,800,false,,false,180,820,false,false,,,,"
                                + ",".repeat(18));
        assertThat(Files.readAllLines(folder.resolve("event-time.csv")))
                .contains("spending,year,-2,200,500,500,0,-90,90,,,,,,");
        assertThat(Files.readAllLines(folder.resolve("sensitivity.csv"))).contains("spending,year,2,1,-9,0.3,-20,");
        assertThat(Files.readAllLines(folder.resolve("balance.csv"))).hasSize(1 + 4 + 7);
        assertThat(folder.resolve("matches.csv")).doesNotExist();
    }

    @Test
    void undefinedNumbersAreNull() {
        String json = Report.of(MadeUpResults.results(
                        "", MadeUpResults.effect(Double.NaN, null, Double.POSITIVE_INFINITY, null)))
                .json();
        assertThat(json)
                .startsWith("{\n  \"formatVersion\": 1,")
                .contains("\"estimate\": null", "\"reason\": \"no-baseline\"", "\"5\": 170", "\"title\": \"Injury\"")
                .doesNotContain("NaN", "Infinity", "instrumented");
    }

    @Test
    void resultsReadBackGiveTheSameFiles(@TempDir Path other) throws IOException {
        List<String> names = Report.of(MadeUpResults.full()).write(folder, null, List.of());
        assertThat(Report.read(folder.resolve("results.json")).write(other, null, List.of()))
                .isEqualTo(names);
        for (String name : names) {
            assertThat(other.resolve(name)).hasSameBinaryContentAs(folder.resolve(name));
        }
    }

    @Test
    void otherJsonIsRefused() throws IOException {
        Path file = folder.resolve("results.json");
        String json = Report.of(MadeUpResults.full()).json();
        for (String content : List.of("", "[1]", "{}", json.substring(0, 900), json.replaceFirst(": 1,", ": 2,"))) {
            Files.writeString(file, content);
            assertThatThrownBy(() -> Report.read(file))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("results.json");
        }
    }

    @Test
    void terminalSaysThatGroupsDifferAndLeavesTheTreeToTheReport() {
        assertThat(Report.of(MadeUpResults.full()).text())
                .contains("Matched 200 of 240 exposed units, with 961 controls.")
                .contains("Spending (dollars)   200     1,235  1,000 to 1,469  <0.001  1.25")
                .contains("The effect differs between groups for Spending.")
                .doesNotContain("age < 18.5");
    }
}
