package org.riskset.cli;

import java.io.File;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import org.riskset.study.Source;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code riskset init}. */
@Command(name = "init", description = "Prints a commented draft study for a data file.")
@SuppressWarnings("NullAway.Init")
final class InitCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DATA", description = "A file, a folder, or a glob in quotes.")
    private String data;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
    private @Nullable String sheet;

    @Override
    public void run() {
        // The study is likely to be saved here. If the data are not below here, it may be saved anywhere.
        String path = data.startsWith("..") ? new File(data).getAbsolutePath() : data;
        PrintWriter out = spec.commandLine().getOut();
        out.print(Main.options(spec).riskset().draft(new Source(path, Source.Decimal.AUTO, sheet)));
        out.flush();
    }
}
