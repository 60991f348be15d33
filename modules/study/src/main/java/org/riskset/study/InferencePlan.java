package org.riskset.study;

import static org.riskset.study.grammar.StudyKey.oneOf;
import static org.riskset.study.grammar.StudyKey.optional;
import static org.riskset.study.grammar.StudyKey.preset;
import static org.riskset.study.grammar.StudyValues.NAME;
import static org.riskset.study.grammar.StudyValues.number;
import static org.riskset.study.grammar.StudyValues.share;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.riskset.study.grammar.StudyKey;
import org.riskset.study.grammar.StudyValues;
import org.riskset.study.grammar.ValueSyntax;

/**
 * How effects are tested and bounded: the {@code inference} section of a study.
 *
 * @param statistic the test statistic
 * @param sensitivity the model of hidden bias
 * @param crossCheck a second model, or null for none; {@code origin().states("inference.crossCheck")} tells a choice
 *     from the default
 * @param alternative the direction of the tests
 * @param alpha their level
 * @param gammas the sizes of bias to tabulate, ascending
 * @param further the settings that have methods of their own
 */
public record InferencePlan(
        Method statistic,
        Method sensitivity,
        @Nullable Method crossCheck,
        Alternative alternative,
        double alpha,
        List<Double> gammas,
        FurtherSettings further) {

    /** What a study gets if it says nothing. */
    public static final InferencePlan DEFAULT = new InferencePlan(
            Method.of("permutational-t"),
            Method.of("rosenbaum"),
            Method.of("weak-null"),
            Alternative.TWO_SIDED,
            0.05,
            List.of(1.0, 1.25, 1.5, 2.0, 3.0));

    private static final Method NO_CROSS_CHECK = Method.of("none");
    private static final ValueSyntax<Double> GAMMA =
            number("a number from 1 to 1000", gamma -> gamma >= 1 && gamma <= 1000, "minimum", 1, "maximum", 1000);

    private static final SectionKeys<InferencePlan> KEYS = new SectionKeys<>(InferencePlan::further);
    private static final StudyKey<Method> STATISTIC = KEYS.add(
            Method.key("statistic", DEFAULT.statistic.name(), "The test statistic."), InferencePlan::statistic);
    private static final StudyKey<Method> SENSITIVITY = KEYS.add(
            Method.key("sensitivity", DEFAULT.sensitivity.name(), "The model of hidden bias."),
            InferencePlan::sensitivity);
    private static final StudyKey<Method> CROSS_CHECK = KEYS.add(
            Method.key(
                    "crossCheck",
                    Objects.requireNonNull(DEFAULT.crossCheck).name(),
                    "A second model of hidden bias, or none."),
            plan -> Objects.requireNonNullElse(plan.crossCheck, NO_CROSS_CHECK));
    private static final StudyKey<Alternative> ALTERNATIVE = KEYS.add(
            oneOf("alternative", DEFAULT.alternative, "The direction of the tests. Intervals are always two-sided."),
            InferencePlan::alternative);
    private static final StudyKey<Double> ALPHA =
            KEYS.add(preset("alpha", share(0.5), DEFAULT.alpha, "The level of the tests."), InferencePlan::alpha);
    private static final StudyKey<List<Double>> GAMMAS = KEYS.add(
            preset("gammas", GAMMA.distinctList(1, 200), DEFAULT.gammas, "The sizes of hidden bias to tabulate."),
            InferencePlan::gammas);
    private static final StudyKey<Method> DISTRIBUTION =
            KEYS.add(Method.key("distribution", "normal", "How the sets' scores become a p-value without bias."));
    private static final StudyKey<String> CLUSTER =
            KEYS.add(optional("cluster", NAME, "A column of clusters, whose units may share shocks."));
    private static final StudyKey<WeightChoice> WEIGHTS =
            KEYS.add(optional("weights", WeightChoice.SYNTAX, "A column of survey or population weights."));
    private static final StudyKey<List<String>> ADJUST = KEYS.add(StudyKey.several(
            "adjust",
            StudyValues.COLUMNS,
            "Baseline columns for which differences are adjusted, by a regression among the controls."));
    private static final StudyKey<LaterExposed> LATER_EXPOSED = KEYS.add(oneOf(
            "laterExposed", LaterExposed.KEEP, "What becomes of a control's outcomes once it is exposed itself."));
    private static final StudyKey<LaterExposed> LATER_ENDED = KEYS.add(oneOf(
            "laterEnded", LaterExposed.KEEP, "What becomes of an exposed unit's outcomes once its exposure ends."));
    private static final StudyKey<StressChoice> STRESS = KEYS.add(preset(
            "stress",
            StressChoice.SYNTAX,
            StressChoice.ALL,
            "Whether to run the stress tests, or a list of those to run."));
    static final ValueSyntax<InferencePlan> SYNTAX = KEYS.syntax(given -> new InferencePlan(
            given.get(STATISTIC),
            given.get(SENSITIVITY),
            given.get(CROSS_CHECK).name().equals(NO_CROSS_CHECK.name()) ? null : given.get(CROSS_CHECK),
            given.get(ALTERNATIVE),
            given.get(ALPHA),
            given.get(GAMMAS),
            given.further()));

    /** The direction of a test. */
    public enum Alternative {
        /** An effect of either sign. */
        TWO_SIDED,
        /** A positive effect. */
        GREATER,
        /** A negative effect. */
        LESS
    }

    /** What becomes of a control's outcomes once it is exposed itself. */
    public enum LaterExposed {
        /** They stay, so exposure now is compared with exposure later or never. */
        KEEP,
        /** They are blank, so exposure is compared with none. */
        CENSOR
    }

    /** Checks the numbers, and sorts the gammas. */
    public InferencePlan {
        gammas = gammas.stream().distinct().sorted().toList();
        if (!(alpha > 0 && alpha < 1) || !gammas.stream().allMatch(gamma -> gamma >= 1 && Double.isFinite(gamma))) {
            throw new IllegalArgumentException("Need 0 < alpha < 1 and gammas >= 1, not " + alpha + " and " + gammas);
        }
    }

    /** With a study file's defaults for the rest. */
    public InferencePlan(
            Method statistic,
            Method sensitivity,
            @Nullable Method crossCheck,
            Alternative alternative,
            double alpha,
            List<Double> gammas) {
        this(statistic, sensitivity, crossCheck, alternative, alpha, gammas, FurtherSettings.NONE);
    }

    /** With these further settings, and a study file's defaults for the rest. */
    public InferencePlan(
            Method statistic,
            Method sensitivity,
            @Nullable Method crossCheck,
            Alternative alternative,
            double alpha,
            List<Double> gammas,
            Method distribution,
            @Nullable String cluster,
            @Nullable String weights,
            LaterExposed laterExposed,
            boolean stress) {
        this(
                statistic,
                sensitivity,
                crossCheck,
                alternative,
                alpha,
                gammas,
                FurtherSettings.NONE
                        .with(DISTRIBUTION, distribution)
                        .with(CLUSTER, cluster)
                        .with(WEIGHTS, WeightChoice.of(weights, true))
                        .with(LATER_EXPOSED, laterExposed)
                        .with(STRESS, new StressChoice(stress, List.of())));
    }

    /** How the sets' scores become a p-value without bias. */
    public Method distribution() {
        return further.get(DISTRIBUTION);
    }

    /** The column of clusters, whose units may share shocks. */
    public @Nullable String cluster() {
        return further.find(CLUSTER);
    }

    /** The column of weights. */
    public @Nullable String weights() {
        WeightChoice choice = further.find(WEIGHTS);
        return choice == null ? null : choice.column();
    }

    /** Whether any weights also weigh each control within its set. */
    public boolean weighsControls() {
        WeightChoice choice = further.find(WEIGHTS);
        return choice == null || choice.controls();
    }

    /** The baseline columns for which differences are adjusted. */
    public List<String> adjust() {
        return further.get(ADJUST);
    }

    /** What becomes of a control's outcomes once it is exposed itself. */
    public LaterExposed laterExposed() {
        return further.get(LATER_EXPOSED);
    }

    /** Whether an exposed unit is blank once its exposure ends. */
    public boolean censorsEnded() {
        return further.get(LATER_ENDED) == LaterExposed.CENSOR;
    }

    /** The same, with another rule for {@link #censorsEnded}. */
    public InferencePlan withEndedCensored(boolean on) {
        return with(LATER_ENDED, on ? LaterExposed.CENSOR : LaterExposed.KEEP);
    }

    /** Whether to run the stress tests. */
    public boolean stress() {
        return further.get(STRESS).on();
    }

    /** The stress tests that the study lists; none if it takes all that are installed. */
    public List<Method> stressTests() {
        return further.get(STRESS).tests();
    }

    /** The same, with another distribution. */
    public InferencePlan withDistribution(Method method) {
        return with(DISTRIBUTION, method);
    }

    /** The same, with a column of clusters. */
    public InferencePlan withCluster(@Nullable String column) {
        return with(CLUSTER, column);
    }

    /** The same, with a column of weights. */
    public InferencePlan withWeights(@Nullable String column) {
        return withWeights(column, true);
    }

    /** The same, with a column of weights that may leave the controls of a set counting alike. */
    public InferencePlan withWeights(@Nullable String column, boolean controls) {
        return with(WEIGHTS, WeightChoice.of(column, controls));
    }

    /** The same, adjusted for these baseline columns. */
    public InferencePlan withAdjust(List<String> columns) {
        return with(ADJUST, List.copyOf(columns));
    }

    /** The same, with another rule for controls that are exposed later. */
    public InferencePlan withLaterExposed(LaterExposed rule) {
        return with(LATER_EXPOSED, rule);
    }

    /** The same, with or without the stress tests. */
    public InferencePlan withStress(boolean on) {
        return with(STRESS, new StressChoice(on, List.of()));
    }

    /** The same, with only these stress tests; or with all, if the list is empty. */
    public InferencePlan withStressTests(List<Method> tests) {
        return with(STRESS, new StressChoice(true, tests));
    }

    private <T> InferencePlan with(StudyKey<T> key, @Nullable T value) {
        return new InferencePlan(
                statistic, sensitivity, crossCheck, alternative, alpha, gammas, further.with(key, value));
    }
}
