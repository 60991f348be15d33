package org.riskset.engine;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.spi.Warning;

/**
 * How a study's data were understood.
 *
 * @param inputs the tables that were read
 * @param period what an offset counts, such as {@code month}; null for data matched elsewhere
 * @param facts what was found, for a person to check
 * @param warnings doubts about the reading
 */
public record Reading(List<Input> inputs, @Nullable String period, List<Fact> facts, List<Warning> warnings) {
    /** Copies the lists. */
    public Reading {
        inputs = List.copyOf(inputs);
        facts = List.copyOf(facts);
        warnings = List.copyOf(warnings);
    }

    /**
     * One table.
     *
     * @param path as the study wrote it
     * @param files the local files that hold it
     * @param rows its number of rows
     */
    public record Input(String path, List<Path> files, long rows) {
        /** Copies the list. */
        public Input {
            files = List.copyOf(files);
        }
    }

    /**
     * One finding. Its wording may change between releases.
     *
     * @param subject a file, a column or a part of the study
     * @param finding how it was understood, with counts
     */
    public record Fact(String subject, String finding) {}
}
