package org.riskset.simulation.power;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.riskset.inference.MatchedSets;
import org.riskset.spi.Covariate;
import org.riskset.spi.Responses;

/**
 * A way to draw 2,000 matched sets with one to five controls and five fair binary covariates. Every response is standard
 * normal, and the exposed unit's also has an effect that depends on the first two covariates.
 *
 * @param effects the mean effect where (x1, x2) is (0, 0), (0, 1), (1, 0) and (1, 1)
 * @param skewed whether each exposed unit's effect also has 3·(Exp(1) − 1) added, which has a mean of 0
 */
public record Scenario(List<Double> effects, boolean skewed) {
    /** The paper's five scenarios, then no modification, and then no modification with skewed effects. */
    public static final List<Scenario> ALL = List.of(
            new Scenario(List.of(0.4, 0.4, 0.6, 0.6), false),
            new Scenario(List.of(0.3, 0.3, 0.7, 0.7), false),
            new Scenario(List.of(0.4, 0.4, 0.5, 0.7), false),
            new Scenario(List.of(0.3, 0.3, 0.6, 0.8), false),
            new Scenario(List.of(0.2, 0.5, 0.5, 0.8), false),
            new Scenario(List.of(0.5, 0.5, 0.5, 0.5), false),
            new Scenario(List.of(0.5, 0.5, 0.5, 0.5), true));

    static final List<String> COVARIATES = List.of("x1", "x2", "x3", "x4", "x5");

    private static final int SETS = 2000;

    /** The chances of at most one, two, three and four controls. */
    private static final double[] AT_MOST = {0.025, 0.05, 0.1, 0.2};

    /** Checks that there are four effects. */
    public Scenario {
        effects = List.copyOf(effects);
        if (effects.size() != 4) {
            throw new IllegalArgumentException("A scenario has four effects, not " + effects.size());
        }
    }

    /** The effects as text. */
    public String label() {
        return effects.stream().map(Covariate::plain).collect(Collectors.joining(" ")) + (skewed ? ", skewed" : "");
    }

    /** Whether the effect depends on a covariate. */
    boolean isModifiedBy(String covariate) {
        int bit = covariate.equals("x1") ? 2 : covariate.equals("x2") ? 1 : 0;
        return IntStream.range(0, 4).anyMatch(cell -> !effects.get(cell).equals(effects.get(cell ^ bit)));
    }

    MatchedSets draw(Random random) {
        double[][] covariates = new double[COVARIATES.size()][SETS];
        double[][] responses = new double[SETS][];
        for (int set = 0; set < SETS; set++) {
            for (double[] covariate : covariates) {
                covariate[set] = random.nextBoolean() ? 1 : 0;
            }
            responses[set] = new double[1 + controls(random.nextDouble())];
            for (int unit = 0; unit < responses[set].length; unit++) {
                responses[set][unit] = random.nextGaussian();
            }
            responses[set][0] += effects.get((int) (2 * covariates[0][set] + covariates[1][set]));
            if (skewed) {
                responses[set][0] += 3 * (-StrictMath.log1p(-random.nextDouble()) - 1);
            }
        }
        MatchedSets sets = MatchedSets.of(Responses.of(responses));
        for (int covariate = 0; covariate < covariates.length; covariate++) {
            sets = sets.with(Covariate.numeric(COVARIATES.get(covariate), covariates[covariate]));
        }
        return sets;
    }

    private static int controls(double uniform) {
        int controls = 1;
        while (controls <= AT_MOST.length && uniform >= AT_MOST[controls - 1]) {
            controls++;
        }
        return controls;
    }
}
