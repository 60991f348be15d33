package org.riskset.engine.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riskset.design.Span;

class ThinPeriodsTest {
    /** 12*80 stands for twelve periods of 80 records. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a stray date just after the end | 24*80 1*1                   | 24-24
            a stray date years later        | 24*80 59*0 1*1              | 24-83
            a stray date before the start   | 1*2 5*0 24*80               | 0-5
            claims that have not run out    | 21*800 1*760 1*560 1*200    | 22-23
            data that end in mid-month      | 23*800 1*480                | 23-23
            a thin year                     | 12*80 12*30 12*80           | 12-23
            a thin first half               | 12*30 12*80                 | 0-11
            a thin year among three         | 1*900 1*300 1*950           | 1-1
            a small table's thin year       | 12*10 12*2 12*10            | 12-23
            two gaps and a stray            | 5*80 1*0 5*80 2*0 9*80 1*3  | 5-5 11-12 22-22
            a short February                | 1*8000 1*7200 10*8000       |
            a burst of events               | 12*0 1*20 3*0 1*10 1*1 5*0 1*1 |
            rare events                     | 3*0 1*1 9*0 1*2 9*0 1*1     |
            """)
    void thinRunsAreFound(String kind, String counts, String runs) {
        long[] records = Arrays.stream(counts.split(" "))
                .map(run -> run.split("\\*", -1))
                .flatMapToLong(
                        run -> IntStream.range(0, Integer.parseInt(run[0])).mapToLong(period -> Long.parseLong(run[1])))
                .toArray();
        assertThat(new ThinPeriods(records, constant(records.length), 1)
                        .runs().stream().map(run -> run.from() + "-" + run.to()).collect(Collectors.joining(" ")))
                .as(kind)
                .isEqualTo(runs == null ? "" : runs);
    }

    @Test
    void theSpanIsTheRunWithMostRecords() {
        long[] records = {90, 90, 0, 0, 90, 90, 90, 90, 90, 2};
        assertThat(new ThinPeriods(records, constant(10), 1).fullest()).containsExactly(new Span(4, 8));
    }

    @Test
    void fewerPeopleHaveFewerRecords() {
        long[] enrolled = IntStream.range(0, 36)
                .mapToLong(period -> period < 12 ? 100 : 1000)
                .toArray();
        assertThat(new ThinPeriods(
                                Arrays.stream(enrolled)
                                        .map(people -> 2 * people)
                                        .toArray(),
                                enrolled,
                                1)
                        .runs())
                .isEmpty();
    }

    @Test
    void weekendsAndSlowGrowthAreUsual() {
        long[] days =
                IntStream.range(0, 364).mapToLong(day -> day % 7 < 5 ? 500 : 20).toArray();
        assertThat(new ThinPeriods(days, constant(364), 7).runs()).isEmpty();
        long[] months = IntStream.range(0, 120)
                .mapToLong(month -> 10_000 + 120L * month)
                .toArray();
        assertThat(new ThinPeriods(months, constant(120), 1).runs()).isEmpty();
    }

    /** Five stays a month on average, each of twenty lines. */
    @Test
    void recordsThatComeInBunchesSeldomLookThin() {
        Random random = new Random(1);
        long flagged = IntStream.range(0, 200)
                .mapToObj(trial -> IntStream.range(0, 60)
                        .mapToLong(month -> 20
                                * Math.max(
                                        1,
                                        random.doubles(100)
                                                .filter(draw -> draw < 0.05)
                                                .count()))
                        .toArray())
                .filter(records ->
                        !new ThinPeriods(records, constant(60), 1).runs().isEmpty())
                .count();
        assertThat(flagged).isLessThan(10);
    }

    private static long[] constant(int periods) {
        long[] enrolled = new long[periods];
        Arrays.fill(enrolled, 1000);
        return enrolled;
    }
}
