package org.riskset.it.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.riskset.pipeline.Riskset;
import org.riskset.report.Results;
import org.riskset.spi.InputException;
import org.riskset.spi.Warning;
import org.riskset.study.StudyFile;

/** Code lists and claims as people have them. Each gives the result of its clean twin, or says what is wrong. */
class ClaimCasesIT {
    static final Path CASES = Path.of(System.getProperty("riskset.root"), "it-tests/src/test/resources/claims");
    static final Riskset RISKSET = Riskset.create().withThreads(1);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "list-one-column",
                "list-quoted",
                "list-x-notation",
                "list-range-in-file",
                "list-drug-segments",
                "list-whole",
                "list-two-versions",
                "codes-in-one-cell"
            })
    void isReadAsMeantAndQuietly(String name) {
        Results results = run(name);
        assertRight(results);
        assertThat(results.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            list-lost-zeros    | codes-lost-zeros      | "406051201" does not catch "00406051201"
            list-of-concepts   | codes-not-whole       | "407000" also catches "40700009". Write whole: true
            range-two-versions | codes-of-two-versions | ICD-9
            range-letter       | codes-near-range      | "C7A00"
            ids-lost-zeros     | ids-spelt-otherwise   | leading zeros
            end-1900           | stand-in-date         | 40 rows have "1900-01-01"
            end-1900           | rows-lost             | 40 of 80 spells end before they start. Their commonest end is "1900-01-01"
            stray-last-month   | records-thin          | span: [2018-07, 2020-06]
            where-case         | value-spelt-otherwise | "Full"
            undated-event      | undated-events        | 10 records of 10 units would define exposure, but have a blank date
            """)
    void isWarnedOf(String name, String code, String words) {
        assertThat(messages(run(name), code))
                .anySatisfy(message -> assertThat(message).contains(words));
    }

    @ParameterizedTest
    @CsvSource({
        "list-rounded, 3.97039E+16",
        "range-product-code, 000027597",
        "part-copied, paid_2019 (1).csv repeats claims/paid_2019.csv"
    })
    void isRefused(String name, String words) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> run(name))
                .withMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            list-of-concepts | columns.event.where={code: {codes: {path: list.csv, column: code}, whole: true}}
            stray-last-month | data.span=[2018-07, 2020-06]
            stray-last-month | data.records.claims.span=[2018-07, 2020-06]
            where-case       | data.where.cover=[full, Full]
            range-two-versions | columns.event.where=[{code: {codes: [E880-E888]}, date: {below: 2015-10-01}}, {code: {codes: [W00-W19]}, date: {atLeast: 2015-10-01}}]
            """)
    void theAdviceMendsIt(String name, String setting) {
        Results results = run(name, setting);
        assertRight(results);
        assertThat(results.warnings()).isEmpty();
    }

    static void assertRight(Results results) {
        assertThat(results.effects().get(0).sets()).isEqualTo(20);
        assertThat(results.effects().get(0).estimate()).isCloseTo(49.589111, within(1e-6));
    }

    static List<String> messages(Results results, String code) {
        return results.warnings().stream()
                .filter(warning -> warning.code().equals(code))
                .map(Warning::message)
                .toList();
    }

    private static Results run(String name, String... settings) {
        return RISKSET.run(StudyFile.read(CASES.resolve(name).resolve("study.yaml"), List.of(settings)))
                .results();
    }
}
