package org.riskset.it.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.riskset.it.records.UntidyClaims.FIRST;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.riskset.design.DesignSummary;
import org.riskset.pipeline.Riskset;
import org.riskset.pipeline.Run;
import org.riskset.study.Study;
import org.riskset.study.StudyFile;

/** A whole protocol on random untidy spells and records, against the panel that plain code builds from them. */
class UntidyProtocolIT {
    private static final String DATA = """
            data:
              path: spells.%1$s
              unit: id
              period: month
              spell: {from: from, to: [to, ended], gap: %2$d, minDays: %3$d}
              span: [2012-01, %4$s]
              where: {coverage: full}
              exposure: {first: event}
              records:
                medical: {path: medical.%1$s, time: date, join: [{path: costs.csv, by: [claim]}]}
                drugs: {path: drugs.%1$s, unit: member, time: filled}
              join: [{path: prices.csv, by: [year]}, {path: deaths.csv, by: [id]}]
              %5$s
            """;
    private static final String ANALYSIS = """
            outcomes: [spending, covered, died]
            windows: {w: {before: [-1, -1], after: [0, 1]}}
            match:
              exact: [plan, pain3]
              balance: {age: 6, prior: 150}
              describe: [score, latest_setting]
              maxControls: 2
              reuse: %s
            """;
    private static final String CONDITIONS = """
              controlsHave: {visit_days: {above: 0}}
            eligible:
              Aged 30 or more: {age: {atLeast: 30}}
              Enrolled: [{enrolled: {atLeast: 3}}, {dollars_ever: {above: 1500}}]
            """;
    private static final List<String> READ =
            List.of("pain3", "prior", "score", "latest_setting", "spending", "covered", "died");

    @TempDir
    Path folder;

    static IntStream seeds() {
        return IntStream.rangeClosed(1, Integer.getInteger("riskset.records.seeds", 3));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void givesTheColumnsAndSetsOfThePlainPanel(int seed) throws IOException, SQLException {
        UntidyClaims claims = new UntidyClaims(seed, seed % 6 == 2 ? 64 : 20, new int[] {0, 31, 70}[seed % 3]);
        int minDays = new int[] {30, 15, 15, 1}[seed % 4];
        boolean keepsTheDead = seed % 5 != 3;
        boolean parquet = seed % 2 == 0;
        String prefix = parquet ? "" : "p";
        ProtocolPanel plain = new ProtocolPanel(claims, seed, minDays, keepsTheDead);
        plain.write(folder, prefix);
        if (parquet) {
            UntidyClaimsIT.saveAsParquet(folder);
        }
        String analysis = ANALYSIS.formatted(seed % 3 == 0);
        Study study = StudyFile.parse(
                DATA.formatted(
                                parquet ? "parquet" : "csv",
                                claims.gap,
                                minDays,
                                FIRST.plusMonths(claims.months - 1L),
                                keepsTheDead ? "death: died_on" : "")
                        + ProtocolPanel.COLUMNS
                        + analysis
                        + CONDITIONS,
                folder);

        Riskset.create().writePanel(study, folder.resolve("written.csv"), true);
        assertColumns(Files.readAllLines(folder.resolve("written.csv")), plain, prefix);

        writeScreenedPanel(plain, prefix);
        Run fromPanel = Riskset.create()
                .run(StudyFile.parse(
                        "data: {path: panel.csv, unit: id, time: month, exposure: {start: start}}\n" + analysis,
                        folder));
        // Above this size only the controls of the exposed units' cells are stored, with a sample of the rest.
        boolean sampled = seed % 3 == 2;
        Run fromClaims = sampled
                ? AsIfLarge.above(200, () -> Riskset.create().run(study))
                : Riskset.create().run(study);

        assertThat(fromClaims.design().orElseThrow().sets())
                .hasSizeGreaterThan(5)
                .isEqualTo(fromPanel.design().orElseThrow().sets());
        SameAnswers.assertSameEstimates(fromClaims, fromPanel);
        DesignSummary design = fromClaims.results().design();
        assertThat(design.controlsSampledOneIn() > 1).isEqualTo(sampled);
        if (!sampled) {
            SameAnswers.assertSameBalance(fromClaims, fromPanel);
        }
        assertThat(design.criteria())
                .extracting(DesignSummary.CriterionLoss::units)
                .containsExactly(failing(plain, 0), failing(plain, 1));
    }

    private static void assertColumns(List<String> lines, ProtocolPanel plain, String prefix) {
        List<String> headers = List.of(lines.get(0).split(",", -1));
        List<String> defined = ProtocolPanel.COLUMNS
                .lines()
                .skip(1)
                .map(line -> line.substring(0, line.indexOf(':')).strip())
                .toList();
        List<List<Integer>> written = new ArrayList<>();
        Map<String, String> wrong = new TreeMap<>();
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            int person = Integer.parseInt(cells[0].substring(prefix.length()));
            int period = (int) FIRST.until(YearMonth.parse(cells[1]), ChronoUnit.MONTHS);
            written.add(List.of(person, period));
            for (String column : defined) {
                String cell = cells[headers.indexOf(column)];
                double expected = plain.value(column, person, period);
                if (cell.isEmpty()
                        ? !Double.isNaN(expected)
                        : !(Math.abs(Double.parseDouble(cell) - expected) < 1e-7)) {
                    wrong.putIfAbsent(column, cells[0] + " in " + cells[1] + " has " + cell + " for " + expected);
                }
            }
        }
        assertThat(written.stream()
                        .filter(row -> plain.row(row.get(0), row.get(1)).isEmpty()))
                .as("rows that are not observed")
                .isEmpty();
        assertThat(written).doesNotHaveDuplicates().hasSize((int) rows(plain).count());
        assertThat(wrong).isEmpty();
    }

    /** A blank age keeps a unit out of the next period's sets, which is how a script would apply the conditions. */
    private void writeScreenedPanel(ProtocolPanel plain, String prefix) throws IOException {
        UntidyClaims.write(
                folder,
                "panel",
                "id,month,start,plan,age," + String.join(",", READ),
                rows(plain).map(row -> {
                    int person = row.get(0);
                    int period = row.get(1);
                    Optional<Integer> start = plain.start(person);
                    boolean takesPart = firstFailed(plain, person, period) < 0
                            && (start.equals(Optional.of(period + 1))
                                    || (period < plain.death(person)
                                            && plain.row(person, period + 1).isPresent()
                                            && plain.value("visit_days", person, period + 1) > 0));
                    return UntidyClaims.line(
                            prefix + person,
                            FIRST.plusMonths(period),
                            start.map(FIRST::plusMonths).orElse(null),
                            plain.row(person, period).orElseThrow().plan(),
                            takesPart ? plain.value("age", person, period) : null,
                            READ.stream()
                                    .map(column -> Double.toString(plain.value(column, person, period))
                                            .replace("NaN", ""))
                                    .collect(Collectors.joining(",")));
                }));
    }

    private static int failing(ProtocolPanel plain, int criterion) {
        return (int) rows(plain)
                .filter(row -> plain.start(row.get(0)).equals(Optional.of(row.get(1) + 1))
                        && firstFailed(plain, row.get(0), row.get(1)) == criterion)
                .count();
    }

    private static int firstFailed(ProtocolPanel plain, int person, int baseline) {
        if (plain.value("age", person, baseline) < 30) {
            return 0;
        }
        return plain.value("enrolled", person, baseline) >= 3 || plain.value("dollars_ever", person, baseline) > 1500
                ? -1
                : 1;
    }

    private static Stream<List<Integer>> rows(ProtocolPanel plain) {
        return IntStream.rangeClosed(1, UntidyClaims.PEOPLE)
                .boxed()
                .flatMap(person -> IntStream.range(0, plain.claims.months)
                        .filter(period -> plain.row(person, period).isPresent())
                        .mapToObj(period -> List.of(person, period)));
    }
}
