package org.riskset.it.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.riskset.design.Matched;
import org.riskset.design.Matching;
import org.riskset.design.Span;
import org.riskset.design.Window;
import org.riskset.inference.Effect;
import org.riskset.inference.Headline;
import org.riskset.inference.StressTest;
import org.riskset.inference.Threat;
import org.riskset.it.inference.PlainFormulas.PlainInterval;
import org.riskset.it.inference.PlainFormulas.PlainSet;
import org.riskset.it.inference.PlainFormulas.SetMember;
import org.riskset.pipeline.Riskset;
import org.riskset.study.StudyFile;

/** The cautious interval and all that is built on it, against values from outside the product. */
class CautiousIntervalIT {
    private static final Span BEFORE = new Span(-3, -1);
    private static final Span WITH_LEADS = new Span(-6, -1);
    private static final Span AFTER = new Span(0, 2);
    private static final List<Window> WINDOW = List.of(new Window("after", BEFORE, AFTER));
    private static final int UNITS = 70;
    private static final int EXPOSED = 24;
    private static final int PERIODS = 9;
    private static final int COUNTIES = 15;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            plain             | {}
            cluster           | {cluster: county}
            weights           | {weights: weight}
            clusterAndWeights | {cluster: county, weights: weight}
            """)
    void matchedDataGiveTheReferenceValues(String key, String inference) throws IOException {
        JsonNode expected = new ObjectMapper()
                .readTree(SetsFile.REFERENCE.resolve("cautious.json").toFile())
                .get(key);
        String study = "{matched: {path: clustered.csv, set: set, exposed: exposed}, outcomes: [y], inference: "
                + inference + "}";
        Effect effect = Riskset.create()
                .run(StudyFile.parse(study, SetsFile.REFERENCE))
                .results()
                .effects()
                .get(0);
        Headline headline = effect.headline();
        Map.of(
                        "estimate", effect.estimate(),
                        "standardError", headline.standardError(),
                        "degreesOfFreedom", headline.degreesOfFreedom(),
                        "lower", effect.cautious().lower(),
                        "upper", effect.cautious().upper(),
                        "p", headline.p())
                .forEach((name, value) ->
                        assertThat(value).as(name).isCloseTo(expected.get(name).asDouble(), withinPercentage(1e-4)));
        assertThat(headline.lower())
                .isEqualTo(Math.min(effect.lower(), effect.cautious().lower()));
        assertThat(headline.upper())
                .isEqualTo(Math.max(effect.upper(), effect.cautious().upper()));
    }

    /** The bits of the seed turn on clusters, weights, reuse and blanks. */
    @ParameterizedTest
    @MethodSource("seeds")
    void aRandomPanelGivesWhatTheFormulasSay(int seed) {
        boolean clustered = (seed & 1) > 0;
        boolean weighted = (seed & 2) > 0;
        Random random = new Random(seed);
        SimulatedStudy study = new SimulatedStudy("county", "weight", "y");
        double[][] values = new double[UNITS][PERIODS];
        int[] starts = new int[UNITS];
        for (int unit = 0; unit < UNITS; unit++) {
            starts[unit] = unit < EXPOSED ? 3 + random.nextInt(4) : Integer.MAX_VALUE;
            if (unit < EXPOSED) {
                study.expose(unit, starts[unit]);
            }
            for (int period = 0; period < PERIODS; period++) {
                values[unit][period] = (seed & 8) > 0 && random.nextDouble() < 0.2
                        ? Double.NaN
                        : 5
                                + period
                                + Math.sin(unit % COUNTIES * period)
                                + Math.exp(random.nextGaussian())
                                + (period >= starts[unit] ? 1 : 0);
                study.add(unit, period, unit % COUNTIES, 1 + unit % 4, values[unit][period]);
            }
        }
        Matching matching = SimulatedStudy.matching(
                SimulatedStudy.observedInSomePeriods(3).withReuse((seed & 4) > 0), WINDOW, seed);
        matching = clustered ? matching.withCluster("county") : matching;
        Matched matched = study.match(weighted ? matching.withWeights("weight") : matching);
        Function<Boolean, List<PlainSet>> sets = censor -> matched.design().sets().stream()
                .map(set -> {
                    List<Integer> units =
                            set.units().stream().map(Integer::valueOf).toList();
                    int start = starts[units.get(0)];
                    List<SetMember> members = units.stream()
                            .map(unit -> new SetMember(
                                    clustered ? unit % COUNTIES : unit,
                                    weighted ? 1 + unit % 4 : 1,
                                    IntStream.rangeClosed(Math.max(WITH_LEADS.from(), -start), AFTER.to())
                                            .filter(offset ->
                                                    !censor || starts[unit] == start || start + offset < starts[unit])
                                            .boxed()
                                            .collect(Collectors.toMap(
                                                    offset -> offset, offset -> values[unit][start + offset]))))
                            .toList();
                    return new PlainSet(members.get(0).weight(), members.get(0), members.subList(1, members.size()));
                })
                .toList();

        Effect kept = study.analyse(matched, WINDOW, false).get(0);
        compare(kept, sets.apply(false));
        compare(study.analyse(matched, WINDOW, true).get(0), sets.apply(true));
        compare(kept, Threat.LATER_EXPOSURE, difference(sets.apply(true), BEFORE, AFTER));
    }

    static IntStream seeds() {
        return IntStream.range(0, 16);
    }

    private static void compare(Effect effect, List<PlainSet> sets) {
        PlainInterval main = difference(sets, BEFORE, AFTER);
        compare(effect.estimate(), effect.cautious().lower(), effect.cautious().upper(), main);
        assertThat(effect.headline().degreesOfFreedom()).isCloseTo(main.degreesOfFreedom(), within(1e-8));
        compare(
                effect,
                Threat.TREND,
                new PlainInterval(sets, BEFORE, AFTER, set -> set.detrended(WITH_LEADS, BEFORE, AFTER)));
        compareProportions(effect, sets);
        compareEventTime(effect, sets);
        Effect.Placebo placebo = effect.placebo();
        compare(
                placebo.estimate(),
                placebo.cautious().lower(),
                placebo.cautious().upper(),
                difference(sets, new Span(-3, -3), new Span(-2, -1)));
    }

    private static void compareProportions(Effect effect, List<PlainSet> sets) {
        double[] bar = IntStream.range(0, 4)
                .mapToDouble(which ->
                        new PlainInterval(sets, BEFORE, AFTER, set -> set.means(BEFORE, AFTER)[which]).estimate)
                .toArray();
        double growth = bar[3] / bar[2];
        compare(effect, Threat.SCALE, new PlainInterval(sets, BEFORE, AFTER, set -> {
            double[] own = set.means(BEFORE, AFTER);
            return own[1] - growth * own[0] - bar[0] / bar[2] * (own[3] - growth * own[2]);
        }));
        double ratio = bar[1] / bar[0] / growth;
        double[] ends = new PlainInterval(sets, BEFORE, AFTER, set -> {
                    double[] own = set.means(BEFORE, AFTER);
                    return own[1] / bar[1] - own[0] / bar[0] - own[3] / bar[3] + own[2] / bar[2];
                })
                .ends(Math.log(ratio), 0.05);
        assertThat(new double[] {
                    effect.ratio().estimate(),
                    effect.ratio().lower(),
                    effect.ratio().upper()
                })
                .containsExactly(new double[] {ratio, Math.exp(ends[0]), Math.exp(ends[1])}, within(1e-6));
    }

    private static void compareEventTime(Effect effect, List<PlainSet> sets) {
        List<PlainInterval> offsets = IntStream.rangeClosed(BEFORE.from(), AFTER.to())
                .mapToObj(offset -> difference(sets, BEFORE, new Span(offset, offset)))
                .toList();
        for (int row = 0; row < offsets.size(); row++) {
            Effect.AtOffset at = effect.eventTime().get(row);
            compare(at.estimate(), at.cautious().lower(), at.cautious().upper(), offsets.get(row));
            int column = (row + 2) % offsets.size();
            assertThat(effect.eventTimeCovariance().get(row).get(column))
                    .isCloseTo(offsets.get(row).covariance(offsets.get(column)), within(1e-9));
        }
        // At the level that the joint p gives each offset, the interval that lies furthest from 0 just reaches it.
        double jointP = effect.placebo().jointP();
        List<PlainInterval> earlier = IntStream.rangeClosed(WITH_LEADS.from(), WITH_LEADS.to())
                .mapToObj(offset -> difference(sets, BEFORE, new Span(offset, offset)))
                .filter(offset -> Double.isFinite(offset.estimate + offset.covariance(offset)))
                .toList();
        double reach = earlier.stream()
                .map(offset -> offset.ends(offset.estimate, jointP / earlier.size()))
                .mapToDouble(ends -> Math.max(ends[0], -ends[1]))
                .max()
                .orElseThrow();
        assertThat(jointP < 1 ? reach : Math.max(0, reach)).isCloseTo(0, within(1e-6));
    }

    private static PlainInterval difference(List<PlainSet> sets, Span before, Span after) {
        return new PlainInterval(sets, before, after, set -> set.difference(before, after));
    }

    private static void compare(Effect effect, Threat threat, PlainInterval expected) {
        StressTest test = SimulatedStudy.stress(effect, threat).orElseThrow();
        compare(test.estimate(), test.lower(), test.upper(), expected);
    }

    private static void compare(double estimate, double lower, double upper, PlainInterval expected) {
        double[] ends = expected.ends(expected.estimate, 0.05);
        assertThat(new double[] {estimate, lower, upper})
                .containsExactly(new double[] {expected.estimate, ends[0], ends[1]}, within(1e-6));
    }
}
