package org.riskset.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.riskset.inference.InferenceSettings;
import org.riskset.pipeline.ExtensionPoint;
import org.riskset.pipeline.Plugins;
import org.riskset.simulation.power.PowerStudy;
import org.riskset.simulation.power.Scenario;
import org.riskset.spi.InputException;
import org.riskset.spi.Named;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code riskset simulate power}. */
@Command(
        name = "power",
        description =
                "Prints the paper's power table, for each installed discovery method and subgroup test, and for the scan.",
        mixinStandardHelpOptions = true)
@SuppressWarnings("NullAway.Init")
final class SimulatePowerCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Option(
            names = "--replications",
            paramLabel = "N",
            description = "Data sets in each row (default: ${DEFAULT-VALUE}).")
    private int replications = 100;

    @Option(names = "--seed", paramLabel = "N", description = "The seed (default: ${DEFAULT-VALUE}).")
    private long seed = 1;

    @Option(names = "--plugins", paramLabel = "DIR", description = "A folder of plugins. May be repeated.")
    private List<Path> folders = new ArrayList<>();

    @Override
    public void run() {
        Plugins plugins = Plugins.find(folders);
        InferenceSettings settings = InferenceSettings.of(
                        method(plugins, ExtensionPoint.STATISTIC, "permutational-t"),
                        method(plugins, ExtensionPoint.SENSITIVITY_MODEL, "rosenbaum"))
                .withCrossCheck(method(plugins, ExtensionPoint.SENSITIVITY_MODEL, "weak-null"));
        PowerStudy study = new PowerStudy(
                settings,
                all(plugins, ExtensionPoint.DISCOVERY),
                all(plugins, ExtensionPoint.SUBGROUP_TEST),
                replications,
                seed);
        PrintWriter out = command.commandLine().getOut();
        table(study).forEach(out::println);
    }

    private List<String> table(PowerStudy study) {
        CommonOptions options = Main.options(command);
        ForkJoinPool pool = new ForkJoinPool(options.threads());
        try (ProgressLine progress = options.progress(command.commandLine().getErr())) {
            return pool.submit(() -> PowerTable.lines(
                            study, study.run(Scenario.ALL, progress), study.scan(Scenario.ALL, progress)))
                    .join();
        } finally {
            pool.shutdown();
        }
    }

    private static <T> Named<T> method(Plugins plugins, ExtensionPoint<T> point, String name) {
        return plugins.get(point, name).factory().create();
    }

    private static <T> List<Named<T>> all(Plugins plugins, ExtensionPoint<T> point) {
        if (plugins.offers(point).isEmpty()) {
            throw new InputException("No " + point + " is installed. Give a folder that holds one with --plugins.");
        }
        return plugins.offers(point).stream()
                .map(offer -> offer.factory().create())
                .toList();
    }
}
