package org.riskset.spark;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.spark.sql.SparkSession;
import org.riskset.pipeline.Riskset;
import org.riskset.pipeline.Run;
import org.riskset.report.Report;
import org.riskset.spi.InputException;
import org.riskset.study.Study;
import org.riskset.study.StudyFile;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The entry point for {@code spark-submit}. */
@Command(name = "spark-submit riskset-spark-all.jar", mixinStandardHelpOptions = true)
@SuppressWarnings("NullAway.Init")
public final class SparkMain implements Callable<Integer> {
    private enum Job {
        RUN,
        MATCH
    }

    @Spec
    private CommandSpec command;

    @Parameters(index = "0", paramLabel = "run|match", description = "The whole analysis, or the design alone.")
    private Job job;

    @Parameters(index = "1", paramLabel = "STUDY", description = "The study file, on the driver.")
    private Path file;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the results, on the driver.")
    private Path out = Path.of("results");

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Overrides a key. May be repeated.")
    private List<String> overrides = new ArrayList<>();

    private SparkMain() {}

    /** Runs a study. It exits with 2 if the study or the data are wrong. */
    public static void main(String[] arguments) {
        int code = new CommandLine(new SparkMain())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments);
        // In cluster mode, an exit with 0 would count as a failure.
        if (code != 0) {
            System.exit(code);
        }
    }

    @Override
    public Integer call() throws IOException {
        PrintWriter err = command.commandLine().getErr();
        try {
            Study study = StudyFile.read(file, overrides);
            Report.checkFolder(out);
            Run run;
            try (SparkSession spark = SparkSession.builder().appName("Riskset").getOrCreate()) {
                Riskset riskset = OnSpark.riskset(spark);
                run = job == Job.RUN ? riskset.run(study) : riskset.match(study);
            }
            run.write(out);
            run.report()
                    .warnings()
                    .forEach(warning -> err.println("Warning [" + warning.code() + "]: " + warning.message()));
            command.commandLine().getOut().println(run.report().text());
            return 0;
        } catch (InputException wrong) {
            err.println(wrong.getMessage());
            return 2;
        }
    }
}
