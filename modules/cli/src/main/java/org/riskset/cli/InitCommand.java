package org.riskset.cli;

import java.io.File;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.pipeline.Riskset;
import org.riskset.spi.InputException;
import org.riskset.study.Source;
import org.riskset.study.StudyDatabase;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code riskset init}. */
@Command(name = "init", description = "Prints a commented draft study for a data file, a folder or a database.")
@SuppressWarnings("NullAway.Init")
final class InitCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DATA", description = "A file, a folder, a glob in quotes, or a server's JDBC address.")
    private String data;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
    private @Nullable String sheet;

    @Option(names = "--schema", paramLabel = "NAME", description = "The schema of a database's tables.")
    private @Nullable String schema;

    @Option(names = "--table", paramLabel = "NAME", description = "Only this table of a database. May be repeated.")
    private List<String> tables = new ArrayList<>();

    @Option(names = "--user", paramLabel = "NAME", description = "The user's name on a server.")
    private @Nullable String user;

    @Option(
            names = "--password-from",
            paramLabel = "VARIABLE",
            description = "The environment variable that holds the user's password.")
    private @Nullable String passwordFrom;

    @Override
    public void run() {
        // The study is likely to be saved here. If the data are not below here, it may be saved anywhere.
        String path = data.startsWith("..") ? new File(data).getAbsolutePath() : data;
        PrintWriter out = spec.commandLine().getOut();
        out.print(draft(Main.options(spec).riskset(), path));
        out.flush();
    }

    private String draft(Riskset riskset, String path) {
        String[] named = tables.toArray(String[]::new);
        if (data.matches("(?s)jdbc:.*|\\w{2,}://.*")) {
            return riskset.draft(StudyDatabase.at("db", data).withSchema(schema).withLogin(user, passwordFrom), named);
        }
        if (user != null || passwordFrom != null) {
            throw new InputException("--user and --password-from go with a server's address, which starts with jdbc:.");
        }
        return schema == null && tables.isEmpty()
                ? riskset.draft(new Source(path, Source.Decimal.AUTO, sheet))
                : riskset.draft(StudyDatabase.inFile("db", path).withSchema(schema), named);
    }
}
