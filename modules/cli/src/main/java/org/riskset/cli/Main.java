package org.riskset.cli;

import org.riskset.spi.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code riskset} command. */
@Command(
        name = "riskset",
        mixinStandardHelpOptions = true,
        subcommands = {PluginsCommand.class, SimulateCommand.class})
public final class Main {
    private Main() {}

    /** Runs a command and exits with its code. */
    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Main())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    command.getErr().println(failure.getMessage());
                    return failure instanceof InputException ? 2 : 1;
                })
                .execute(arguments));
    }
}
