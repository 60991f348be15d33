package org.riskset.cli;

import org.riskset.engine.Reading;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code riskset check}. */
@Command(name = "check", description = "Validates a study and its data, and says how each column was understood.")
final class CheckCommand implements Runnable {
    private static final int WIDEST_SUBJECT = 32;

    @Mixin
    private final StudyOptions options = new StudyOptions();

    @Override
    public void run() {
        Reading reading;
        try (ProgressLine progress = options.progress()) {
            reading = options.riskset(progress).check(options.study());
        }
        int width = reading.facts().stream()
                .mapToInt(fact -> fact.subject().length())
                .filter(length -> length <= WIDEST_SUBJECT)
                .max()
                .orElse(0);
        for (Reading.Fact fact : reading.facts()) {
            String gap = " ".repeat(2 + Math.max(0, width - fact.subject().length()));
            options.out().println(fact.subject() + gap + fact.finding());
        }
        options.warn(reading.warnings());
        options.out().println();
        options.out().println("No error was found in the study or its data.");
    }
}
