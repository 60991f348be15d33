package org.riskset.pipeline;

import com.google.inject.Module;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.Reading;
import org.riskset.engine.Warehouse;
import org.riskset.panel.LocalWarehouse;
import org.riskset.panel.StudyDraft;
import org.riskset.report.mask.WarningMask;
import org.riskset.spi.Covariate;
import org.riskset.spi.InputException;
import org.riskset.spi.Matcher;
import org.riskset.spi.ModifierDiscovery;
import org.riskset.spi.Named;
import org.riskset.spi.NullDistribution;
import org.riskset.spi.Progress;
import org.riskset.spi.SensitivityModel;
import org.riskset.spi.SubgroupTest;
import org.riskset.spi.TestStatistic;
import org.riskset.study.Source;
import org.riskset.study.Study;
import org.riskset.study.StudyDatabase;
import org.riskset.study.StudyFile;

/**
 * Runs studies. It is immutable, prints nothing, and may serve several studies at once.
 *
 * <p>A job throws {@link org.riskset.spi.InputException} if the study or the data are wrong, {@link
 * org.riskset.spi.PluginException} if a plugin fails, and {@link java.util.concurrent.CancellationException} if its
 * {@link Progress} cancels it.
 */
public final class Riskset {
    private final @Nullable Plugins plugins;
    private final Progress progress;
    private final int threads;
    private final long memory;
    private final Map<String, List<Covariate>> tables;
    private final List<Module> overrides;

    private Riskset(
            @Nullable Plugins plugins,
            Progress progress,
            int threads,
            long memory,
            Map<String, List<Covariate>> tables,
            List<Module> overrides) {
        this.plugins = plugins;
        this.progress = progress;
        this.threads = threads;
        this.memory = memory;
        this.tables = Map.copyOf(tables);
        this.overrides = List.copyOf(overrides);
    }

    /** With the plugins on the module path or class path, and a thread for each processor. */
    public static Riskset create() {
        return new Riskset(null, Progress.NONE, Runtime.getRuntime().availableProcessors(), 0, Map.of(), List.of());
    }

    /** The version of Riskset. */
    public static String version() {
        return Stages.version();
    }

    /** The same with these plugins. */
    public Riskset withPlugins(Plugins found) {
        return new Riskset(found, progress, threads, memory, tables, overrides);
    }

    /** The same with a listener, which can also cancel a job. */
    public Riskset withProgress(Progress listener) {
        return new Riskset(plugins, listener, threads, memory, tables, overrides);
    }

    /** The same with this many threads. The results do not depend on it. */
    public Riskset withThreads(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("At least one thread is needed, not " + count);
        }
        return new Riskset(plugins, progress, count, memory, tables, overrides);
    }

    /** The same with a limit on what the local engine holds outside the Java heap. Beyond it, the engine spills to disk. */
    public Riskset withEngineMemory(long bytes) {
        if (bytes < 1) {
            throw new IllegalArgumentException("The engine needs some memory, not " + bytes);
        }
        return new Riskset(plugins, progress, threads, bytes, tables, overrides);
    }

    /**
     * The same with a table in memory, which is read wherever a study gives this name as a path. Its cells are understood
     * as those of a file are. Give dates, and ids of over 15 digits, as text.
     *
     * @throws InputException if there is no column, or their sizes differ
     */
    public Riskset withTable(String name, Covariate... columns) {
        List<Integer> sizes = Arrays.stream(columns).map(Covariate::size).toList();
        if (Set.copyOf(sizes).size() != 1) {
            throw new InputException(name + ": a table needs columns of one size, but their sizes are " + sizes + ".");
        }
        Map<String, List<Covariate>> all = new HashMap<>(tables);
        all.put(name, List.of(columns));
        return new Riskset(plugins, progress, threads, memory, all, overrides);
    }

    /** The same with this matcher in place of {@code match.using}. */
    public Riskset withMatcher(Named<Matcher> method) {
        return withOverride(binder -> binder.bind(Wiring.MATCHER).toProvider(() -> method));
    }

    /** The same with this statistic in place of {@code inference.statistic}. */
    public Riskset withStatistic(Named<TestStatistic> method) {
        return withOverride(binder -> binder.bind(Wiring.STATISTIC).toProvider(() -> method));
    }

    /** The same with this model in place of {@code inference.sensitivity}. */
    public Riskset withSensitivityModel(Named<SensitivityModel> method) {
        return withOverride(binder -> binder.bind(Wiring.SENSITIVITY).toProvider(() -> method));
    }

    /** The same with this distribution in place of {@code inference.distribution}. */
    public Riskset withDistribution(Named<NullDistribution> method) {
        return withOverride(binder -> binder.bind(Wiring.DISTRIBUTION).toProvider(() -> method));
    }

    /** The same with this test in place of {@code subgroups.using}. */
    public Riskset withSubgroupTest(Named<SubgroupTest> method) {
        return withOverride(binder -> binder.bind(Wiring.SUBGROUP_TEST).toProvider(() -> method));
    }

    /** The same with this method in place of {@code discovery.using}. */
    public Riskset withDiscovery(Named<ModifierDiscovery> method) {
        return withOverride(binder -> binder.bind(Wiring.DISCOVERY).toProvider(() -> method));
    }

    /**
     * The same on another SQL engine. Each job asks for one warehouse, and closes it. The warehouse finds the tables
     * itself, so it does not see those of {@link #withTable}.
     */
    public Riskset withWarehouse(Supplier<Warehouse> opener) {
        return withOverride(binder -> binder.bind(Warehouse.class).toProvider(opener::get));
    }

    /**
     * The same with a Guice module whose bindings replace the study's. It may bind {@code Named<T>} for each of the six
     * extension interfaces, {@link org.riskset.inference.InferenceSettings}, and {@link org.riskset.engine.Warehouse},
     * which each job closes. It may inject the {@link Study}, the {@link Plugins} and the {@link Progress}.
     */
    public Riskset withOverride(Module module) {
        List<Module> all = new ArrayList<>(overrides);
        all.add(module);
        return new Riskset(plugins, progress, threads, memory, tables, all);
    }

    /** The whole analysis of a study file. */
    public Run run(Path studyFile) {
        return run(StudyFile.read(studyFile));
    }

    /** The whole analysis, and that of each variant. */
    public Run run(Study study) {
        return job(study, stages -> new VariantJob(stages, this::stages).run());
    }

    /** The design alone, reading no outcome. */
    public Run match(Study study) {
        return job(study, Stages::match);
    }

    /** Validates the study and its data, and says how they were understood. */
    public Reading check(Study study) {
        return job(study, stages -> new VariantJob(stages, this::stages).check());
    }

    /**
     * Writes the person-period table, with every column that the study uses.
     *
     * @param file its name ends in {@code .parquet} or {@code .csv}; it is replaced whole, or not at all
     * @param everyone whether to write all units, or only the matched ones
     * @return the number of rows
     */
    public long writePanel(Study study, Path file, boolean everyone) {
        return job(study, stages -> stages.writePanel(file, everyone));
    }

    /** A commented study in YAML for a data file, with every guess marked. */
    public String draft(Source data) {
        return StudyDraft.of(data, threads, memory);
    }

    /** The same for some tables of a database or, if none is named, for all of its schema. */
    public String draft(StudyDatabase database, String... tables) {
        return StudyDraft.of(database, List.of(tables), threads, memory);
    }

    /** Parallel streams run on the pool of the thread that starts them, so the job gets a pool of its own. */
    private <T> T job(Study study, Function<Stages, T> job) {
        ClassLoader callers = Thread.currentThread().getContextClassLoader();
        ForkJoinPool pool = new ForkJoinPool(
                threads,
                owner -> {
                    ForkJoinWorkerThread thread = ForkJoinPool.defaultForkJoinWorkerThreadFactory.newThread(owner);
                    thread.setContextClassLoader(callers);
                    return thread;
                },
                null,
                false);
        try {
            return CompletableFuture.supplyAsync(() -> job.apply(stages(study)), pool)
                    .join();
        } catch (CompletionException wrapped) {
            if (wrapped.getCause() instanceof Error error) {
                throw error;
            }
            if (study.minCell() > 1 && wrapped.getCause() instanceof InputException refusal) {
                throw WarningMask.ofRefusal(refusal, StudyFile.json(study));
            }
            throw wrapped.getCause() instanceof RuntimeException failure ? failure : wrapped;
        } finally {
            pool.shutdown();
        }
    }

    private Stages stages(Study study) {
        Choices choices = new Choices(study, plugins == null ? Plugins.find(List.of()) : plugins);
        return new Stages(
                study,
                new Wiring(
                        study,
                        choices,
                        progress,
                        () -> LocalWarehouse.open(study, threads, memory, tables, progress),
                        overrides),
                progress);
    }
}
