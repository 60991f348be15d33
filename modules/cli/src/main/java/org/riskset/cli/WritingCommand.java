package org.riskset.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.riskset.pipeline.Riskset;
import org.riskset.pipeline.Run;
import org.riskset.report.Report;
import org.riskset.spi.Warning;
import org.riskset.study.Study;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that does a job on a study, writes its results and prints them. */
abstract class WritingCommand implements Callable<Integer> {
    private static final int MOST_ALIKE = 3;
    private static final Pattern EFFECT = Pattern.compile("^[^:]+, [^:]+: ");

    @Mixin
    private final StudyOptions options = new StudyOptions();

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the results (default: results).")
    private Path out = Path.of("results");

    abstract Run job(Riskset riskset, Study study);

    @Override
    public Integer call() throws IOException {
        Run run;
        List<String> files;
        try (ProgressLine progress = options.progress()) {
            Study study = options.study();
            DataFolders.refuseAsOutput(study, out);
            Report.checkFolder(out);
            run = job(options.riskset(progress), study);
            progress.update("writing the results", 0, 0);
            files = run.write(out);
        }
        options.warn(inBrief(run.report().warnings()));
        run.failedVariants()
                .forEach((name, reason) -> options.err().println("The variant \"" + name + "\" failed: " + reason));
        options.out().println(run.report().text());
        options.out()
                .println("Wrote " + files.size() + " files to " + out + ". Start with " + out.resolve("report.html"));
        return 0;
    }

    /** A warning that comes for effect after effect would push the results off the screen. */
    private static List<Warning> inBrief(List<Warning> warnings) {
        List<Warning> shown = new ArrayList<>();
        Map<String, List<Warning>> byCode = warnings.stream()
                .collect(Collectors.groupingBy(Warning::code, LinkedHashMap::new, Collectors.toList()));
        byCode.forEach((code, alike) -> {
            if (alike.size() == 1 || (alike.size() <= MOST_ALIKE && !differOnlyInSubject(alike))) {
                shown.addAll(alike);
            } else {
                shown.add(new Warning(
                        code, alike.get(0).message() + " The report has " + (alike.size() - 1) + " more like this."));
            }
        });
        return shown;
    }

    /** A message about an effect starts with that effect's name and a colon. */
    private static boolean differOnlyInSubject(List<Warning> alike) {
        return alike.stream()
                        .allMatch(warning -> EFFECT.matcher(warning.message()).find())
                && alike.stream()
                                .map(warning ->
                                        EFFECT.matcher(warning.message()).replaceFirst(""))
                                .distinct()
                                .count()
                        == 1;
    }
}
