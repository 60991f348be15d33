package org.riskset.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.riskset.plugin.huber.HuberPlugin;
import org.riskset.plugin.permutationalt.PermutationalTPlugin;
import org.riskset.plugin.rosenbaum.RosenbaumPlugin;
import org.riskset.plugin.weaknull.WeakNullPlugin;
import org.riskset.spi.Named;
import org.riskset.spi.Responses;
import org.riskset.spi.SensitivityModel;
import org.riskset.spi.TestStatistic;
import org.riskset.spi.Warning;

/** The built-in statistics and models, and some data. */
final class Fixtures {
    static final Named<TestStatistic> T =
            new PermutationalTPlugin().statistics().get(0).create();
    static final Named<TestStatistic> HUBER =
            new HuberPlugin().statistics().get(0).create();
    static final Named<SensitivityModel> ROSENBAUM =
            new RosenbaumPlugin().sensitivityModels().get(0).create();
    static final Named<SensitivityModel> WEAK_NULL =
            new WeakNullPlugin().sensitivityModels().get(0).create();
    static final InferenceSettings DEFAULTS = InferenceSettings.of(T, ROSENBAUM).withCrossCheck(WEAK_NULL);

    /** The upper 2.5% point of the standard normal distribution. */
    static final double Z = 1.959963984540054;

    private Fixtures() {}

    /** Sets of two to six standard normal responses, with an effect on the exposed. */
    static double[][] normalSets(int sets, double effect, long seed) {
        Random random = new Random(seed);
        double[][] responses = new double[sets][];
        for (int set = 0; set < sets; set++) {
            responses[set] = new double[2 + set % 5];
            Arrays.setAll(responses[set], unit -> random.nextGaussian() + (unit == 0 ? effect : 0));
        }
        return responses;
    }

    static Responses pairs(double... differences) {
        return Responses.of(Arrays.stream(differences)
                .mapToObj(difference -> new double[] {difference, 0})
                .toArray(double[][]::new));
    }

    static List<String> codes(List<Warning> warnings) {
        return warnings.stream().map(Warning::code).toList();
    }
}
