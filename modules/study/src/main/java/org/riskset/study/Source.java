package org.riskset.study;

import org.jspecify.annotations.Nullable;

/**
 * Where a table is, with what its files may not say about themselves.
 *
 * @param path a file, a glob or a folder, as the study wrote it; see {@link Origin#folder}
 * @param decimal the decimal mark of numbers that are written as text
 * @param sheet the sheet of a workbook, needed if several hold data
 */
public record Source(String path, Decimal decimal, @Nullable String sheet) {
    /** A decimal mark. */
    public enum Decimal {
        /** Settled from the file. */
        AUTO,
        /** As in 1,234.5. */
        POINT,
        /** As in 1.234,5. */
        COMMA
    }

    /** A path, with the rest settled from the file. */
    public static Source of(String path) {
        return new Source(path, Decimal.AUTO, null);
    }
}
