package org.example.alignedrank;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.junit.jupiter.api.Test;
import org.riskset.spi.Factory;
import org.riskset.spi.Responses;
import org.riskset.spi.TestStatistic;
import org.riskset.testkit.TestStatisticContract;

class AlignedRankTest extends TestStatisticContract {
    @Override
    protected Factory<TestStatistic> factory() {
        return new AlignedRankPlugin().statistics().get(0);
    }

    @Test
    void agreesWithAHandCalculation() {
        Responses responses = Responses.of(new double[] {9, 1, 2}, new double[] {14, 10});
        double[] scores = new double[5];
        // Less the means 4 and 12, the responses are 5, -3, -2 and 2, -2.
        method().score(responses, scores);
        assertArrayEquals(new double[] {5, 1, 2.5, 4, 2.5}, scores);
        // Less the medians 2 and 12, they are 7, -1, 0 and 2, -2.
        new AlignedRank(true).score(responses, scores);
        assertArrayEquals(new double[] {5, 2, 3, 4, 1}, scores);
    }
}
