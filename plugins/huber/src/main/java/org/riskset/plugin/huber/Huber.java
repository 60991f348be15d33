package org.riskset.plugin.huber;

import java.util.Arrays;
import org.hipparchus.util.KthSelector;
import org.riskset.spi.InputException;
import org.riskset.spi.Responses;
import org.riskset.spi.TestStatistic;

/**
 * Scores a unit by the mean of ψ(difference / s) over the others in its set, where ψ(x) is x / trim clipped to [−1, 1]
 * and s is the median absolute difference over all pairs within sets.
 */
final class Huber implements TestStatistic {
    private final double trim;

    Huber(double trim) {
        this.trim = trim;
    }

    @Override
    public void score(Responses responses, double[] scores) {
        if (responses.sets() == 0) {
            return;
        }
        double clip = trim * medianAbsoluteDifference(responses);
        if (clip == 0) {
            throw new InputException("The outcome has too many ties for huber: over half of the pairs within sets have"
                    + " equal responses. Set inference.statistic to permutational-t.");
        }
        Arrays.fill(scores, 0, responses.units(), 0);
        for (int set = 0; set < responses.sets(); set++) {
            int end = responses.first(set + 1);
            for (int unit = responses.first(set); unit < end; unit++) {
                for (int other = unit + 1; other < end; other++) {
                    double psi = Math.max(-1, Math.min(1, (responses.value(unit) - responses.value(other)) / clip));
                    scores[unit] += psi;
                    scores[other] -= psi;
                }
                scores[unit] /= responses.size(set) - 1;
            }
        }
    }

    private static double medianAbsoluteDifference(Responses responses) {
        long pairs = 0;
        for (int set = 0; set < responses.sets(); set++) {
            pairs += responses.size(set) * (responses.size(set) - 1L) / 2;
        }
        double[] gaps = new double[Math.toIntExact(pairs)];
        int count = 0;
        for (int set = 0; set < responses.sets(); set++) {
            int end = responses.first(set + 1);
            for (int unit = responses.first(set); unit < end; unit++) {
                for (int other = unit + 1; other < end; other++) {
                    gaps[count++] = Math.abs(responses.value(unit) - responses.value(other));
                }
            }
        }
        double upper = new KthSelector().select(gaps, null, count / 2);
        if (count % 2 == 1) {
            return upper;
        }
        // Selection leaves the smaller half in front.
        double lower = 0;
        for (int pair = 0; pair < count / 2; pair++) {
            lower = Math.max(lower, gaps[pair]);
        }
        return (lower + upper) / 2;
    }
}
