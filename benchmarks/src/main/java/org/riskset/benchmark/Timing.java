package org.riskset.benchmark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * One process, measured from outside.
 *
 * @param megabytes its peak resident memory, or 0 on a system other than Linux
 * @param scratchMegabytes the most that Riskset had spilled to disk
 * @param finished false if it was stopped at its limit
 * @param output both of its streams
 */
record Timing(double seconds, double megabytes, double scratchMegabytes, boolean finished, String output) {
    private static final int POLL_MILLISECONDS = 20;

    static Timing of(List<String> command) throws IOException, InterruptedException {
        return of(command, Double.POSITIVE_INFINITY);
    }

    static Timing of(List<String> command, double limit) throws IOException, InterruptedException {
        Path log = Files.createTempFile("riskset", ".log");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment()
                .put("R_DATATABLE_NUM_THREADS", "" + Runtime.getRuntime().availableProcessors());
        long start = System.nanoTime();
        Process process = builder.start();
        try {
            double peak = 0;
            double scratch = 0;
            while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS) && since(start) < limit) {
                peak = Math.max(peak, peakMegabytes(process.pid()));
                scratch = Math.max(scratch, spilledMegabytes(process.pid()));
            }
            Timing timing = new Timing(since(start), peak, scratch, !process.isAlive(), Files.readString(log));
            if (timing.finished && process.exitValue() != 0) {
                throw new IllegalStateException(command + " failed:\n" + timing.output);
            }
            return timing;
        } finally {
            process.destroyForcibly();
            Files.delete(log);
        }
    }

    static Timing median(List<Timing> timings) {
        return timings.stream()
                .sorted(Comparator.comparingDouble(Timing::seconds))
                .toList()
                .get(timings.size() / 2);
    }

    /** The kernel's high-water mark, native memory included. */
    static double peakMegabytes(long pid) {
        try {
            return Files.readAllLines(Path.of("/proc/" + pid + "/status")).stream()
                    .filter(line -> line.startsWith("VmHWM"))
                    .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) / 1024)
                    .sum();
        } catch (IOException ended) {
            return 0;
        }
    }

    private static double spilledMegabytes(long pid) {
        return files(new File(System.getProperty("java.io.tmpdir")))
                        .filter(folder -> folder.getName().startsWith("riskset-scratch-" + pid + "-"))
                        .flatMap(folder -> files(new File(folder, "spill")))
                        .mapToLong(File::length)
                        .sum()
                / (1024.0 * 1024);
    }

    private static Stream<File> files(File folder) {
        return Stream.ofNullable(folder.listFiles()).flatMap(Stream::of);
    }

    private static double since(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}
