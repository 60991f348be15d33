package org.riskset.benchmark;

import java.lang.management.ManagementFactory;
import java.util.List;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.riskset.pipeline.ExtensionPoint;
import org.riskset.spi.Match;
import org.riskset.spi.MatchRules;
import org.riskset.spi.Matcher;
import org.riskset.spi.RiskSet;

/** Each shape once, on one thread of a cold JVM, as a study meets it. */
@BenchmarkMode(Mode.SingleShotTime)
@Fork(
        value = 1,
        jvmArgsAppend = {"-Xmx700m", "-XX:+UseSerialGC"})
@Warmup(iterations = 0)
@Measurement(iterations = 1)
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class MatcherBenchmark {
    @Param({
        "profile TINY",
        "profile MILLION",
        "profile MILLION_SIX_COLUMNS",
        "profile SMALL_SIX_COLUMNS",
        "profile TIGHT_SIX_COLUMNS",
        "profile TAIL",
        "profile TAIL_SIX_COLUMNS",
        "profile COMMON_EXPOSURE",
        "optimal LARGE",
        "optimal LARGE_SIX_COLUMNS",
        "optimal LARGE_TAIL"
    })
    public String task;

    private Matcher matcher;
    private MatchRules rules;
    private List<RiskSet> riskSets;

    /** Reported beside the time. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Counts {
        public int sets;
        public int unproven;
        public double cpuSeconds;
        public double peakMegabytes;
    }

    @Setup
    public void draw() {
        String[] words = task.split(" ", 2);
        matcher = Methods.named(ExtensionPoint.MATCHER, words[0]).method();
        rules = Shape.valueOf(words[1]).rules();
        riskSets = Shape.valueOf(words[1]).draw();
    }

    @Benchmark
    public void match(Counts counts) {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        for (RiskSet riskSet : riskSets) {
            for (Match match : matcher.match(riskSet, rules)) {
                counts.sets += match.shortfall().isEmpty() ? 1 : 0;
                counts.unproven += match.isProven() ? 0 : 1;
            }
        }
        counts.cpuSeconds = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
        counts.peakMegabytes = Timing.peakMegabytes(ProcessHandle.current().pid());
    }
}
