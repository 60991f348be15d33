package org.riskset.benchmark;

import static org.riskset.benchmark.CommandLines.HOME;
import static org.riskset.benchmark.CommandLines.java;
import static org.riskset.benchmark.CommandLines.riskset;
import static org.riskset.benchmark.CommandLines.words;
import static org.riskset.benchmark.Printout.line;
import static org.riskset.benchmark.Printout.print;
import static org.riskset.benchmark.Printout.ratio;
import static org.riskset.benchmark.Printout.stages;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One study of a CSV panel, beside the scripts that a user of R would write. */
final class PeersBenchmark {
    private static final Path SCRIPTS = Path.of(System.getProperty("riskset.root"), "benchmarks", "peers");
    private static final int ROUNDS = 5;
    private static final int MILP_LIMIT = 52;

    private final Path folder;

    PeersBenchmark(Path folder) {
        this.folder = folder;
    }

    /** The rounds take turns, so that a busy spell slows all alike. */
    void run() throws Exception {
        boolean hasMatchIt = hasPackages("data.table", "MatchIt", "Rglpk");
        boolean hasFixest = hasPackages("data.table", "fixest");
        SyntheticPanel panel = SyntheticPanel.usual(hasMatchIt || hasFixest ? "peers" : "usual", 200_000);
        Path file = panel.file(folder);
        if ((hasMatchIt || hasFixest) && !Files.exists(file)) {
            Timing.of(script("make_panel.R", panel.people(), panel.months(), panel.exposed(), file));
        }
        Path study = panel.write(folder);
        Path out = folder.resolve("results");
        List<Timing> floors = new ArrayList<>();
        List<Timing> ours = new ArrayList<>();
        List<Timing> inferences = new ArrayList<>();
        List<Timing> matchIt = new ArrayList<>();
        List<Timing> fixest = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            floors.add(Timing.of(java(Floor.class.getName(), file)));
            ours.add(Timing.of(riskset("run", study, "--out", out, "--debug")));
            inferences.add(paperInference());
            if (hasMatchIt) {
                matchIt.add(Timing.of(script("peer.R", "matchit", file)));
            }
            if (hasFixest) {
                fixest.add(Timing.of(script("fixest.R", file)));
            }
        }
        Timing riskset = Timing.median(ours);
        Timing floor = Timing.median(floors);
        line("floor", floor, "");
        line(
                "riskset",
                riskset,
                ratio(riskset, floor) + " the floor; " + Quality.of(panel, folder, out.resolve("matches.csv")));
        stages(riskset);
        report("the paper's inference", inferences, riskset);
        report("R, fixest", fixest, riskset);
        report("R, MatchIt", matchIt, riskset);
        if (hasMatchIt) {
            Timing milp = Timing.of(script("peer.R", "milp", file), MILP_LIMIT * riskset.seconds());
            report("R, GLPK", List.of(milp), riskset);
        }
    }

    private static void report(String what, List<Timing> timings, Timing riskset) {
        if (timings.isEmpty()) {
            print("  %s is left out, as the Rscript on the PATH lacks a package. See docs/performance.md.", what);
            return;
        }
        Timing median = Timing.median(timings);
        line(
                what,
                median,
                ratio(median, riskset) + " riskset; "
                        + (median.finished() ? median.output().strip() : "stopped"));
    }

    private static boolean hasPackages(String... packages) throws InterruptedException {
        try {
            Timing.of(words("Rscript", "-e", "library(" + String.join("); library(", packages) + ")"));
            return true;
        } catch (IOException | IllegalStateException missing) {
            return false;
        }
    }

    private static List<String> script(String name, Object... arguments) {
        List<String> command = new ArrayList<>(words("Rscript", SCRIPTS.resolve(name)));
        command.addAll(words(arguments));
        return command;
    }

    /** In a cold JVM with the command's options, and without the time that it takes to make the data. */
    private static Timing paperInference() throws IOException, InterruptedException {
        List<Object> arguments = new ArrayList<>(Files.readAllLines(HOME.resolve("bin/jvm.options")));
        arguments.addAll(Files.readAllLines(HOME.resolve("bin/collector.options")));
        arguments.removeIf(line -> !line.toString().startsWith("-X"));
        arguments.add("-Driskset.home=" + HOME);
        arguments.add(PaperInference.class.getName());
        Timing whole = Timing.of(java(arguments.toArray()));
        String output = whole.output().strip();
        return new Timing(
                Double.parseDouble(output.substring(0, output.indexOf(' '))), whole.megabytes(), 0, true, output);
    }
}
