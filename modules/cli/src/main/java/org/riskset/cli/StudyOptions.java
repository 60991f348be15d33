package org.riskset.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.riskset.pipeline.Plugins;
import org.riskset.pipeline.Riskset;
import org.riskset.spi.Progress;
import org.riskset.spi.Warning;
import org.riskset.study.Study;
import org.riskset.study.StudyFile;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What the commands that take a study file share. */
@SuppressWarnings("NullAway.Init")
final class StudyOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Parameters(paramLabel = "STUDY", description = "The study file, in YAML or JSON.")
    private Path file;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Overrides a key, as in match.maxControls=3. May be repeated.")
    private List<String> overrides = new ArrayList<>();

    @Option(names = "--plugins", paramLabel = "DIR", description = "A folder of plugins. May be repeated.")
    private List<Path> folders = new ArrayList<>();

    Study study() {
        return StudyFile.read(file, overrides);
    }

    Riskset riskset(Progress progress) {
        return Main.options(command)
                .riskset()
                .withPlugins(Plugins.find(folders))
                .withProgress(progress);
    }

    ProgressLine progress() {
        return Main.options(command).progress(command.commandLine().getErr());
    }

    PrintWriter out() {
        return command.commandLine().getOut();
    }

    PrintWriter err() {
        return command.commandLine().getErr();
    }

    void warn(List<Warning> warnings) {
        if (!Main.options(command).quiet()) {
            warnings.forEach(warning -> err().println("Warning [" + warning.code() + "]: " + warning.message()));
        }
    }
}
