package org.riskset.study;

import static org.riskset.study.grammar.StudyKey.optional;
import static org.riskset.study.grammar.StudyKey.preset;
import static org.riskset.study.grammar.StudyKey.required;
import static org.riskset.study.grammar.StudyValues.COLUMNS;
import static org.riskset.study.grammar.StudyValues.NAME;
import static org.riskset.study.grammar.StudyValues.share;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.study.grammar.StudyKey;
import org.riskset.study.grammar.ValueSyntax;

/**
 * How groups are found in the data: the {@code discovery} section of a study.
 *
 * @param using the method that grows a tree
 * @param covariates the baseline columns on which it may split
 * @param trainFraction the share of sets on which it is grown
 * @param within a column, each level of which gets a tree of its own
 * @param further the settings that have methods of their own
 */
public record DiscoveryPlan(
        Method using,
        List<String> covariates,
        double trainFraction,
        @Nullable String within,
        FurtherSettings further) {
    private static final DiscoveryPlan USUAL = of(List.of());
    private static final SectionKeys<DiscoveryPlan> KEYS = new SectionKeys<>(DiscoveryPlan::further);
    private static final StudyKey<Method> USING = KEYS.add(
            Method.key("using", USUAL.using.name(), "The method that grows the paper's tree."), DiscoveryPlan::using);
    private static final StudyKey<List<String>> COVARIATES = KEYS.add(
            required("covariates", COLUMNS, "The baseline columns along which the effect may differ."),
            DiscoveryPlan::covariates);
    private static final StudyKey<Double> TRAIN_FRACTION = KEYS.add(
            preset(
                    "trainFraction",
                    share(1),
                    USUAL.trainFraction,
                    "The share of sets on which the tree is grown. The rest test it."),
            DiscoveryPlan::trainFraction);
    private static final StudyKey<String> WITHIN = KEYS.add(
            optional("within", NAME, "A column, each level of which gets a tree of its own."), DiscoveryPlan::within);
    private static final StudyKey<Method> CANDIDATES = KEYS.add(
            Method.key("candidates", "single-cuts", "The method that proposes the groups which the scan tries."));
    static final ValueSyntax<DiscoveryPlan> SYNTAX = KEYS.syntax(given -> new DiscoveryPlan(
            given.get(USING), given.get(COVARIATES), given.get(TRAIN_FRACTION), given.find(WITHIN), given.further()));

    /** Checks the share. */
    public DiscoveryPlan {
        covariates = List.copyOf(covariates);
        if (!(trainFraction > 0 && trainFraction < 1)) {
            throw new IllegalArgumentException("Need 0 < trainFraction < 1, not " + trainFraction);
        }
    }

    /** With no further settings. */
    public DiscoveryPlan(Method using, List<String> covariates, double trainFraction, @Nullable String within) {
        this(using, covariates, trainFraction, within, FurtherSettings.NONE);
    }

    /** The method that proposes the groups which the scan tries. */
    public Method candidates() {
        return further.get(CANDIDATES);
    }

    /** The given columns, with a study file's defaults for the rest. */
    public static DiscoveryPlan of(List<String> covariates) {
        return new DiscoveryPlan(Method.of("cart"), covariates, 0.25, null);
    }
}
