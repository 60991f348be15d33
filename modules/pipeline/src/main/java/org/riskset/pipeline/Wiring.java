package org.riskset.pipeline;

import com.google.inject.Binder;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.ProvisionException;
import com.google.inject.Scopes;
import com.google.inject.util.Modules;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.Warehouse;
import org.riskset.inference.Analysis;
import org.riskset.inference.InferenceSettings;
import org.riskset.inference.Modifiers;
import org.riskset.inference.method.SingleCuts;
import org.riskset.inference.stress.BuiltInStress;
import org.riskset.report.Provenance;
import org.riskset.spi.Alternative;
import org.riskset.spi.Factory;
import org.riskset.spi.GroupProposer;
import org.riskset.spi.InputException;
import org.riskset.spi.Match;
import org.riskset.spi.MatchRules;
import org.riskset.spi.Matcher;
import org.riskset.spi.ModifierDiscovery;
import org.riskset.spi.Named;
import org.riskset.spi.NullDistribution;
import org.riskset.spi.Progress;
import org.riskset.spi.RiskSet;
import org.riskset.spi.SensitivityModel;
import org.riskset.spi.StressMethod;
import org.riskset.spi.SubgroupTest;
import org.riskset.spi.TestStatistic;
import org.riskset.study.DiscoveryPlan;
import org.riskset.study.InferencePlan;
import org.riskset.study.Method;
import org.riskset.study.OutcomePlan;
import org.riskset.study.Study;
import org.riskset.study.SubgroupPlan;

/**
 * Binds a study's choices to the stages. Every binding is a provider, so Guice needs no reflective access to any module
 * and generates no code.
 */
final class Wiring {
    static final Key<Named<Matcher>> MATCHER = new Key<>() {};
    static final Key<Named<TestStatistic>> STATISTIC = new Key<>() {};
    static final Key<Named<SensitivityModel>> SENSITIVITY = new Key<>() {};
    static final Key<Named<NullDistribution>> DISTRIBUTION = new Key<>() {};
    static final Key<Named<SubgroupTest>> SUBGROUP_TEST = new Key<>() {};
    static final Key<Named<ModifierDiscovery>> DISCOVERY = new Key<>() {};
    private static final Key<Named<GroupProposer>> PROPOSER = new Key<>() {};
    private static final Key<List<Named<StressMethod>>> STRESS_TESTS = new Key<>() {};
    private static final Key<InferenceSettings> SETTINGS = Key.get(InferenceSettings.class);
    private static final Key<Warehouse> WAREHOUSE = Key.get(Warehouse.class);

    private final Study study;
    private final Choices choices;
    private final Injector injector;

    Wiring(Study study, Choices choices, Progress progress, Provider<Warehouse> local, List<Module> overrides) {
        this.study = study;
        this.choices = choices;
        Module module = binder -> {
            bind(binder, Key.get(Study.class), () -> study);
            bind(binder, Key.get(Plugins.class), choices::plugins);
            bind(binder, Key.get(Progress.class), () -> progress);
            choose(binder, MATCHER, ExtensionPoint.MATCHER, () -> study.match().using());
            choose(binder, STATISTIC, ExtensionPoint.STATISTIC, study.inference()::statistic);
            choose(binder, SENSITIVITY, ExtensionPoint.SENSITIVITY_MODEL, study.inference()::sensitivity);
            choose(binder, DISTRIBUTION, ExtensionPoint.DISTRIBUTION, study.inference()::distribution);
            choose(binder, SUBGROUP_TEST, ExtensionPoint.SUBGROUP_TEST, study.subgroups()::using);
            choose(
                    binder,
                    DISCOVERY,
                    ExtensionPoint.DISCOVERY,
                    () -> Objects.requireNonNull(study.discovery()).using());
            choose(
                    binder,
                    PROPOSER,
                    ExtensionPoint.GROUP_PROPOSER,
                    () -> Objects.requireNonNullElse(study.discovery(), DiscoveryPlan.of(List.of()))
                            .candidates());
            bind(binder, STRESS_TESTS, this::stressTests);
            bind(binder, SETTINGS, this::settings);
            bind(binder, WAREHOUSE, local);
        };
        for (Module override : overrides) {
            module = Modules.override(module).with(override);
        }
        injector = Guice.createInjector(module);
    }

    Warehouse warehouse() {
        return get(WAREHOUSE);
    }

    /** Sets formed earlier or elsewhere need no matcher, so none has to be installed. The stress tests use one if it is. */
    Named<Matcher> matcher() {
        if (matches()) {
            return get(MATCHER);
        }
        try {
            return study.data() != null && study.inference().stress()
                    ? get(MATCHER)
                    : absentMatcher(List.of("The study needs no matcher."));
        } catch (InputException unusable) {
            return absentMatcher(unusable.problems());
        }
    }

    /** Refuses every design, so that a stress test which needs one says why it has none. */
    private static Named<Matcher> absentMatcher(List<String> problems) {
        return new Named<>("none", new Matcher() {
            @Override
            public void check(MatchRules rules) {
                throw new InputException(problems);
            }

            @Override
            public List<Match> match(RiskSet riskSet, MatchRules rules) {
                throw new InputException(problems);
            }
        });
    }

    /** Reports together every method that cannot be made. */
    Analysis analysis() {
        List<Supplier<?>> parts = new ArrayList<>(List.of(
                this::matcher,
                () -> get(STATISTIC),
                () -> get(SENSITIVITY),
                this::crossCheck,
                () -> get(DISTRIBUTION),
                () -> get(STRESS_TESTS)));
        if (hasGroups()) {
            parts.add(() -> get(SUBGROUP_TEST));
            parts.add(this::search);
            parts.add(() -> get(PROPOSER));
        }
        Set<String> problems = new LinkedHashSet<>();
        for (Supplier<?> part : parts) {
            try {
                Object unused = part.get();
            } catch (InputException wrong) {
                problems.addAll(wrong.problems());
            }
        }
        if (!problems.isEmpty()) {
            throw new InputException(List.copyOf(problems));
        }
        Analysis analysis = new Analysis(get(SETTINGS), hasGroups() ? modifiers() : null, study.seed())
                .withStressTests(get(STRESS_TESTS))
                .withAdjustment(study.inference().adjust())
                .withProposer(get(PROPOSER))
                .withCaps(study.outcomes().stream()
                        .filter(outcome -> outcome.cap() != null)
                        .collect(Collectors.toMap(OutcomePlan::name, OutcomePlan::cap)))
                .withNegativeControls(study.outcomes().stream()
                        .filter(OutcomePlan::isNegativeControl)
                        .map(OutcomePlan::name)
                        .collect(Collectors.toSet()));
        analysis.checkKeys(keysThatNeedAMean());
        return analysis;
    }

    /** Each with its place in the study file. */
    private List<String> keysThatNeedAMean() {
        List<String> keys = new ArrayList<>();
        if (study.inference().cluster() != null) {
            keys.add("inference.cluster");
        }
        if (study.inference().weights() != null) {
            keys.add("inference.weights");
        }
        if (!study.inference().adjust().isEmpty()) {
            keys.add("inference.adjust");
        }
        if (study.data() != null && study.match().settings().reuse()) {
            keys.add("match.reuse");
        }
        return keys.stream().map(study.origin()::where).toList();
    }

    /** The methods at work, in the order of the analysis. The report itself describes the built-in stress tests and cuts. */
    List<Provenance.Plugin> used(boolean inference) {
        List<Provenance.Plugin> used = new ArrayList<>();
        if (matches()) {
            used.add(choices.provenance(ExtensionPoint.MATCHER, matcher()));
        }
        if (inference) {
            InferenceSettings settings = get(SETTINGS);
            used.add(choices.provenance(ExtensionPoint.STATISTIC, settings.statistic()));
            used.add(choices.provenance(ExtensionPoint.SENSITIVITY_MODEL, settings.sensitivity()));
            if (settings.crossCheck() != null) {
                used.add(choices.provenance(ExtensionPoint.SENSITIVITY_MODEL, settings.crossCheck()));
            }
            used.add(choices.provenance(ExtensionPoint.DISTRIBUTION, settings.distribution()));
            get(STRESS_TESTS).stream()
                    .filter(test -> settings.stress()
                            && BuiltInStress.wording(test.name()).isEmpty())
                    .forEach(test -> used.add(choices.provenance(ExtensionPoint.STRESS_TEST, test)));
            if (hasGroups()) {
                used.add(choices.provenance(ExtensionPoint.SUBGROUP_TEST, get(SUBGROUP_TEST)));
            }
            if (study.discovery() != null) {
                used.add(choices.provenance(ExtensionPoint.DISCOVERY, get(DISCOVERY)));
                if (!(get(PROPOSER).method() instanceof SingleCuts)) {
                    used.add(choices.provenance(ExtensionPoint.GROUP_PROPOSER, get(PROPOSER)));
                }
            }
        }
        return used.stream().distinct().toList();
    }

    private boolean matches() {
        return study.data() != null && study.match().from() == null;
    }

    private boolean hasGroups() {
        return !study.subgroups().by().isEmpty() || study.discovery() != null;
    }

    private InferenceSettings settings() {
        InferencePlan plan = study.inference();
        Named<TestStatistic> statistic = get(STATISTIC);
        Named<SensitivityModel> crossCheck = crossCheck();
        // The default steps aside for a statistic that it does not suit. A stated choice gets a warning instead.
        boolean stepsAside = crossCheck != null
                && !study.origin().states("inference.crossCheck")
                && crossCheck.call(SensitivityModel::needsDifferenceInMeans)
                && !statistic.call(TestStatistic::isDifferenceInMeans);
        return new InferenceSettings(
                statistic,
                get(SENSITIVITY),
                stepsAside ? null : crossCheck,
                Alternative.valueOf(plan.alternative().name()),
                plan.alpha(),
                plan.gammas(),
                get(DISTRIBUTION),
                plan.laterExposed() == InferencePlan.LaterExposed.CENSOR,
                plan.stress());
    }

    /** Those that the study lists; or else the built-in ones, and then the others by name. */
    private List<Named<StressMethod>> stressTests() {
        List<Method> methods = study.inference().stressTests();
        if (methods.isEmpty()) {
            methods = Stream.concat(
                            BuiltInStress.FACTORIES.stream(),
                            choices.plugins().offers(ExtensionPoint.STRESS_TEST).stream()
                                    .map(Offer::factory))
                    .map(Factory::name)
                    .distinct()
                    .map(name -> new Method(name, Map.of()))
                    .toList();
        }
        return methods.stream()
                .distinct()
                .map(method -> choices.make(ExtensionPoint.STRESS_TEST, ExtensionPoint.STRESS_TEST.key(), method))
                .toList();
    }

    private @Nullable Named<SensitivityModel> crossCheck() {
        Method method = study.inference().crossCheck();
        return method == null ? null : choices.make(ExtensionPoint.SENSITIVITY_MODEL, "inference.crossCheck", method);
    }

    private Modifiers modifiers() {
        SubgroupPlan plan = study.subgroups();
        return new Modifiers(
                get(SUBGROUP_TEST),
                SubgroupTest.Against.valueOf(plan.against().name()),
                SubgroupTest.Nuisance.valueOf(plan.nuisance().name()),
                plan.by().stream()
                        .map(by -> new Modifiers.By(by.column(), by.at() == SubgroupPlan.At.BASELINE, by.parts()))
                        .toList(),
                search());
    }

    private Modifiers.@Nullable Search search() {
        DiscoveryPlan plan = study.discovery();
        return plan == null
                ? null
                : new Modifiers.Search(get(DISCOVERY), plan.covariates(), plan.trainFraction(), plan.within());
    }

    private <T> void choose(Binder binder, Key<Named<T>> key, ExtensionPoint<T> point, Supplier<Method> method) {
        bind(binder, key, () -> choices.make(point, point.key(), method.get()));
    }

    private static <T> void bind(Binder binder, Key<T> key, Provider<T> provider) {
        binder.bind(key).toProvider(provider).in(Scopes.SINGLETON);
    }

    private <T> T get(Key<T> key) {
        try {
            return injector.getInstance(key);
        } catch (ProvisionException wrapped) {
            throw wrapped.getCause() instanceof RuntimeException failure ? failure : wrapped;
        }
    }
}
