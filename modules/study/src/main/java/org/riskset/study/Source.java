package org.riskset.study;

import static org.riskset.study.grammar.StudyKey.oneOf;
import static org.riskset.study.grammar.StudyKey.optional;
import static org.riskset.study.grammar.StudyKey.required;
import static org.riskset.study.grammar.StudyValues.NAME;
import static org.riskset.study.grammar.StudyValues.PATH;

import org.jspecify.annotations.Nullable;
import org.riskset.study.grammar.StudyKey;

/**
 * Where a table is, with what its files may not say about themselves.
 *
 * @param path a file, a glob or a folder, as the study wrote it; see {@link Origin#folder}
 * @param decimal the decimal mark of numbers that are written as text
 * @param sheet the sheet of a workbook, needed if several hold data
 */
public record Source(String path, Decimal decimal, @Nullable String sheet) {
    static final SectionKeys<Source> KEYS = new SectionKeys<>();
    private static final StudyKey<String> FILES =
            KEYS.add(required("path", PATH, "A file, a glob or a folder."), Source::path);
    private static final StudyKey<Decimal> DECIMAL = KEYS.add(
            oneOf("decimal", Decimal.AUTO, "The decimal mark of numbers that are written as text."), Source::decimal);
    private static final StudyKey<String> SHEET =
            KEYS.add(optional("sheet", NAME, "The sheet of a workbook, needed if several hold tables."), Source::sheet);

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

    /** The table of a section that includes its keys. */
    static Source of(SectionKeys.Given given) {
        return new Source(given.get(FILES), given.get(DECIMAL), given.find(SHEET));
    }
}
