package org.riskset.plugin.huber;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.riskset.spi.Responses;

class HuberTest {
    /** The gaps are 20, 19, 1 and 3, so s = 11, and with a trim of 1 the two large ones are clipped. */
    @Test
    void scoresAgreeWithAHandCalculation() {
        double[] scores = new double[5];

        new Huber(1).score(Responses.of(new double[] {20, 0, 1}, new double[] {2, 5}), scores);

        assertThat(scores).containsExactly(new double[] {1, -6 / 11.0, -5 / 11.0, -3 / 11.0, 3 / 11.0}, within(1e-15));
    }
}
