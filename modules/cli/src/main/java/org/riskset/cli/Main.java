package org.riskset.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.UnaryOperator;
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
        versionProvider = Main.Version.class)
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            RunCommand.class,
            MatchCommand.class,
            CheckCommand.class,
            InitCommand.class,
            PanelCommand.class,
            ReportCommand.class,
            PluginsCommand.class,
            SimulateCommand.class);

    @Mixin
    private final CommonOptions options = new CommonOptions();

    private Main() {}

    /** Runs a command and exits with its code. */
    public static void main(String[] arguments) {
        HeadStart.begin(arguments);
        System.exit(execute(arguments, writer(FileDescriptor.out), writer(FileDescriptor.err), line -> line));
    }

    /** Gives the exit code. */
    static int execute(String[] arguments, PrintWriter out, PrintWriter err, UnaryOperator<CommandLine> setUp) {
        Main main = new Main();
        int code;
        try {
            code = setUp.apply(commandLine(main, arguments))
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
        return code;
    }

    /** The options that every command takes. */
    static CommonOptions options(CommandSpec command) {
        return ((Main) command.root().userObject()).options;
    }

    /** Reading each command's options takes time, so one that is named first is the only one read. */
    private static CommandLine commandLine(Main main, String[] arguments) {
        CommandLine line = new CommandLine(main);
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> arguments.length > 0
                        && command.getAnnotation(Command.class).name().equals(arguments[0]))
                .toList();
        (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
        return line;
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
