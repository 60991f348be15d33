package org.riskset.benchmark;

import static org.riskset.benchmark.CommandLines.riskset;
import static org.riskset.benchmark.Printout.line;
import static org.riskset.benchmark.Printout.print;
import static org.riskset.benchmark.Printout.ratio;
import static org.riskset.benchmark.Printout.stages;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Runs whole processes side by side, and prints their times, memory and ratios. */
public final class Benchmarks {
    private static final List<String> PARTS = List.of(
            "peers", "growth", "shapes", "designs", "large", "records", "protocol", "paper", "database", "kernels");

    private static final int GROWTH_ROUNDS = 3;
    private static final SyntheticPanel COMMON = new SyntheticPanel("common", 200_000, 48, 60_000, true, 2, false);

    private final Path folder;
    private final Path out;

    private Benchmarks(Path folder) {
        this.folder = folder;
        out = folder.resolve("results");
    }

    /** Takes a folder for the data, which are kept for the next run, and the parts to run. */
    public static void main(String[] arguments) throws Exception {
        Benchmarks benchmarks =
                new Benchmarks(Files.createDirectories(Path.of(arguments[0]).toAbsolutePath()));
        List<String> parts = arguments.length == 1 ? PARTS : List.of(arguments).subList(1, arguments.length);
        if (!PARTS.containsAll(parts)) {
            System.err.println("The parts are " + String.join(", ", PARTS) + ".");
            System.exit(2);
        }
        print("%d processors, Java %s", Runtime.getRuntime().availableProcessors(), Runtime.version());
        for (String part : parts) {
            print("%n%s", part);
            switch (part) {
                case "peers" -> new PeersBenchmark(benchmarks.folder).run();
                case "growth" -> benchmarks.growth();
                case "shapes" -> benchmarks.shapes();
                case "designs" -> benchmarks.designs();
                case "large" -> benchmarks.large();
                case "records" -> new RawClaimsBenchmark(benchmarks.folder).tenth();
                case "protocol" -> new RawClaimsBenchmark(benchmarks.folder).protocol();
                case "paper" -> new RawClaimsBenchmark(benchmarks.folder).whole();
                case "database" -> new DatabaseBenchmark(benchmarks.folder).run();
                default -> org.openjdk.jmh.Main.main(new String[] {"-foe", "true"});
            }
        }
    }

    private void growth() throws Exception {
        List<SyntheticPanel> panels = List.of(
                SyntheticPanel.usual("tenth", 20_000),
                SyntheticPanel.usual("usual", 200_000),
                SyntheticPanel.usual("tenfold", 2_000_000));
        Map<SyntheticPanel, List<Timing>> timings = new HashMap<>();
        Map<SyntheticPanel, String> sets = new HashMap<>();
        for (int round = 0; round < GROWTH_ROUNDS; round++) {
            for (SyntheticPanel panel : panels) {
                timings.computeIfAbsent(panel, first -> new ArrayList<>()).add(run(panel.write(folder)));
                sets.put(panel, sets());
            }
        }
        Timing smaller = null;
        for (SyntheticPanel panel : panels) {
            Timing timing = Timing.median(timings.getOrDefault(panel, List.of()));
            line(
                    panel.people() + " people",
                    timing,
                    (smaller == null ? "" : ratio(timing, smaller) + "; ") + sets.get(panel));
            stages(timing);
            smaller = timing;
        }
    }

    private void shapes() throws Exception {
        for (SyntheticPanel panel : List.of(
                new SyntheticPanel("one-pool", 1_000_000, 8, 10_000, false, 2, false),
                new SyntheticPanel("six-columns", 200_000, 48, 2_000, true, 6, false),
                new SyntheticPanel("one-pool-six-columns", 1_000_000, 8, 10_000, false, 6, false),
                new SyntheticPanel("tail", 200_000, 48, 2_000, true, 2, true),
                new SyntheticPanel("one-pool-tail", 1_000_000, 8, 10_000, false, 2, true),
                COMMON)) {
            Timing timing = run(panel.write(folder));
            line(panel.name(), timing, quality(panel));
            stages(timing);
        }
    }

    /** What reuse and a history cost, beside the same studies without them. */
    private void designs() throws Exception {
        compare(COMMON, "reuse", "--set=match.reuse=true");
        compare(
                SyntheticPanel.usual("usual", 200_000),
                "a history",
                "--set=columns={prior: {mean: spend, over: [-12, -1]}}",
                "--set=match.balance.prior=0.1sd");
    }

    private void compare(SyntheticPanel panel, String feature, String... settings) throws Exception {
        Path study = panel.write(folder);
        List<Timing> plain = new ArrayList<>();
        List<Timing> changed = new ArrayList<>();
        int plainSets = 0;
        for (int round = 0; round < GROWTH_ROUNDS; round++) {
            plain.add(run(study));
            plainSets = results().at("/design/sets").asInt();
            changed.add(run(study, settings));
        }
        Timing without = Timing.median(plain);
        Timing with = Timing.median(changed);
        double perSet = with.seconds() / results().at("/design/sets").asInt() / (without.seconds() / plainSets);
        line(panel.name(), without, plainSets + " sets");
        line(
                "with " + feature,
                with,
                ratio(with, without) + String.format(Locale.ROOT, ", %.2f times for each set; ", perSet) + sets());
        stages(with);
    }

    private void large() throws Exception {
        Path claims = folder.resolve("claims");
        Path study = claims.resolve("study.yaml");
        if (!Files.exists(study)) {
            Timing.of(riskset(
                    "simulate", "claims", "--people=1330000", "--months=168", "--exposed=8000", "--out", claims));
        }
        Timing timing = Timing.of(riskset("run", study, "--out", out, "--debug", "--memory", "4g"));
        line(results().at("/provenance/inputs/0/rows") + " rows", timing, sets());
        stages(timing);
    }

    private Timing run(Path study, String... settings) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(riskset("run", study, "--out", out, "--debug"));
        command.addAll(List.of(settings));
        return Timing.of(command);
    }

    private String quality(SyntheticPanel panel) throws Exception {
        return Quality.of(panel, folder, out.resolve("matches.csv")) + ", "
                + results().at("/design/notProvenLargest") + " unproven";
    }

    private String sets() throws IOException {
        JsonNode design = results().get("design");
        return design.get("sets") + " sets, " + design.get("notProvenLargest") + " unproven";
    }

    private JsonNode results() throws IOException {
        return new ObjectMapper().readTree(out.resolve("results.json").toFile());
    }
}
