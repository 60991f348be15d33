package org.riskset.cli;

import org.riskset.pipeline.Riskset;
import org.riskset.pipeline.Run;
import org.riskset.study.Study;
import picocli.CommandLine.Command;

/** {@code riskset match}. */
@Command(name = "match", description = "Forms the matched sets alone, reading no outcome.")
final class MatchCommand extends WritingCommand {
    @Override
    Run job(Riskset riskset, Study study) {
        return riskset.match(study);
    }
}
