package org.riskset.cli;

import picocli.CommandLine.Command;

/** {@code riskset simulate}, which only groups its subcommands. */
@Command(
        name = "simulate",
        description = "Simulates data with known effects.",
        mixinStandardHelpOptions = true,
        subcommands = {SimulateClaimsCommand.class, SimulatePowerCommand.class})
final class SimulateCommand {}
