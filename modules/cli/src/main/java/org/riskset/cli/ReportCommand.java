package org.riskset.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.riskset.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code riskset report}. */
@Command(name = "report", description = "Rebuilds the report, its figures and its tables, without the data.")
@SuppressWarnings("NullAway.Init")
final class ReportCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "RESULTS", description = "A results.json, or the folder that holds it.")
    private Path results;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the report (default: beside RESULTS).")
    private @Nullable Path out;

    @Override
    public Integer call() throws IOException {
        Path file = Files.isDirectory(results) ? results.resolve("results.json") : results;
        Report report = Report.read(file);
        Path folder = out != null ? out : file.resolveSibling("");
        report.write(folder, null, List.of());
        command.commandLine().getOut().println(report.text());
        command.commandLine().getOut().println("Wrote " + folder.resolve("report.html"));
        return 0;
    }
}
