package org.riskset.plugin.rosenbaum;

import java.util.Arrays;
import org.riskset.spi.SensitivityModel;

/**
 * The separable approximation to Rosenbaum's bound. Give the a smallest scores the weight 1 and the rest Γ; take the a
 * with the largest weighted mean and, among ties, the largest variance.
 */
final class Rosenbaum implements SensitivityModel {
    /** Means that differ by less than this share of the scores' range are tied. */
    private static final double TIE = 1e-10;

    private static final int SMALL_SET = 16;

    @Override
    public void bound(double[] scores, int size, double gamma, WorstCase worstCase) {
        // Scores are measured from the exposed unit's, so that equal scores give exactly no excess and no variance.
        double exposed = scores[0];
        double sum = 0;
        for (int unit = 0; unit < size; unit++) {
            scores[unit] -= exposed;
            sum += scores[unit];
        }
        double weight = gamma * size;
        sum *= gamma;
        int light = 0;
        if (gamma > 1) {
            sort(scores, size);
            double tie = TIE * (scores[size - 1] - scores[0]);
            // Lightening a score raises the mean if it lies below the mean. If it lies at the mean, the mean stays and
            // the variance rises. So the worst case lightens every score up to the mean.
            do {
                sum -= (gamma - 1) * scores[light++];
                weight -= gamma - 1;
            } while (light < size - 1 && (scores[light] - tie) * weight <= sum);
        }
        double mean = sum / weight;
        double squares = 0;
        for (int unit = 0; unit < size; unit++) {
            double gap = scores[unit] - mean;
            squares += (unit < light ? 1 : gamma) * gap * gap;
        }
        worstCase.set(-mean, squares / weight);
    }

    /** The engine's controls mostly come in order, so that only the exposed unit has to move. */
    private static void sort(double[] scores, int size) {
        if (size > SMALL_SET) {
            Arrays.sort(scores, 0, size);
            return;
        }
        for (int next = size - 2; next >= 0; next--) {
            double score = scores[next];
            int place = next;
            for (; place + 1 < size && scores[place + 1] < score; place++) {
                scores[place] = scores[place + 1];
            }
            scores[place] = score;
        }
    }
}
