package org.riskset.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.riskset.spi.InputException;
import org.riskset.spi.PluginException;
import picocli.CommandLine;

/** Turns a failure into a message and an exit code: 2 where the user can mend it, 1 for anything else. */
final class Failures {
    private Failures() {}

    static int usage(CommandLine.ParameterException wrong) {
        CommandLine command = wrong.getCommandLine();
        command.getErr().println(wrong.getMessage());
        if (!CommandLine.UnmatchedArgumentException.printSuggestions(wrong, command.getErr())) {
            command.usage(command.getErr());
        }
        return 2;
    }

    static int explain(Throwable failure, CommonOptions options, PrintWriter err) {
        err.println(message(failure));
        if (options.debug()) {
            failure.printStackTrace(err);
        }
        return failure instanceof InputException ? 2 : 1;
    }

    private static String message(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError) {
                return Arrays.stream(cause.getStackTrace())
                                .anyMatch(frame -> frame.getClassName().startsWith("org.riskset.report."))
                        ? "Riskset ran out of memory while writing the results, which have a row of balance for each level of each"
                                + " match column. Raise --memory, or merge levels. Earlier results are as they were."
                        : "Riskset ran out of memory. Raise --memory or lower --threads; or save the panel as Parquet, shorten"
                                + " the windows, or lower match.maxControls. Earlier results are as they were.";
            }
        }
        if (failure instanceof InputException || failure instanceof PluginException) {
            return String.valueOf(failure.getMessage());
        }
        if (failure instanceof CancellationException) {
            return "Riskset was stopped. Earlier results are as they were.";
        }
        Throwable io = failure instanceof UncheckedIOException wrapped ? wrapped.getCause() : failure;
        if (io instanceof IOException) {
            return "A file could not be read or written: " + io.getMessage()
                    + (io instanceof AccessDeniedException ? " (permission denied)" : "");
        }
        return "Riskset failed unexpectedly: " + failure + "\nRun again with --debug to see where.";
    }
}
