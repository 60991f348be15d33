package org.riskset.testkit;

import java.util.Arrays;
import org.riskset.inference.InferenceSettings;
import org.riskset.spi.Named;
import org.riskset.spi.Responses;
import org.riskset.spi.SensitivityModel;
import org.riskset.spi.TestStatistic;

/** The paired difference and Rosenbaum's model, which for pairs has a closed form. A contract needs no other plugin. */
final class PairedInference implements TestStatistic {
    private static final SensitivityModel BIAS = (scores, size, gamma, worstCase) -> {
        double mean = Math.abs(scores[0]) * (gamma - 1) / (gamma + 1);
        worstCase.set(scores[0] - mean, scores[0] * scores[0] - mean * mean);
    };

    static final InferenceSettings SETTINGS =
            InferenceSettings.of(new Named<>("difference", new PairedInference()), new Named<>("pairs", BIAS));

    private PairedInference() {}

    @Override
    public void score(Responses responses, double[] scores) {
        Arrays.setAll(scores, unit -> responses.value(unit) - responses.value(unit ^ 1));
    }

    @Override
    public boolean isDifferenceInMeans() {
        return true;
    }
}
