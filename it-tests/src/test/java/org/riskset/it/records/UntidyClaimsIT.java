package org.riskset.it.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.riskset.design.DataAccount;
import org.riskset.it.records.UntidyClaims.Claim;
import org.riskset.pipeline.Riskset;
import org.riskset.pipeline.Run;
import org.riskset.study.StudyFile;

/** Random untidy spells and records, against the panel that plain code builds from them. */
class UntidyClaimsIT {
    private static final String RAW = """
            data:
              path: spells.%1$s
              unit: id
              period: month
              spell: {from: from, to: [to, death], gap: %2$d}
              span: [2012-01, %3$s]
              where: {coverage: full}
              exposure: {first: injury}
              records:
                medical: {path: medical.%1$s, time: date}
                drugs: {path: drugs.%1$s, unit: member, time: filled}
              join: [{path: prices.csv, by: [year]}]
            columns:
              age: {yearsSince: birth}
              injury:
                any: medical
                where:
                  - {"dx*": {codes: [E922]}, date: {below: 2012-09-01}}
                  - {"dx*": {codes: [W32-W34]}, date: {atLeast: 2012-09-01}}
              dollars: {sum: paid, in: [medical, drugs]}
              spending: {divide: dollars, by: index}
              pain: {count: medical, where: {"dx*": {codes: [M54*, 724]}}}
            """;
    private static final String PLAIN = "data: {path: panel.csv, unit: id, time: month, exposure: {start: start}}\n";
    private static final String ANALYSIS = """
            match: {exact: [plan], balance: {age: 3, risk: 0.5}, maxControls: 3, reuse: %s, missing: %s}
            outcomes: [spending, pain]
            windows: {w: {before: [-2, -1], after: [0, 1]}}
            """;

    @TempDir
    Path folder;

    static IntStream seeds() {
        return IntStream.rangeClosed(1, Integer.getInteger("riskset.records.seeds", 6));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void giveTheSetsEffectsAndCountsOfThePlainPanel(int seed) throws IOException, SQLException {
        UntidyClaims claims = new UntidyClaims(seed, seed % 4 == 0 ? 66 : 20, new int[] {0, 31, 70}[seed % 3]);
        boolean parquet = seed % 2 == 0;
        claims.write(folder, parquet ? "" : "p");
        if (parquet) {
            saveAsParquet(folder);
        }
        String analysis = ANALYSIS.formatted(seed % 5 < 2, seed % 7 == 3 ? "match" : "drop");
        String raw = RAW.formatted(
                parquet ? "parquet" : "csv", claims.gap, UntidyClaims.FIRST.plusMonths(claims.months - 1));

        Run fromClaims = Riskset.create().run(StudyFile.parse(raw + analysis, folder));
        Run fromPanel = Riskset.create().run(StudyFile.parse(PLAIN + analysis, folder));

        SameAnswers.assertSame(fromClaims, fromPanel);

        SameAnswers.assertSameEffects(fromClaims, fromPanel);
        assertAccount(fromClaims.results().design().data(), claims);
    }

    private static void assertAccount(DataAccount account, UntidyClaims claims) {
        assertThat(fates(account, 0))
                .contains(entry(
                        "filtered-out",
                        claims.spells.stream().filter(spell -> !spell.full()).count()))
                .contains(entry(
                        "empty",
                        claims.spells.stream()
                                .filter(spell ->
                                        spell.full() && claims.end(spell).isBefore(spell.from()))
                                .count()));
        assertThat(fates(account, 1)).isEqualTo(fates(claims, claims.medical));
        assertThat(fates(account, 2)).isEqualTo(fates(claims, claims.drugs));
        assertCaught(account, "injury", claims, claims.medical.stream().filter(Claim::isInjury));
        assertCaught(account, "pain", claims, claims.medical.stream().filter(claim -> claim.has("M54", "724")));
        assertCaught(account, "dollars", claims, Stream.concat(claims.medical.stream(), claims.drugs.stream()));
    }

    private static void assertCaught(DataAccount account, String column, UntidyClaims claims, Stream<Claim> caught) {
        List<Integer> people = caught.filter(claim -> claim.date() != null && claims.isKnown(claim.person()))
                .map(Claim::person)
                .toList();
        assertThat(account.definitions())
                .filteredOn(definition -> definition.column().equals(column))
                .singleElement()
                .extracting(DataAccount.Definition::records, DataAccount.Definition::units)
                .containsExactly(
                        (long) people.size(), people.stream().distinct().count());
    }

    private static Map<String, Long> fates(DataAccount account, int table) {
        return account.tables().get(table).fates().stream()
                .collect(Collectors.toMap(DataAccount.RowFate::fate, DataAccount.RowFate::rows));
    }

    private static Map<String, Long> fates(UntidyClaims claims, List<Claim> table) {
        Map<String, Long> fates = new HashMap<>();
        for (Claim claim : table) {
            if (claim.date() == null) {
                fates.merge("blank-date", 1L, Long::sum);
            } else if (!claims.isInSpan(claim.date())) {
                fates.merge("outside-periods", 1L, Long::sum);
            } else if (!claims.isKnown(claim.person())) {
                fates.merge("unknown-unit", 1L, Long::sum);
            } else if (claims.spellOf(claim.person(), YearMonth.from(claim.date()))
                    .isEmpty()) {
                fates.merge(
                        claims.isFilteredOut(claim.person(), YearMonth.from(claim.date()))
                                ? "filtered-out"
                                : "not-enrolled",
                        1L,
                        Long::sum);
            }
        }
        return fates;
    }

    /** With whole ids and true dates, which take other roads through the engine than text does. */
    static void saveAsParquet(Path folder) throws SQLException {
        try (Connection database = DriverManager.getConnection("jdbc:duckdb:");
                Statement copy = database.createStatement()) {
            for (String table : List.of("spells", "medical", "drugs")) {
                copy.execute("COPY (FROM '%1$s.csv') TO '%1$s.parquet'".formatted(folder.resolve(table)));
            }
        }
    }
}
