package org.riskset.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.riskset.pipeline.Riskset;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;

/** The {@code riskset} command. */
@Command(
        name = "riskset",
        description = "Risk-set matched differences in differences, with sensitivity bounds and effect modification.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        subcommands = {
            RunCommand.class,
            MatchCommand.class,
            CheckCommand.class,
            InitCommand.class,
            PanelCommand.class,
            ReportCommand.class,
            PluginsCommand.class,
            SimulateCommand.class
        })
public final class Main {
    @Mixin
    private final CommonOptions options = new CommonOptions();

    private Main() {}

    /** Runs a command and exits with its code. */
    public static void main(String[] arguments) {
        HeadStart.begin(arguments);
        Main main = new Main();
        PrintWriter out = writer(FileDescriptor.out);
        PrintWriter err = writer(FileDescriptor.err);
        int code;
        try {
            code = new CommandLine(main)
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setParameterExceptionHandler((wrong, given) -> Failures.usage(wrong))
                    .setExecutionExceptionHandler(
                            (failure, command, parsed) -> Failures.explain(failure, main.options, err))
                    .execute(arguments);
        } catch (OutOfMemoryError | LinkageError | StackOverflowError failure) {
            code = Failures.explain(failure, main.options, err);
        }
        out.flush();
        err.flush();
        System.exit(code);
    }

    /** The options that every command takes. */
    static CommonOptions options(CommandSpec command) {
        return ((Main) command.root().userObject()).options;
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8), true);
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"riskset " + Riskset.version()};
        }
    }
}
