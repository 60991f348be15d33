package org.riskset.benchmark;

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
import java.util.stream.Stream;

/** Runs whole processes side by side, and prints their times, memory and ratios. */
public final class Benchmarks {
    private static final List<String> PARTS = List.of("peers", "growth", "shapes", "large", "kernels");
    private static final Path HOME = Path.of(System.getProperty("riskset.home"));
    private static final int ROUNDS = 5;
    private static final int GROWTH_ROUNDS = 3;
    private static final int MILP_LIMIT = 52;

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
                case "peers" -> benchmarks.peers();
                case "growth" -> benchmarks.growth();
                case "shapes" -> benchmarks.shapes();
                case "large" -> benchmarks.large();
                default -> org.openjdk.jmh.Main.main(new String[] {"-foe", "true"});
            }
        }
    }

    /** The rounds take turns, so that a busy spell slows all alike. */
    private void peers() throws Exception {
        String scripts = System.getenv("RISKSET_PEERS");
        Panel panel = Panel.usual(scripts == null ? "usual" : "peers", 200_000);
        Path file = panel.file(folder);
        if (scripts != null && !Files.exists(file)) {
            Timing.of(words("Rscript", Path.of(scripts, "make_panel.R"), 200_000, 48, 2_000, file));
        }
        Path study = panel.write(folder);
        List<Timing> floors = new ArrayList<>();
        List<Timing> ours = new ArrayList<>();
        List<Timing> inferences = new ArrayList<>();
        List<Timing> matchIt = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            floors.add(Timing.of(java(Floor.class.getName(), file)));
            ours.add(run(study));
            inferences.add(paperInference());
            if (scripts != null) {
                matchIt.add(Timing.of(words("Rscript", Path.of(scripts, "peer.R"), "matchit", file)));
            }
        }
        Timing riskset = Timing.median(ours);
        Timing floor = Timing.median(floors);
        line("floor", floor, "");
        line("riskset", riskset, ratio(riskset, floor) + " the floor; " + quality(panel));
        stages(riskset);
        Timing inference = Timing.median(inferences);
        line("the paper's inference", inference, ratio(inference, riskset) + " riskset; " + inference.output());
        if (scripts == null) {
            print("  Set RISKSET_PEERS to the folder of peer.R and make_panel.R to race R as well.");
            return;
        }
        Timing peer = Timing.median(matchIt);
        line(
                "R, MatchIt",
                peer,
                ratio(peer, riskset) + " riskset; " + peer.output().strip());
        peer = Timing.of(words("Rscript", Path.of(scripts, "peer.R"), "milp", file), MILP_LIMIT * riskset.seconds());
        line("R, GLPK", peer, ratio(peer, riskset) + " riskset; " + (peer.finished() ? peer.output() : "stopped"));
    }

    /** In a cold JVM with the command's options, and without the time that it takes to make the data. */
    private static Timing paperInference() throws Exception {
        List<Object> arguments = new ArrayList<>(Files.readAllLines(HOME.resolve("bin/jvm.options")));
        arguments.removeIf(line -> !line.toString().startsWith("-X"));
        arguments.add("-Driskset.home=" + HOME);
        arguments.add(PaperInference.class.getName());
        Timing whole = Timing.of(java(arguments.toArray()));
        String output = whole.output().strip();
        return new Timing(
                Double.parseDouble(output.substring(0, output.indexOf(' '))), whole.megabytes(), true, output);
    }

    private void growth() throws Exception {
        List<Panel> panels =
                List.of(Panel.usual("tenth", 20_000), Panel.usual("usual", 200_000), Panel.usual("tenfold", 2_000_000));
        Map<Panel, List<Timing>> timings = new HashMap<>();
        Map<Panel, String> sets = new HashMap<>();
        for (int round = 0; round < GROWTH_ROUNDS; round++) {
            for (Panel panel : panels) {
                timings.computeIfAbsent(panel, first -> new ArrayList<>()).add(run(panel.write(folder)));
                sets.put(panel, sets());
            }
        }
        Timing smaller = null;
        for (Panel panel : panels) {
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
        for (Panel panel : List.of(
                new Panel("one-pool", 1_000_000, 8, 10_000, false, 2, false),
                new Panel("six-columns", 200_000, 48, 2_000, true, 6, false),
                new Panel("one-pool-six-columns", 1_000_000, 8, 10_000, false, 6, false),
                new Panel("tail", 200_000, 48, 2_000, true, 2, true),
                new Panel("one-pool-tail", 1_000_000, 8, 10_000, false, 2, true),
                new Panel("common", 200_000, 48, 60_000, true, 2, false))) {
            Timing timing = run(panel.write(folder));
            line(panel.name(), timing, quality(panel));
            stages(timing);
        }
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

    private Timing run(Path study) throws IOException, InterruptedException {
        return Timing.of(riskset("run", study, "--out", out, "--debug"));
    }

    private String quality(Panel panel) throws Exception {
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

    private static List<String> riskset(Object... arguments) {
        return words(Stream.concat(Stream.of(HOME.resolve("bin/riskset")), Stream.of(arguments))
                .toArray());
    }

    private static List<String> java(Object... arguments) {
        Stream<Object> jvm = Stream.of(
                Path.of(System.getProperty("java.home"), "bin", "java"), "-cp", System.getProperty("java.class.path"));
        return words(Stream.concat(jvm, Stream.of(arguments)).toArray());
    }

    private static List<String> words(Object... words) {
        return Stream.of(words).map(Object::toString).toList();
    }

    private static String ratio(Timing a, Timing b) {
        return String.format(Locale.ROOT, "%.2f times", a.seconds() / b.seconds());
    }

    private static void line(String what, Timing timing, String remark) {
        print("  %-22s %7.2f s %6.0f MB  %s", what, timing.seconds(), timing.megabytes(), remark);
    }

    private static void stages(Timing timing) {
        timing.output().lines().filter(line -> line.matches(" *[0-9.]+ s .*")).forEach(line -> print("      %s", line));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
