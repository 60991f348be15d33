package org.riskset.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.riskset.pipeline.ExtensionPoint;
import org.riskset.pipeline.Offer;
import org.riskset.pipeline.Plugins;
import org.riskset.spi.Covariate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code riskset plugins}. */
@Command(
        name = "plugins",
        description = "Lists the methods that a study can name, with their options and origin.",
        mixinStandardHelpOptions = true)
@SuppressWarnings("NullAway.Init")
final class PluginsCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Option(names = "--plugins", paramLabel = "DIR", description = "A folder of plugins. May be repeated.")
    private List<Path> folders = new ArrayList<>();

    @Override
    public void run() {
        Plugins plugins = Plugins.find(folders);
        PrintWriter out = command.commandLine().getOut();
        String gap = "";
        for (ExtensionPoint<?> point : ExtensionPoint.ALL) {
            out.println(gap + point.key() + ": the " + point.name());
            plugins.offers(point).forEach(offer -> describe(offer, out));
            if (plugins.offers(point).isEmpty()) {
                out.println("  none is installed");
            }
            gap = System.lineSeparator();
        }
    }

    private static void describe(Offer<?> offer, PrintWriter out) {
        out.println("  " + offer.factory().name() + "  (" + offer.jar() + ", version " + offer.version() + ")");
        out.println("      " + offer.factory().description());
        offer.factory().options().forEach(option -> {
            Object value = option.defaultValue();
            out.println("      " + option.name() + ": " + option.accepts() + "; default "
                    + (value instanceof Double number ? Covariate.plain(number) : value));
            out.println("          " + option.description());
        });
    }
}
