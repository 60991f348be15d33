package org.riskset.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;

/** Runs the command without a process of its own. It lies in the command's package, which exports nothing. */
public final class InThisJvm {
    private InThisJvm() {}

    /** Gives the exit code. A JVM cannot change its current folder, so each path among the arguments is made absolute. */
    public static int run(Path folder, Writer out, Writer err, String... arguments) {
        return Main.execute(
                arguments,
                new PrintWriter(out),
                new PrintWriter(err),
                line -> line.registerConverter(Path.class, folder::resolve)
                        .setDefaultValueProvider(InThisJvm::defaultFolder));
    }

    private static String defaultFolder(ArgSpec argument) {
        return List.of("run", "match").contains(argument.command().name())
                        && argument instanceof CommandLine.Model.OptionSpec option
                        && option.longestName().equals("--out")
                ? "results"
                : null;
    }
}
