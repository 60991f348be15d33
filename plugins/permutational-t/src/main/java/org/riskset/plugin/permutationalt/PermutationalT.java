package org.riskset.plugin.permutationalt;

import org.riskset.spi.Responses;
import org.riskset.spi.TestStatistic;

/** Scores a unit by its response less the mean of the others in its set. */
final class PermutationalT implements TestStatistic {
    @Override
    public void score(Responses responses, double[] scores) {
        for (int set = 0; set < responses.sets(); set++) {
            int first = responses.first(set);
            int size = responses.size(set);
            // Measuring from one of the responses keeps the digits that a large common level would take.
            double origin = responses.value(first);
            double sum = 0;
            for (int unit = first; unit < first + size; unit++) {
                sum += responses.value(unit) - origin;
            }
            for (int unit = first; unit < first + size; unit++) {
                scores[unit] = (size * (responses.value(unit) - origin) - sum) / (size - 1);
            }
        }
    }

    @Override
    public boolean isDifferenceInMeans() {
        return true;
    }
}
