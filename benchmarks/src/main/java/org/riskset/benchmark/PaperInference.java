package org.riskset.benchmark;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.riskset.design.Matched;
import org.riskset.design.Sample;
import org.riskset.design.Span;
import org.riskset.design.Window;
import org.riskset.inference.Analysis;
import org.riskset.inference.Effect;
import org.riskset.inference.Group;
import org.riskset.inference.InferenceSettings;
import org.riskset.inference.Modifiers;
import org.riskset.inference.Outcome;
import org.riskset.pipeline.ExtensionPoint;
import org.riskset.spi.Covariate;
import org.riskset.spi.Progress;

/**
 * Times all of inference once, from a cold start, at the size of the paper's study: 15,000 sets of six, 7 outcomes, 2
 * windows, 4 named groups and discovery on 46 covariates. Every outcome has planted differences, since it is a group
 * that differs that costs a search for its sensitivity value.
 */
public final class PaperInference {
    private static final int SETS = 15_000;
    private static final int SIZE = 6;
    private static final int UNITS = SETS * SIZE;
    private static final int OUTCOMES = 7;
    private static final int COVARIATES = 46;
    private static final int YEAR = 12;

    private final SplittableRandom random = new SplittableRandom(1);
    private final Map<String, Covariate> columns = new HashMap<>();
    private final List<String> covariates = new ArrayList<>();
    private final List<Outcome> outcomes = new ArrayList<>();
    private final Sample sample;

    private PaperInference() {
        columns.put("icu", indicator("icu", 0.25));
        columns.put("intent", indicator("intent", 0.4));
        for (int covariate = 0; covariate < COVARIATES; covariate++) {
            String name = "x" + covariate;
            covariates.add(name);
            columns.put(
                    name,
                    covariate % 4 == 3
                            ? indicator(name, 0.5)
                            : Covariate.numeric(name, random.doubles(UNITS).toArray()));
        }
        Map<String, Sample.Series> series = new HashMap<>();
        for (int outcome = 0; outcome < OUTCOMES; outcome++) {
            outcomes.add(Outcome.of("y" + outcome));
            series.put("y" + outcome, series(outcome % 2 == 1));
        }
        List<String> ids = IntStream.range(0, SETS).mapToObj(Integer::toString).toList();
        int[] first = IntStream.rangeClosed(0, SETS).map(set -> set * SIZE).toArray();
        sample = Matched.elsewhere(ids, first, columns, covariates, series).sample();
    }

    /** Prints the seconds of wall time and of processor time. Takes the discovery method, or else uses cart. */
    public static void main(String[] arguments) {
        PaperInference study = new PaperInference();
        Analysis analysis = study.analysis(arguments.length == 0 ? "cart" : arguments[0]);
        Span before = new Span(-YEAR, -1);
        List<Window> windows =
                List.of(new Window("month", before, new Span(0, 0)), new Window("year", before, new Span(0, YEAR - 1)));

        long start = System.nanoTime();
        double used = processorSeconds();
        // As in the command, the job has a pool of its own with a thread for each processor.
        List<Effect> effects = new ForkJoinPool()
                .submit(() -> analysis.run(study.sample, study.outcomes, windows, Progress.NONE))
                .join()
                .effects();
        double seconds = (System.nanoTime() - start) / 1e9;
        used = processorSeconds() - used;

        List<Group> nodes = effects.stream()
                .flatMap(effect -> effect.discovery().get(0).groups().stream())
                .toList();
        System.out.printf(
                Locale.ROOT,
                "%.2f s (%.2f s of processor time) for %d effects; the scan makes %d splits, and %d of the trees' %d groups differ%n",
                seconds,
                used,
                effects.size(),
                effects.stream()
                        .mapToInt(effect -> Objects.requireNonNull(effect.modifiers())
                                .splits()
                                .size())
                        .sum(),
                nodes.stream()
                        .filter(node -> Boolean.TRUE.equals(node.differs()))
                        .count(),
                nodes.size());
    }

    private static double processorSeconds() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
    }

    private Analysis analysis(String tree) {
        InferenceSettings settings = InferenceSettings.of(
                        Methods.named(ExtensionPoint.STATISTIC, "permutational-t"),
                        Methods.named(ExtensionPoint.SENSITIVITY_MODEL, "rosenbaum"))
                .withCrossCheck(Methods.named(ExtensionPoint.SENSITIVITY_MODEL, "weak-null"));
        Modifiers modifiers = Modifiers.of(Methods.named(ExtensionPoint.SUBGROUP_TEST, "submax"), "icu", "intent")
                .with(new Modifiers.Search(Methods.named(ExtensionPoint.DISCOVERY, tree), covariates, 0.25, null));
        return new Analysis(settings, modifiers, 1);
    }

    private Covariate indicator(String name, double chance) {
        return Covariate.numeric(
                name,
                random.doubles(UNITS).map(uniform -> uniform < chance ? 1 : 0).toArray());
    }

    /** A binary or skewed outcome, with an effect that is larger in intensive care and where x0 is low. */
    private Sample.Series series(boolean binary) {
        Covariate icu = Objects.requireNonNull(columns.get("icu"));
        Covariate first = Objects.requireNonNull(columns.get("x0"));
        double[][] values = new double[2 * YEAR][UNITS];
        for (int unit = 0; unit < UNITS; unit++) {
            double effect = unit % SIZE > 0 ? 0 : 0.05 + 0.15 * icu.value(unit) + (first.value(unit) < 0.3 ? 0.2 : 0);
            for (int month = 0; month < 2 * YEAR; month++) {
                boolean used = random.nextDouble() < 0.1 + (month < YEAR ? 0 : effect);
                values[month][unit] = !used ? 0 : binary ? 1 : Math.exp(random.nextGaussian());
            }
        }
        return (unit, offset) -> values[YEAR + offset][unit];
    }
}
