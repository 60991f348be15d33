package org.riskset.benchmark;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.riskset.inference.Effect;
import org.riskset.inference.Inference;
import org.riskset.inference.InferenceSettings;
import org.riskset.pipeline.ExtensionPoint;
import org.riskset.spi.Responses;
import org.riskset.spi.Tail;

/** Rosenbaum's bounds on 8,000 sets with five controls each. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class InferenceBenchmark {
    @Param({"permutational-t", "huber"})
    public String statistic;

    private Inference inference;
    private Responses responses;

    @Setup
    public void draw() {
        inference = new Inference(InferenceSettings.of(
                Methods.named(ExtensionPoint.STATISTIC, statistic),
                Methods.named(ExtensionPoint.SENSITIVITY_MODEL, "rosenbaum")));
        Random random = new Random(1);
        responses = Responses.of(Stream.generate(() -> {
                    double[] set = Stream.generate(random::nextGaussian)
                            .limit(6)
                            .mapToDouble(y -> y)
                            .toArray();
                    set[0] += 0.5;
                    return set;
                })
                .limit(8_000)
                .toArray(double[][]::new));
    }

    /** One test. */
    @Benchmark
    public double deviate() {
        return inference.deviate(responses, 0.25, 1.5, Tail.GREATER);
    }

    /** The estimate, the intervals at each Γ, and the sensitivity value. */
    @Benchmark
    public Effect estimate() {
        return inference.estimate(responses);
    }
}
