package org.riskset.spark;

import static org.apache.spark.sql.functions.col;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.riskset.design.stratum.ControlPool;
import org.riskset.design.stratum.ExactStratum;
import org.riskset.design.stratum.PeriodMatcher;
import org.riskset.design.stratum.StratumAnswer;
import org.riskset.design.stratum.UsedUnits;
import org.riskset.engine.warehouse.StratumCandidates;
import org.riskset.pipeline.ExtensionPoint;
import org.riskset.pipeline.Plugins;
import org.riskset.spi.Factory;
import org.riskset.spi.InputException;
import org.riskset.spi.Matcher;
import org.riskset.spi.Named;
import org.riskset.spi.Options;
import org.riskset.spi.PluginException;
import org.riskset.study.Method;

/** Shuffles the candidates once, by stratum, and then runs the matcher where they lie, in one job for each period. */
final class ExecutorMatching implements PeriodMatcher {
    private final JavaSparkContext context;
    private final StratumCandidates candidates;
    private final Method method;
    private final JavaRDD<StratumRows> rows;

    ExecutorMatching(SparkSession spark, StratumCandidates candidates, Method method) {
        this.context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        this.candidates = candidates;
        this.method = method;
        List<ExactStratum> strata = candidates.strata();
        rows = spark.sql(candidates.sql(strata))
                .repartition(2 * context.defaultParallelism(), col("stratum"))
                .sortWithinPartitions("stratum")
                .javaRDD()
                .mapPartitions(new Gathering(candidates.width()))
                .persist(StorageLevel.MEMORY_AND_DISK());
    }

    @Override
    public List<StratumAnswer> match(List<ExactStratum> strata, Named<Matcher> matcher, UsedUnits used) {
        if (!matcher.name().equals(method.name())) {
            throw new InputException(
                    "On Spark the matcher must be a plugin that the study names, as the executors make their own.");
        }
        Broadcast<UsedUnits> taken = context.broadcast(used);
        PartitionTask task = new PartitionTask(
                List.copyOf(strata), candidates.width(), method.name(), new HashMap<>(method.options()), taken);
        Map<Integer, StratumResult> results = new HashMap<>();
        try {
            rows.mapPartitions(task).collect().forEach(result -> results.put(result.stratum, result));
        } catch (Exception failure) {
            if (failure.getCause() instanceof InputException || failure.getCause() instanceof PluginException) {
                throw (RuntimeException) failure.getCause();
            }
            throw failure;
        } finally {
            taken.destroy();
        }
        List<StratumAnswer> answers = new ArrayList<>();
        for (ExactStratum stratum : strata) {
            StratumResult result = results.get(stratum.index());
            if ((result == null ? 0 : result.candidates) != candidates.count(stratum)) {
                throw new IllegalStateException(
                        "A stratum's candidates changed during the run. Is the dataset deterministic?");
            }
            answers.add(
                    result == null
                            ? stratum.match(matcher, new ControlPool(candidates.width(), 0), used)
                            : result.answer);
        }
        return answers;
    }

    void release() {
        rows.unpersist(false);
    }

    private record StratumResult(int stratum, int candidates, StratumAnswer answer) implements Serializable {}

    /** A stratum's candidates, with their values row by row. */
    @SuppressWarnings("ArrayRecordComponent")
    private record StratumRows(int stratum, long[] keys, double[] values) implements Serializable {
        ControlPool pool(int width) {
            ControlPool pool = new ControlPool(width, keys.length);
            double[] row = new double[width];
            for (int control = 0; control < keys.length; control++) {
                System.arraycopy(values, control * width, row, 0, width);
                pool.add(keys[control], row);
            }
            return pool;
        }
    }

    /** Packs rows that come sorted by stratum, so that a period's job needs no query and passes over the other strata. */
    private record Gathering(int width) implements FlatMapFunction<Iterator<Row>, StratumRows> {
        @Override
        public Iterator<StratumRows> call(Iterator<Row> rows) {
            return new Iterator<>() {
                private @Nullable Row row = rows.hasNext() ? rows.next() : null;

                @Override
                public boolean hasNext() {
                    return row != null;
                }

                @Override
                public StratumRows next() {
                    long stratum = Objects.requireNonNull(row).getLong(0);
                    LongStream.Builder keys = LongStream.builder();
                    DoubleStream.Builder values = DoubleStream.builder();
                    for (; row != null && row.getLong(0) == stratum; row = rows.hasNext() ? rows.next() : null) {
                        keys.add(row.getLong(1));
                        for (int c = 0; c < width; c++) {
                            values.add(row.getDouble(c + 2));
                        }
                    }
                    return new StratumRows(
                            (int) stratum,
                            keys.build().toArray(),
                            values.build().toArray());
                }
            };
        }
    }

    /** Matches those strata of one partition that belong to one period. */
    private record PartitionTask(
            List<ExactStratum> strata, int width, String name, Map<String, String> options, Broadcast<UsedUnits> used)
            implements FlatMapFunction<Iterator<StratumRows>, StratumResult> {
        /** Plugins are sought once on each executor. */
        private static final Map<String, Factory<Matcher>> FACTORIES = new ConcurrentHashMap<>();

        @Override
        public Iterator<StratumResult> call(Iterator<StratumRows> partition) {
            Factory<Matcher> factory = FACTORIES.computeIfAbsent(
                    name,
                    absent -> Plugins.find(List.of())
                            .get(ExtensionPoint.MATCHER, name)
                            .factory());
            Named<Matcher> matcher = factory.create(Options.parse(factory.options(), options));
            List<StratumResult> results = new ArrayList<>();
            partition.forEachRemaining(rows -> {
                int place = rows.stratum() - strata.get(0).index();
                if (place >= 0 && place < strata.size()) {
                    StratumAnswer answer = strata.get(place).match(matcher, rows.pool(width), used.value());
                    results.add(new StratumResult(rows.stratum(), rows.keys().length, answer));
                }
            });
            return results.iterator();
        }
    }
}
