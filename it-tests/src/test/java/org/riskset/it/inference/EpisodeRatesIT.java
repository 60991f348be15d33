package org.riskset.it.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.riskset.design.Matching;
import org.riskset.design.Span;
import org.riskset.design.Window;
import org.riskset.inference.Effect;

/**
 * Recurring events, as in docs/design.md. Each of 300 units has one with a chance of 0.06 in each of 16 periods. It adds 2, 1 and 0.5 in that
 * period and the next two, and noise persists within units.
 */
class EpisodeRatesIT {
    private static final double[] FADING = {2, 1, 0.5};
    private static final double TRUTH = Arrays.stream(FADING).average().orElseThrow();
    private static final List<Window> WINDOW = List.of(new Window("after", new Span(-1, -1), new Span(0, 2)));

    /** Later events strike both sides alike, so they cancel unless just one side is censored. */
    @ParameterizedTest
    @ValueSource(strings = {"history", "washout"})
    void theHeadlineRecoversThePlantedEffect(String rule) {
        List<Effect> effects = SimulatedRates.simulate((random, seed) -> {
            SimulatedStudy study = study(random);
            Matching plain = SimulatedStudy.matching(SimulatedStudy.PLAIN, WINDOW, seed);
            return study.analyse(
                            study.match(
                                    rule.equals("history")
                                            ? plain.withHistory("event", 3)
                                            : plain.withWashout("event", 3)),
                            WINDOW,
                            false)
                    .get(0);
        });
        double mean = effects.stream().mapToDouble(Effect::estimate).average().orElseThrow();
        double error = effects.stream()
                        .mapToDouble(effect -> effect.headline().standardError())
                        .average()
                        .orElseThrow()
                / Math.sqrt(effects.size());
        SimulatedRates.print(rule + ", mean estimate", mean);
        assertThat(mean).isCloseTo(TRUTH, within(3 * error));
        SimulatedRates.atLeast(
                rule + ", coverage",
                0.93,
                effects,
                effect -> SimulatedRates.holds(
                        effect.headline().lower(), effect.headline().upper(), TRUTH));
    }

    private static SimulatedStudy study(Random random) {
        SimulatedStudy study = new SimulatedStudy("event", "y");
        for (int unit = 0; unit < 300; unit++) {
            double[] effects = new double[16 + FADING.length];
            double noise = random.nextGaussian();
            for (int period = 0; period < 16; period++) {
                boolean event = random.nextDouble() < 0.06;
                for (int later = 0; event && later < FADING.length; later++) {
                    effects[period + later] += FADING[later];
                }
                noise = 0.8 * noise + 0.6 * random.nextGaussian();
                study.add(unit, period, event ? 1 : 0, 0.1 * period + noise + effects[period]);
            }
        }
        return study;
    }
}
