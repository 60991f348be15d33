package org.riskset.cli;

import org.riskset.pipeline.Riskset;
import org.riskset.pipeline.Run;
import org.riskset.study.Study;
import picocli.CommandLine.Command;

/** {@code riskset run}. */
@Command(name = "run", description = "Runs the whole analysis of a study.")
final class RunCommand extends WritingCommand {
    @Override
    Run job(Riskset riskset, Study study) {
        return riskset.run(study);
    }
}
